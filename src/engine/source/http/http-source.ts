// A worker's view of a remote file. The host makes the requests and holds the cache; this keeps the last few
// answers, so that the many small reads of one page do not each wait for the host.
import { askHost } from '../../scan/host-link';
import type { ByteSource } from '../byte-source';
import { PAGE_BYTES } from './page-cache';

/** It holds no URL, so a worker has no secret to put in a message. */
export interface HttpSpec {
  readonly kind: 'http';
  readonly size: number;
  /** Counts the times that the resource was replaced. */
  readonly edition: number;
}

export interface RangeQuestion {
  readonly edition: number;
  readonly from: number;
  /** Shared memory, which the host fills. */
  readonly into: Uint8Array;
}

/** Large enough that a round trip is a small part of a request's time. */
const MAX_READ_AHEAD_BYTES = 2 * 1024 * 1024;
/** Reading ahead starts only after this much was read in order, which no single page needs. */
const PATIENT_BYTES = 512 * 1024;
const HELD_ANSWERS = 3;

/** Filled in turn, task after task. Answers sent by message would pile up faster than they are collected. */
const buffers: SharedArrayBuffer[] = [];
let asked = 0;

export class HttpSource implements ByteSource {
  readonly size: number;
  /** The newest first. */
  private held: { readonly from: number; readonly bytes: Uint8Array }[] = [];
  /** The stretch that has been asked for without a gap. */
  private run = { from: 0, to: 0 };

  constructor(private readonly spec: HttpSpec) {
    this.size = spec.size;
  }

  read(target: Uint8Array, offset: number): number {
    const end = Math.min(this.size, offset + target.length);
    for (let at = offset; at < end;) {
      const { from, bytes } =
        this.held.find((answer) => answer.from <= at && at < answer.from + answer.bytes.length) ??
        this.ask(at, end);
      const part = bytes.subarray(at - from, end - from);
      target.set(part, at - offset);
      at += part.length;
    }
    return Math.max(0, end - offset);
  }

  /** The host refuses bytes of another version, so all that was read is sound. */
  verify(): void {}

  close(): void {
    this.held = [];
  }

  private ask(offset: number, end: number): { from: number; bytes: Uint8Array } {
    const from = offset - (offset % PAGE_BYTES);
    const runFrom = from === this.run.to ? this.run.from : from;
    const ahead = from - runFrom < PATIENT_BYTES ? 0 : from - runFrom;
    const length = Math.min(MAX_READ_AHEAD_BYTES, Math.max(end - from, ahead));
    const to = Math.min(this.size, from + Math.ceil(length / PAGE_BYTES) * PAGE_BYTES);
    const buffer = (buffers[asked++ % HELD_ANSWERS] ??= new SharedArrayBuffer(MAX_READ_AHEAD_BYTES));
    const answer = { from, bytes: new Uint8Array(buffer, 0, to - from) };
    this.held = this.held.filter(({ bytes }) => bytes.buffer !== buffer);
    askHost({ edition: this.spec.edition, from, into: answer.bytes } satisfies RangeQuestion);
    this.run = { from: runFrom, to };
    this.held = [answer, ...this.held];
    return answer;
  }
}
