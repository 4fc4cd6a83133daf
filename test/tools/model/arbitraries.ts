// Small, awkward files and the questions to ask about them. Few letters, so that queries match often.
import fc from 'fast-check';
import type { Tuning } from '../../../src/engine/tuning';
import type { Filter, Term } from '../../../src/model/filter';
import type { Query } from '../../../src/model/query';
import { encode } from './naive-file';

export const RECORD = /^#(?<pid>\d+) (?<level>ERROR|WARN|INFO) /;

const ASCII = ['a', 'a', 'b', 'ab', 'A', 'B', 'k', 's', 'S', '1', '12', ' ', ' ', '.', '\\', '_', '\t', '\0'];
const COLOURS = ['\x1b[31m', '\x1b[0m'];

/**
 * Letters that are traps: in UTF-16, U+0A0D and U+010A hold the bytes of line endings; in the double-byte
 * encodings, second bytes that are `\`, `a` or `A`; and U+017F and U+212A fold to ASCII.
 */
const UNICODE = ['é', 'É', '語', '😀', '\u0a0d', '\u010a', '\u0100', '\u017f', '\u212a', '\u00a0', '\u2028'];
const LETTERS: Record<string, string[]> = {
  'utf-8': UNICODE,
  'utf-16le': UNICODE,
  'utf-16be': UNICODE,
  'windows-1252': ['é', 'É', '€', '\u00a0'],
  'windows-1251': ['ж', 'Ж'],
  shift_jis: ['表', 'ソ', 'ア', 'Ｂ', 'ｱ', '語'],
  gbk: ['語', '丄', '乤', '中'],
  'euc-kr': ['한', '글', '갂'],
};

const ENDINGS = [['\n'], ['\n'], ['\r\n'], ['\n', '\r\n'], ['\r\r\n'], ['\r'], ['\n\r']];

export interface Sample {
  readonly encoding: string;
  readonly terminator: 'lf' | 'cr';
  readonly bytes: Buffer;
}

export const encodings = fc.constantFrom('utf-8', 'utf-8', ...Object.keys(LETTERS));

const piecesFor = (encoding: string) =>
  fc.oneof(
    { weight: 8, arbitrary: fc.constantFrom(...ASCII) },
    { weight: 1, arbitrary: fc.constantFrom(...LETTERS[encoding]) },
  );

export function samples(encoding: string, maxPieces: number): fc.Arbitrary<Sample> {
  const pieces = fc.oneof(
    { weight: 40, arbitrary: piecesFor(encoding) },
    { weight: 1, arbitrary: fc.constantFrom(...COLOURS) },
  );
  const header = fc
    .tuple(fc.constantFrom('1', '12', '123'), fc.constantFrom('ERROR', 'WARN', 'INFO'))
    .map(([pid, level]) => `#${pid} ${level} `);
  const body = fc.oneof(
    fc.array(pieces, { maxLength: 4 }),
    fc.array(pieces, { maxLength: maxPieces, size: 'max' }),
  );
  const line = fc.tuple(fc.oneof(header, fc.constant('')), body, fc.nat(1));
  return fc
    .record({
      lines: fc.array(line, { maxLength: 24, size: 'max' }),
      endings: fc.constantFrom(...ENDINGS),
      marked: fc.boolean(),
      open: fc.boolean(),
    })
    .map(({ lines, endings, marked, open }) => {
      const text = lines.map(([head, rest, which], index) => {
        const ending = open && index === lines.length - 1 ? '' : endings[which % endings.length];
        return head + rest.join('') + ending;
      });
      const mark = marked && encoding.startsWith('utf') ? '\ufeff' : '';
      const terminator = endings[0].endsWith('\r') ? 'cr' : 'lf';
      return { encoding, terminator, bytes: encode(mark + text.join(''), encoding) };
    });
}

/** With `bounded`, no match is longer than eight characters, as inside a very long line it must not be. */
export function patterns(encoding: string, bounded: boolean): fc.Arbitrary<string> {
  const literal = piecesFor(encoding).map((piece) => piece.replace(/[\\.]/g, '\\$&'));
  const atom = fc.oneof(
    { weight: 3, arbitrary: literal },
    {
      weight: 1,
      arbitrary: fc.constantFrom('.', '\\d', '\\w', '\\W', '\\s', '\\S', '[ab]', '[^a]', '[a-k]'),
    },
    { weight: 1, arbitrary: fc.constantFrom('[A-B]', '[0-9]', '\\p{L}', '[\\u00e0-\\uffff]', 'ERR', '#1') },
  );
  const assertion = fc.constantFrom('^', '$', '\\b', '\\B', '(?=a)', '(?!b)', '(?<=a)', '(?<!1)');
  const repeats = bounded ? ['', '', '?'] : ['', '', '', '?', '*', '+', '{2}', '{1,3}', '{2,}', '*?', '{0}'];
  const sequence = (part: fc.Arbitrary<string>) => {
    const repeated = fc.tuple(part, fc.constantFrom(...repeats)).map(([what, times]) => what + times);
    const item = fc.oneof({ weight: 5, arbitrary: repeated }, { weight: 1, arbitrary: assertion });
    return fc.array(item, { minLength: 1, maxLength: bounded ? 2 : 4 }).map((items) => items.join(''));
  };
  const choice = (part: fc.Arbitrary<string>) =>
    fc.array(sequence(part), { minLength: 1, maxLength: 3 }).map((options) => options.join('|'));
  if (bounded) return choice(atom);
  // A repeat inside a repeat could keep the model itself busy for ever.
  const group = fc
    .array(fc.array(atom, { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength: 2 })
    .map((options) => `(${options.map((atoms, index) => ['', 'k'][index] + atoms.join('')).join('|')})`);
  const part = fc.oneof({ weight: 4, arbitrary: atom }, { weight: 1, arbitrary: group });
  return fc.oneof(sequence(part), choice(part), fc.constantFrom('(a|b)\\1', '^$', '', '(?:)', '^.*$'));
}

export function queries(encoding: string, bounded: boolean): fc.Arbitrary<Query> {
  const text = fc.array(piecesFor(encoding), { minLength: 1, maxLength: 2 }).map((pieces) => pieces.join(''));
  const flags = { matchCase: fc.boolean(), wholeWord: fc.constantFrom(false, false, false, true) };
  return fc.oneof(
    fc.record({ kind: fc.constant('text' as const), pattern: text, ...flags }),
    fc.record({ kind: fc.constant('regex' as const), pattern: patterns(encoding, bounded), ...flags }),
  );
}

export function filters(encoding: string, bounded: boolean): fc.Arbitrary<Filter> {
  const exclude = fc.constantFrom(false, false, true);
  const text = fc.record({ type: fc.constant('text'), query: queries(encoding, bounded), exclude });
  const ids = fc.subarray(['1', '12', '123', '2'], { minLength: 1 });
  const id = fc.record({ type: fc.constant('id'), field: fc.constant('pid'), ids, exclude });
  const levels = fc.subarray(['error', 'warn', 'info'], { minLength: 1 });
  const level = fc.record({ type: fc.constant('level'), levels, exclude });
  return fc.record({
    terms: fc.array(fc.oneof(text, text, text, id, level) as fc.Arbitrary<Term>, {
      minLength: 1,
      maxLength: 2,
    }),
    context: fc.constantFrom(0, 0, 1, 2),
    wholeRecords: fc.boolean(),
  });
}

/** With `longLines`, most lines of a sample are past the limit and are matched in windows. */
export function tunings(longLines: boolean): fc.Arbitrary<Partial<Tuning>> {
  return fc.record({
    blockSize: fc.constantFrom(2, 4, 6, 16, 34, 64),
    rowBytes: fc.constantFrom(32, 64, 512),
    lineLimit: fc.constant(longLines ? 64 : 512),
    matchReach: fc.constant(longLines ? 62 : 64),
    recordReach: longLines ? fc.constantFrom(30, 64) : fc.constantFrom(30, 100, 512),
    groupBytes: fc.constant(1024),
    checkpointSpacing: fc.constantFrom(16, 100, 4096),
    gzipHeadBytes: fc.constantFrom(16, 4096),
    gzipStepBytes: fc.constantFrom(64, 4096),
    pageBudget: fc.constantFrom(0, 64, 4096),
  });
}
