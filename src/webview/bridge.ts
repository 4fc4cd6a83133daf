/** The webview's end of the protocol: requests that can be cancelled, and events. */
import { signal, type ReadonlySignal } from '@preact/signals';
import type {
  EventName,
  Events,
  HostMessage,
  Params,
  ReplyError,
  RequestName,
  Result,
  WebviewMessage,
} from '../protocol';
import { RequestError } from './request-error';

const api = acquireVsCodeApi<unknown>();
const post = (message: WebviewMessage): void => api.postMessage(message);

const waiting = new Map<number, { resolve(result: unknown): void; reject(error: ReplyError): void }>();
const listeners = new Map<EventName, Set<(value: never) => void>>();

/** Starts anywhere, so that a late reply to the page that was here before a reload matches nothing. */
let nextId = Math.floor(Math.random() * 2 ** 40);

/** Rejects with a `RequestError`; after an abort, at once and with the code `cancelled`. */
export function request<N extends RequestName>(
  name: N,
  params: Params<N>,
  abort?: AbortSignal,
): Promise<Result<N>> {
  return new Promise((resolve, reject) => {
    const id = nextId++;
    const end = (): void => {
      waiting.delete(id);
      abort?.removeEventListener('abort', cancel);
    };
    const fail = (error: ReplyError): void => {
      end();
      reject(new RequestError(error));
    };
    const cancel = (): void => {
      if (waiting.has(id)) post({ type: 'cancel', id });
      fail({ code: 'cancelled', message: 'Cancelled.' });
    };
    if (abort?.aborted) return cancel();
    abort?.addEventListener('abort', cancel);
    waiting.set(id, {
      resolve(result) {
        end();
        resolve(result as Result<N>);
      },
      reject: fail,
    });
    post({ type: 'request', id, name, params });
  });
}

/** A request whose answer nobody waits for. */
export function send<N extends RequestName>(name: N, params: Params<N>): void {
  request(name, params).catch((error: unknown) => {
    // eslint-disable-next-line no-console -- nobody is waiting, so the developer tools are the only place to say it
    if (!RequestError.isRoutine(error)) console.error(`The request "${name}" failed.`, error);
  });
}

/** Returns the function that stops listening. */
export function onEvent<N extends EventName>(name: N, listener: (value: Events[N]) => void): () => void {
  const set = listeners.get(name) ?? new Set();
  listeners.set(name, set.add(listener));
  return () => set.delete(listener);
}

/** The last value of an event. Call it at the top of a module, so that it is there for the handshake. */
export function published<N extends EventName, Initial = Events[N]>(
  name: N,
  initial: Initial,
): ReadonlySignal<Events[N] | Initial> {
  const latest = signal<Events[N] | Initial>(initial);
  onEvent(name, (value) => (latest.value = value));
  return latest;
}

/** What was saved before this page was loaded, unchecked. */
export const restored: unknown = api.getState();

export function save(state: object): void {
  api.setState(state);
}

window.addEventListener('message', ({ data }: MessageEvent<HostMessage | null>) => {
  if (data?.type === 'reply') waiting.get(data.id)?.resolve(data.result);
  else if (data?.type === 'error') waiting.get(data.id)?.reject(data.error);
  else if (data?.type === 'event') listeners.get(data.name)?.forEach((listen) => listen(data.value as never));
});
