/**
 * The host's end of the protocol. A webview is destroyed while its tab is hidden and starts from nothing when
 * shown again, so the channel keeps the latest of each published event and replays them after every `ready`.
 */
import { messageOf, ViewerError } from '../../engine/errors';
import { REQUESTS } from '../../protocol';
import type { EventName, Events, HostMessage, Params, RequestName, Result } from '../../protocol';
import { isOffset, isRecord } from '../../protocol/shape';

export type Handler<N extends RequestName> = (
  params: Params<N>,
  signal: AbortSignal,
) => Result<N> | Promise<Result<N>>;

export interface Transport {
  post(message: HostMessage): void;
  /** A request failed, or a message was too malformed to be answered. */
  onError(error: unknown): void;
}

export class Channel {
  private readonly handlers = new Map<string, (params: never, signal: AbortSignal) => unknown>();
  private readonly running = new Map<number, AbortController>();
  private readonly published = new Map<EventName, HostMessage>();
  /** The latest one-off event of each name that was sent while no webview was listening. */
  private readonly waiting = new Map<EventName, HostMessage>();
  private connected = false;

  constructor(private readonly transport: Transport) {}

  handle<N extends RequestName>(name: N, handler: Handler<N>): void {
    this.handlers.set(name, handler);
  }

  publish<N extends EventName>(name: N, value: Events[N]): void {
    const message = { type: 'event', name, value } as HostMessage;
    this.published.set(name, message);
    if (this.connected) this.transport.post(message);
  }

  send<N extends EventName>(name: N, value: Events[N]): void {
    const message = { type: 'event', name, value } as HostMessage;
    if (this.connected) this.transport.post(message);
    else this.waiting.set(name, message);
  }

  /** The webview is gone. Its requests are abandoned, and the next one will number its own from the start. */
  disconnect(): void {
    this.connected = false;
    for (const controller of this.running.values()) controller.abort();
    this.running.clear();
  }

  receive(message: unknown): void {
    if (!isRecord(message) || !isOffset(message.id)) {
      this.transport.onError(new Error('The webview sent a message without an id.'));
    } else if (message.type === 'cancel') {
      this.running.get(message.id)?.abort();
    } else if (!isRequest(message)) {
      this.fail(message.id, new ViewerError('input', 'Malformed request.'));
    } else if (message.name === 'ready') {
      this.connect(message.id, message.params);
    } else if (this.running.has(message.id)) {
      this.fail(message.id, new ViewerError('input', 'The request id is in use.'));
    } else {
      void this.answer(message.id, message.name, message.params);
    }
  }

  private connect(id: number, params: unknown): void {
    this.disconnect();
    // The handler runs before the first `await`, so the replay already holds the state that it restores.
    void this.answer(id, 'ready', params);
    this.connected = true;
    for (const message of [...this.published.values(), ...this.waiting.values()])
      this.transport.post(message);
    this.waiting.clear();
  }

  private async answer(id: number, name: RequestName, params: unknown): Promise<void> {
    const controller = new AbortController();
    this.running.set(id, controller);
    const isAwaited = (): boolean => this.running.get(id) === controller;
    try {
      const handler = this.handlers.get(name);
      if (!handler) throw new ViewerError('unavailable', 'The file is not open.');
      const outcome = handler(params as never, controller.signal);
      // A reply that is ready goes ahead of any event that a later request causes. The find box relies on it.
      const result: unknown = outcome instanceof Promise || name === 'ready' ? await outcome : outcome;
      if (isAwaited()) this.transport.post({ type: 'reply', id, result });
    } catch (error) {
      if (isAwaited()) this.fail(id, error);
    } finally {
      if (isAwaited()) this.running.delete(id);
    }
  }

  private fail(id: number, error: unknown): void {
    this.transport.onError(error);
    const code = error instanceof ViewerError ? error.code : 'failed';
    this.transport.post({ type: 'error', id, error: { code, message: messageOf(error) } });
  }
}

function isRequest<M extends Record<string, unknown>>(message: M): message is M & { name: RequestName } {
  const { type, name, params } = message;
  if (type !== 'request' || typeof name !== 'string' || !Object.hasOwn(REQUESTS, name)) return false;
  return REQUESTS[name as RequestName].accepts(params);
}
