// Node's zlib says in which byte a deflate block ends, but not at which bit. Each of the eight possible bits is
// tried against the output that is known to follow. The true one always reproduces it, so a lone survivor is
// the true one; with more than one, this block gets no checkpoint.
import type { ByteSource } from '../byte-source';
import { createInflater, type Inflater } from './inflater';
import { Input } from './input';
import { resumeAt } from './resume';

/** More than the longest stored block, to expose a candidate that mistakes such a block for the last one. */
export const PROOF_BYTES = 65 * 1024;
/** Most wrong candidates fail within a few bytes, so output is compared in growing pieces. */
const FIRST_PIECE_BYTES = 64;
const BLOCK_HEADER_BITS = 3;

export interface BlockStart {
  readonly input: number;
  readonly bit: number;
}

export interface Evidence {
  /** The block before ended within, or at the end of, the byte before this offset. */
  readonly input: number;
  readonly window: Uint8Array;
  /** Output of the same member that follows, and stops short of the last byte known to be good. */
  readonly following: Uint8Array;
}

/** Made once: a pass would otherwise leave buffers behind faster than they are collected. */
const scratch = new Uint8Array(PROOF_BYTES);
const reader = new Input();
let inflater: Inflater | undefined;

function reproduces(packed: ByteSource, start: BlockStart, evidence: Evidence): boolean {
  const { window, following } = evidence;
  inflater ??= createInflater(false);
  resumeAt(inflater, start.bit, reader.at(packed, start.input)[0], window);
  for (let input = start.input + 1, matched = 0; matched < following.length;) {
    const output = scratch.subarray(0, Math.min(following.length - matched, FIRST_PIECE_BYTES + 8 * matched));
    const { consumed, produced, fault } = inflater.inflate(reader.at(packed, input), output);
    if (fault !== null || consumed + produced === 0) return false;
    const expected = following.subarray(matched, matched + produced);
    if (Buffer.compare(output.subarray(0, produced), expected) !== 0) return false;
    input += consumed;
    matched += produced;
  }
  return true;
}

export function findBlockStart(packed: ByteSource, evidence: Evidence): BlockStart | null {
  reader.forget();
  const [before, after] = reader.at(packed, evidence.input - 1, 2);
  const candidates = new Map<string, BlockStart>();
  for (let skipped = 1; skipped <= 8; skipped++) {
    const header = ((before | (after << 8)) >> skipped) & 0b111;
    const type = header >> 1;
    if (type === 0b11) continue;
    // A stored block goes on at the next whole byte, so several bits can be one and the same start.
    const meaning = type === 0 ? `stored ${header} ${skipped + BLOCK_HEADER_BITS > 8}` : `coded ${skipped}`;
    candidates.set(meaning, { input: evidence.input - 1 + (skipped >> 3), bit: skipped & 7 });
  }
  const survivors = [...candidates.values()].filter((start) => reproduces(packed, start, evidence));
  return survivors.length === 1 ? survivors[0] : null;
}
