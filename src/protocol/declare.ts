/** The two kinds of table entry. Each pairs a type with its run-time check, so that they cannot drift. */
import type { Shape } from './shape';

export interface RequestType<Params, Result> {
  readonly accepts: Shape<Params>;
  /** Never set: it only carries the type. */
  readonly result?: Result;
}

export function request<Params, Result = void>(accepts: Shape<Params>): RequestType<Params, Result> {
  return { accepts };
}

export interface StateField<T> {
  readonly accepts: Shape<T>;
  readonly initial: T;
}

export function field<T>(accepts: Shape<T>, initial: NoInfer<T>): StateField<T> {
  return { accepts, initial };
}
