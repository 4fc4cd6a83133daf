/** The real logs in HUGE_FILE_SAMPLE_LOGS, and loghub's labels for them. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Empty when there are none, and the tests that read them are skipped. */
export const SAMPLES = process.env.HUGE_FILE_SAMPLE_LOGS ?? '';

export const linesOf = (path: string) =>
  readFileSync(join(SAMPLES, path), 'utf8')
    .replace(/^\ufeff/, '')
    .trimEnd()
    .split(/\r?\n/);

/** For each line of the log, its label under this header. */
export function column(name: string, header: string | undefined): (string | undefined)[] {
  const rows = linesOf(`loghub/${name}_2k.log_structured.csv`).map((row) =>
    [...`${row},`.matchAll(/(?:"((?:[^"]|"")*)"|([^,]*)),/g)].map((cell) => cell.at(1) ?? cell[2]),
  );
  return rows.slice(1).map((row) => (header && row[rows[0].indexOf(header)]) || undefined);
}

const LEVEL_NAMES: Record<string, string> = {
  V: 'trace',
  D: 'debug',
  I: 'info',
  W: 'warn',
  E: 'error',
  notice: 'info',
};

/** A column of levels, as the viewer names them. */
export const levelColumn = (name: string, header: string | undefined) =>
  column(name, header).map((label) => label && (LEVEL_NAMES[label] ?? label.toLowerCase()));
