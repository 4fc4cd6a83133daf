import { parseArgs } from 'node:util';
import { ViewerError } from '../../../src/engine/errors';

const flag = { type: 'boolean' } as const;
const value = { type: 'string' } as const;
const values = { type: 'string', multiple: true } as const;

const OPTIONS = {
  as: value,
  bytes: value,
  cache: value,
  context: value,
  count: value,
  encoding: value,
  end: flag,
  field: value,
  from: value,
  'ignore-case': flag,
  level: values,
  line: value,
  not: values,
  offset: value,
  pid: values,
  regex: values,
  reverse: flag,
  since: value,
  text: values,
  thread: values,
  time: value,
  to: value,
  until: value,
  view: value,
};

export type Options = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'];

export function usageError(message: string): ViewerError {
  return new ViewerError('input', message);
}

export function parseCommandLine(args: string[]): { positionals: string[]; options: Options } {
  // Strict parsing would refuse a value that starts with a dash, and a pattern may.
  const parsed = parseArgs({ args, options: OPTIONS, allowPositionals: true, strict: false, tokens: true });
  for (const token of parsed.tokens) {
    if (token.kind !== 'option') continue;
    if (!Object.hasOwn(OPTIONS, token.name)) throw usageError(`Unknown option ${token.rawName}.`);
    const needsValue = OPTIONS[token.name as keyof Options].type === 'string';
    if (needsValue !== (token.value !== undefined)) {
      throw usageError(`${token.rawName} ${needsValue ? 'needs a value' : 'takes no value'}.`);
    }
  }
  return { positionals: parsed.positionals, options: parsed.values as Options };
}

export function wholeNumber(
  options: Options,
  name: 'context' | 'count' | 'from' | 'line' | 'offset' | 'to',
): number | undefined {
  const text = options[name];
  if (text === undefined) return undefined;
  const least = name === 'line' ? 1 : 0;
  if (/^(\d+|0x[\da-f]+)$/i.test(text) && Number.isSafeInteger(Number(text)) && Number(text) >= least)
    return Number(text);
  throw usageError(`--${name} takes a whole number from ${least}, not "${text}".`);
}

export function oneOf<T extends string>(
  options: Options,
  name: 'as' | 'field' | 'view',
  choices: readonly T[],
): T {
  const choice = choices.find((candidate) => candidate === (options[name] ?? choices[0]));
  if (choice === undefined)
    throw usageError(`--${name} takes ${choices.join(', ')}, not "${options[name]}".`);
  return choice;
}
