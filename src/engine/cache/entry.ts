// The bytes of one cache entry: a magic number, a CRC-32 of all that follows, the length of a JSON header, the
// header, and the binary tables that it lists.
import { crc32 } from '../source/gzip/crc32';

/** What one part of the engine keeps between sessions. */
export interface Section {
  /** Any JSON value. */
  readonly meta: unknown;
  readonly data: readonly Uint8Array[];
}

export type Entry = Readonly<Partial<Record<string, Section>>>;

type Header = [name: string, meta: unknown, lengths: number[]][];

/** Raise it with any change to this format or to what a section means. Each version has its own folder. */
export const CACHE_VERSION = 1;

const MAGIC = Buffer.from(`HFVI${String(CACHE_VERSION).padStart(4, '0')}`);
const CRC_AT = MAGIC.length;
const LENGTH_AT = CRC_AT + 4;
const HEADER_AT = LENGTH_AT + 4;

/** In pieces, to be written one after the other. The tables are not copied. */
export function encodeEntry(entry: Entry): Uint8Array[] {
  const sections = Object.entries(entry).flatMap(([name, section]) =>
    section ? [{ name, ...section }] : [],
  );
  const header: Header = sections.map(({ name, meta, data }) => [
    name,
    meta,
    data.map(({ length }) => length),
  ]);
  const json = Buffer.from(JSON.stringify(header));
  const head = Buffer.concat([Buffer.alloc(HEADER_AT), json]);
  const tables = sections.flatMap(({ data }) => data).filter(({ length }) => length > 0);
  MAGIC.copy(head);
  head.writeUInt32LE(json.length, LENGTH_AT);
  const crc = [head.subarray(LENGTH_AT), ...tables].reduce((sum, piece) => crc32(piece, sum), 0);
  head.writeUInt32LE(crc, CRC_AT);
  return [head, ...tables];
}

/** Null for anything but an intact entry of this version. Each table is a copy, aligned for any typed array. */
export function decodeEntry(bytes: Buffer): Entry | null {
  if (bytes.length <= HEADER_AT || !MAGIC.equals(bytes.subarray(0, MAGIC.length))) return null;
  if (bytes.readUInt32LE(CRC_AT) !== crc32(bytes.subarray(LENGTH_AT), 0)) return null;
  let at = HEADER_AT + bytes.readUInt32LE(LENGTH_AT);
  const take = (length: number): Uint8Array => new Uint8Array(bytes.subarray(at, (at += length)));
  try {
    const header = JSON.parse(bytes.toString('utf8', HEADER_AT, at)) as Header;
    const sections = header.map(
      ([name, meta, lengths]) => [name, { meta, data: lengths.map(take) }] as const,
    );
    return at === bytes.length ? Object.fromEntries(sections) : null;
  } catch {
    return null;
  }
}
