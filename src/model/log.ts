/** From least to most severe. */
export const LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal'] as const;
export type Level = (typeof LEVELS)[number];

export type IdField = 'pid' | 'thread';

/** `name` is the program that owns the PID, as in syslog's `name[123]:`. */
export const FIELDS = ['time', 'level', 'pid', 'thread', 'name'] as const;
export type Field = (typeof FIELDS)[number];

export const FIELD_NAMES: Readonly<Record<Field, string>> = {
  time: 'Time',
  level: 'Level',
  pid: 'PID',
  thread: 'Thread',
  name: 'Program',
};

/** What F8 steps through and the scrollbar marks. */
export const ERROR_LEVELS: readonly Level[] = ['error', 'fatal'];

export const isError = (level: Level | null): boolean => level === 'error' || level === 'fatal';
