import type { Terminator, TextFormat } from '../../model/status';
import { archiveKind } from '../source/archives';
import { codecFor } from './codec';
import { detectEncoding, markLength } from './detect-encoding';
import type { Sample } from './samples';

/** What is absent is detected. */
export interface FormatChoice {
  readonly encoding?: string;
  readonly terminator?: Terminator;
}

/** A run of NULs counts as one: a crash or a copytruncate leaves such holes in good logs. */
const CONTROLS = /\0+|[\x01-\x06\x0e-\x1a\x1c-\x1f]/g;
/** Random bytes have three times this share of control characters. */
const BINARY_SHARE = 0.03;

function looksBinary(texts: readonly string[]): boolean {
  const kinds = new Set<number>();
  let controls = 0;
  let length = 0;
  for (const text of texts) {
    length += text.length;
    for (const [run] of text.matchAll(CONTROLS)) {
      kinds.add(run.charCodeAt(0));
      controls++;
      length -= run.length - 1;
    }
  }
  if (controls === length) return controls > 0;
  // One or two control characters used over and over are separators, as in FIX messages.
  return controls >= 3 && controls > length * BINARY_SHARE && (kinds.size >= 3 || kinds.has(0));
}

const ENDINGS: Readonly<Record<string, TextFormat['endings']>> = {
  '\n': 'LF',
  '\r\n': 'CRLF',
  '\r\r\n': 'CR CR LF',
};

function detectEndings(
  texts: readonly string[],
  chosen?: Terminator,
): Pick<TextFormat, 'terminator' | 'endings'> {
  // What touches the edge of a sample may be half of an ending.
  const inner = texts.map((text, index) => {
    const start = index === 0 ? 0 : text.search(/[^\r\n]|$/);
    let end = text.length;
    while (end > start && '\r\n'.includes(text[end - 1])) end--;
    return text.slice(start, end);
  });
  const hasBreaks = (list: readonly string[]): boolean => list.some((text) => /[\r\n]/.test(text));
  const evidence = hasBreaks(inner) ? inner : texts.map((text) => text.replace(/(?<!\n)\r$/, ''));
  const hasLf = texts.some((text) => text.includes('\n'));
  const onlyLfCr = hasBreaks(evidence) && !evidence.some((text) => /\n(?!\r)|(?<!\n)\r/.test(text));
  const terminator = chosen ?? (onlyLfCr || (hasBreaks(evidence) && !hasLf) ? 'cr' : 'lf');
  if (terminator === 'cr') return { terminator, endings: hasLf ? 'LF CR' : 'CR' };
  const hasCr = evidence.some((text) => text.includes('\r'));
  const seen = [...new Set(hasCr ? evidence.flatMap((text) => text.match(/\r{0,2}\n/g) ?? []) : [])];
  return { terminator, endings: seen.length > 1 ? 'Mixed' : ENDINGS[seen[0] ?? '\n'] };
}

/** Settles what the user has not chosen. `texts` are the samples, decoded. */
export function detectFormat(
  samples: readonly Sample[],
  choice: FormatChoice,
): { format: TextFormat; texts: string[] } {
  const isBinary = (): boolean => looksBinary(samples.map(({ bytes }) => bytes.toString('latin1')));
  const { encoding, guessed } = choice.encoding
    ? { encoding: choice.encoding, guessed: false }
    : detectEncoding(samples, isBinary);
  const bom = markLength(samples[0].bytes, encoding);
  const codec = codecFor(encoding);
  const texts = samples.map(({ bytes, offset }) => codec.decode(bytes, offset === 0 ? bom : 0, bytes.length));
  const format = {
    encoding,
    bom,
    guessed,
    binary: looksBinary(texts) || archiveKind(samples[0].bytes) !== undefined,
    ...detectEndings(texts, choice.terminator),
  };
  return { format, texts };
}
