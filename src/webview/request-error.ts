import type { ReplyError } from '../protocol';

export class RequestError extends Error {
  readonly code: string;

  constructor({ code, message }: ReplyError) {
    super(message);
    this.code = code;
  }

  /** The request was withdrawn or overtaken by a change of the file: nothing to tell the user. */
  static isRoutine(error: unknown): boolean {
    return error instanceof RequestError && (error.code === 'cancelled' || error.code === 'changed');
  }
}
