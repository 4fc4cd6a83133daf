// When a growing file's encoding, line ending and layout may be detected again. A new log says little about
// itself, so they can change while it is tiny; after that they stand, and nothing shifts under the reader.
import { isDeepStrictEqual } from 'node:util';
import { findEncoding } from '../../model/encodings';
import { unknownEncoding } from './codec';
import { HEAD_SAMPLE_BYTES } from './samples';
import type { Choices, Reading } from './survey';

/** A guess from fewer bytes than this may rest on half a byte-order mark. */
const MIN_GUESS_BYTES = 16;

/** What stands until the first survey. */
export const NO_READING: Reading = {
  format: { encoding: 'utf-8', bom: 0, guessed: false, terminator: 'lf', endings: 'LF', binary: false },
  layout: null,
};

export function normalized(choices: Choices): Choices {
  if (choices.encoding === undefined) return choices;
  const encoding = findEncoding(choices.encoding);
  if (!encoding) throw unknownEncoding(choices.encoding);
  return { ...choices, encoding: encoding.id };
}

export function worthRevisiting(previousSize: number, size: number): boolean {
  return size > previousSize && previousSize < HEAD_SAMPLE_BYTES;
}

/** Returns `old` itself when it stands. `previousSize` is null when the bytes were replaced. */
export function revise(old: Reading, fresh: Reading, previousSize: number | null, size: number): Reading {
  // The file that takes a rotated log's name is the same kind of log, though it may still be empty.
  const layout = fresh.layout ?? (size < HEAD_SAMPLE_BYTES ? old.layout : null);
  if (previousSize === null) return { format: fresh.format, layout };
  if (old.format.guessed && previousSize >= MIN_GUESS_BYTES && fresh.format.encoding !== old.format.encoding)
    return old;
  const sameFormat = (['encoding', 'bom', 'terminator', 'binary'] as const).every(
    (key) => old.format[key] === fresh.format[key],
  );
  const doubled = Math.floor(Math.log2(size)) > Math.floor(Math.log2(previousSize));
  const sameLayout =
    (old.layout !== null && !doubled) || isDeepStrictEqual(old.layout?.detected, layout?.detected);
  return sameFormat && sameLayout ? old : { format: fresh.format, layout };
}

/** For when samples from all over a file replace those of its head. Returns `old` itself if they agree. */
export function widen(old: Reading, fresh: Reading): Reading {
  return isDeepStrictEqual(old, fresh) ? old : fresh;
}
