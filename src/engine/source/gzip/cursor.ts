// Unpacks a gzip stream forwards from a checkpoint, across members, into a ring that keeps the latest output.
// Readers step back a little all the time, to the start of a line or a record, and the ring makes that free.
import { zlib } from '../../lazy';
import type { ByteSource } from '../byte-source';
import { checkpointBefore, type Checkpoints } from './checkpoints';
import { parseTrailer, skipHeader, TRAILER_BYTES, type Trailer } from './framing';
import { createInflater, type Inflater } from './inflater';
import { Input } from './input';
import { resumeAt } from './resume';

/** Holds all that lies between two checkpoints at their usual spacing, so reading backwards unpacks it once. */
const RING_BYTES = 4 * 1024 * 1024;
/** The most to unpack before using it: it is then still in the processor's cache, and surely in the ring. */
export const SLICE_BYTES = 512 * 1024;

/** What a cursor reads during one task. */
export interface GzipStream {
  /** Differs between streams, and between versions of one that are not appends. */
  readonly id: string;
  readonly packed: ByteSource;
  readonly checkpoints: Checkpoints;
  /** The stream lies inside another file, so whatever follows it is no concern of ours. */
  readonly embedded: boolean;
}

/**
 * Why there is no more output, and where in the compressed bytes. `cut`: they end too early. `foreign`:
 * what follows the last member is not gzip.
 */
export type Stop =
  | { readonly kind: 'end' | 'cut' | 'foreign'; readonly input: number }
  | { readonly kind: 'damaged'; readonly input: number; readonly fault: string };

export interface Observer {
  onOutput(bytes: Uint8Array): void;
  /** A deflate block has ended within the byte before `input`. Not every one is noticed. */
  onBlockEnd(input: number, position: number): void;
  /** `input` is just past the trailer. */
  onMemberEnd(input: number, position: number, trailer: Trailer): void;
}

export class GzipCursor {
  /** The ring holds the output from `first` up to `position`. */
  first = 0;
  position = 0;
  /** Offset of the next compressed byte. */
  input = 0;

  private readonly ring = new Uint8Array(RING_BYTES);
  private readonly reader = new Input();
  private part: 'header' | 'data' | 'trailer' = 'header';
  private inflater: Inflater = createInflater(false);

  /** Moves to the last checkpoint at or before `offset`. */
  seek(stream: GzipStream, offset: number, exact = false): void {
    const { output, input, bit, window } = checkpointBefore(stream.checkpoints, offset);
    if (exact !== this.inflater.exact) {
      this.close();
      this.inflater = createInflater(exact);
    }
    this.reader.forget();
    this.first = this.position = output;
    this.input = input;
    this.part = 'header';
    if (window.length === 0) return;
    const [firstByte] = this.reader.at(stream.packed, this.input++);
    const history = zlib().inflateRawSync(window);
    resumeAt(this.inflater, bit, firstByte, history);
    this.part = 'data';
    this.first -= history.length;
    const start = this.first % this.ring.length;
    const fitting = history.copy(this.ring, start);
    history.copy(this.ring, 0, fitting);
  }

  /** Unpacks until `position` is `target`, and returns null, or until there is no more. */
  advance(stream: GzipStream, target: number, observer?: Observer): Stop | null {
    while (this.position < target) {
      let stop: Stop | null;
      if (this.part === 'header') stop = this.enterMember(stream);
      else if (this.part === 'data') stop = this.inflate(stream, target, observer);
      else stop = this.leaveMember(stream, observer);
      if (stop && this.position < target) return stop;
    }
    return null;
  }

  /** Fills `target` from the ring, which must hold all of it. */
  copy(target: Uint8Array, offset: number): void {
    const start = offset % this.ring.length;
    const head = this.ring.subarray(start, start + target.length);
    target.set(head);
    target.set(this.ring.subarray(0, target.length - head.length), head.length);
  }

  close(): void {
    this.inflater.close();
  }

  private enterMember({ packed, embedded }: GzipStream): Stop | null {
    // Tapes and block devices pad with zeros.
    const start = embedded ? this.input : this.reader.find(packed, this.input, (byte) => byte !== 0);
    if (start >= packed.size) return { kind: 'end', input: this.input };
    const data = skipHeader(packed, this.reader, start);
    if (data === 'foreign') return { kind: embedded ? 'end' : 'foreign', input: start };
    if (data === 'cut') return { kind: 'cut', input: packed.size };
    this.inflater.reset();
    this.input = data;
    this.part = 'data';
    return null;
  }

  private inflate(stream: GzipStream, target: number, observer?: Observer): Stop | null {
    const { inflater } = this;
    const input = this.reader.at(stream.packed, this.input);
    const start = this.position % this.ring.length;
    const output = this.ring.subarray(start, start + Math.min(target - this.position, SLICE_BYTES));
    const { consumed, produced, fault } = inflater.inflate(input, output);
    if (fault !== null && !inflater.exact) {
      // Go over the same ground with the inflater that tells how much was good.
      const { position } = this;
      this.seek(stream, position - SLICE_BYTES, true);
      return this.advance(stream, position);
    }
    // zlib may scribble on any of the output it is offered.
    this.first = Math.max(this.first, this.position + output.length - this.ring.length);
    this.input += consumed;
    this.position += produced;
    if (produced > 0) observer?.onOutput(output.subarray(0, produced));
    if (fault !== null) return { kind: 'damaged', input: this.input - 1, fault };
    if (consumed + produced === 0) {
      if (input.length === 0) return { kind: 'cut', input: this.input };
      this.part = 'trailer';
    } else if (consumed < input.length && produced < output.length) {
      observer?.onBlockEnd(this.input, this.position);
    }
    return null;
  }

  private leaveMember({ packed }: GzipStream, observer?: Observer): Stop | null {
    const trailer = parseTrailer(this.reader.at(packed, this.input, TRAILER_BYTES));
    if (!trailer) return { kind: 'cut', input: packed.size };
    this.input += TRAILER_BYTES;
    this.part = 'header';
    observer?.onMemberEnd(this.input, this.position, trailer);
    return null;
  }
}
