/**
 * `changed`: the bytes are no longer those the work began on. `unavailable`: the source may come back, so
 * Retry helps. `unsupported`: it never will. `input`: what the user typed. `stalled`: a regex got nowhere.
 * `failed`: anything else.
 */
export type ErrorCode =
  'cancelled' | 'changed' | 'unavailable' | 'unsupported' | 'input' | 'stalled' | 'failed';

/** A failure whose message is written for the user and names the cause. It crosses threads intact. */
export class ViewerError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
  }
}

export function cancelled(): ViewerError {
  return new ViewerError('cancelled', 'Cancelled.');
}

export function hasCode(error: unknown, code: ErrorCode): boolean {
  return error instanceof ViewerError && error.code === code;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `ENOENT`-style code of an error from the operating system. */
export function systemCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null)?.code;
  return typeof code === 'string' && !(error instanceof ViewerError) ? code : undefined;
}
