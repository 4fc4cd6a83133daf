import type { Row } from '../../../src/model/rows';

/** Resolves when the bytes have left, so the caller may reuse them and cannot outrun a slow reader. */
export function print(data: string | Uint8Array): Promise<void> {
  return new Promise((resolve) => process.stdout.write(data, () => resolve()));
}

export function printRows(rows: readonly Row[]): Promise<void> {
  return print(rows.map(({ line, offset, text }) => `${JSON.stringify({ line, offset, text })}\n`).join(''));
}

export function warn(message: string): void {
  process.stderr.write(`${message.replace(/\s*[\r\n]+\s*/g, ' ')}\n`);
}

export function fail(message: string): never {
  warn(message);
  process.exit(2);
}
