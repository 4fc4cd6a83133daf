/** For a pane that follows the cursor. */
import { effect, type ReadonlySignal, signal } from '@preact/signals';
import type { Params, RequestName, Result } from '../protocol';
import { request } from './bridge';
import { RequestError } from './request-error';

export type Answer<T> =
  { readonly result: T; readonly problem?: never } | { readonly problem: string; readonly result?: never };

/**
 * The answer to the latest question, which is asked again whenever a signal that it reads changes. Only one
 * request is out at a time, so a held key neither floods the host nor starves the pane. A null question clears it.
 */
export function latestAnswer<N extends RequestName>(
  name: N,
  question: () => Params<N> | null,
): ReadonlySignal<Answer<Result<N>> | null> {
  const answer = signal<Answer<Result<N>> | null>(null);
  let next: Params<N> | null = null;
  let wanted = false;
  let busy = false;
  const ask = async (): Promise<void> => {
    busy = true;
    for (let params = next; params !== null; params = next) {
      next = null;
      const reply = await request(name, params).then(
        (result) => ({ result }),
        (error: unknown) => (RequestError.isRoutine(error) ? null : { problem: (error as Error).message }),
      );
      if (reply && wanted) answer.value = reply;
    }
    busy = false;
  };
  effect(() => {
    next = question();
    wanted = next !== null;
    if (!wanted) answer.value = null;
    else if (!busy) void ask();
  });
  return answer;
}
