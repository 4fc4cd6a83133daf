// The first pass over a gzip stream is a chain of short steps. All that one step leaves to the next is a plain
// value, so any worker can take it up, and so can a later session from the index cache.
import { zlib } from '../../lazy';
import { findBlockStart, PROOF_BYTES } from './block-start';
import { checkpointBefore, type Checkpoint } from './checkpoints';
import { crc32 } from './crc32';
import { SLICE_BYTES, type GzipCursor, type GzipStream, type Observer, type Stop } from './cursor';
import { packedChanged, withCursor } from './cursors';
import { TRAILER_BYTES, type Trailer } from './framing';
import { WINDOW_BYTES } from './resume';

/** Block ends tried for each checkpoint that is due, since one may turn out ambiguous. */
const TRIES_PER_SPACING = 8;

/** The output on both sides of the block end that is being tried. */
const surroundings = new Uint8Array(WINDOW_BYTES + PROOF_BYTES);

export interface PassState {
  /** Unpacked bytes so far, and compressed bytes used for them. */
  readonly size: number;
  readonly input: number;
  /** Where the current member starts in the unpacked bytes, and its checksum so far. */
  readonly memberOutput: number;
  readonly crc: number;
  /** Just past the last trailer that was checked. */
  readonly memberInput: number;
  /** How many members failed their check, and the first of them. */
  readonly mismatches: number;
  readonly firstMismatch: { readonly trailer: number; readonly from: number; readonly to: number } | null;
  readonly stop: Stop | null;
}

export interface StepRequest {
  readonly state: PassState;
  readonly until: number;
  readonly spacing: number;
}

export interface StepResult {
  readonly state: PassState;
  readonly checkpoints: Checkpoint[];
}

export function initialState(input: number): PassState {
  return {
    size: 0,
    input,
    memberOutput: 0,
    crc: 0,
    memberInput: input,
    mismatches: 0,
    firstMismatch: null,
    stop: null,
  };
}

/** A place for a checkpoint. At the start of a member, `output` equals `memberOutput`. */
interface Boundary {
  readonly input: number;
  readonly output: number;
  readonly memberOutput: number;
  memberEnd: number;
}

export class PassStep implements Observer, StepResult {
  readonly state: { -readonly [Key in keyof PassState]: PassState[Key] };
  readonly checkpoints: Checkpoint[] = [];
  private readonly boundaries: Boundary[] = [];
  private due: number;

  constructor(
    private readonly stream: GzipStream,
    private readonly request: StepRequest,
  ) {
    this.state = { ...request.state, stop: null };
    this.due = checkpointBefore(stream.checkpoints, Infinity).output + request.spacing;
  }

  get done(): boolean {
    return this.state.stop !== null || this.state.size >= this.request.until;
  }

  /** Goes one slice further. Reading that slice straight afterwards unpacks nothing again. */
  advance(): void {
    const { stream, state } = this;
    const target = Math.min(this.request.until, state.size + SLICE_BYTES);
    // A cursor that is further on has passed trailers unchecked.
    const suits = ({ position, input }: GzipCursor): boolean =>
      position < state.size || (position === state.size && input === state.input);
    const work = (cursor: GzipCursor): void => {
      if (cursor.advance(stream, state.size)) throw packedChanged();
      state.stop = cursor.advance(stream, target, this);
      state.size = cursor.position;
      state.input = cursor.input;
      for (const boundary of this.boundaries.splice(0)) this.record(cursor, boundary);
    };
    withCursor(stream, state.size, work, suits);
  }

  onOutput(bytes: Uint8Array): void {
    this.state.crc = crc32(bytes, this.state.crc);
  }

  onBlockEnd(input: number, position: number): void {
    if (position > this.state.memberOutput) this.note(input, position);
  }

  onMemberEnd(input: number, position: number, trailer: Trailer): void {
    const { state } = this;
    // A cursor that came from a checkpoint meets again the trailers that lie exactly at the step's start.
    if (input <= state.memberInput) return;
    if (trailer.crc !== state.crc || trailer.length !== (position - state.memberOutput) % 2 ** 32) {
      state.mismatches++;
      state.firstMismatch ??= { trailer: input - TRAILER_BYTES, from: state.memberOutput, to: position };
    }
    // The end of a member's last block is followed by no other.
    while (this.boundaries.at(-1)?.output === position) this.boundaries.pop();
    for (const boundary of this.boundaries) boundary.memberEnd = Math.min(boundary.memberEnd, position);
    Object.assign(state, { crc: 0, memberOutput: position, memberInput: input });
    this.note(input, position);
  }

  private note(input: number, position: number): void {
    const last = this.boundaries.at(-1)?.output ?? -Infinity;
    if (position < this.due || position < last + this.request.spacing / TRIES_PER_SPACING) return;
    this.boundaries.push({
      input,
      output: position,
      memberOutput: this.state.memberOutput,
      memberEnd: Infinity,
    });
  }

  private record(cursor: GzipCursor, boundary: Boundary): void {
    const { input, output, memberOutput } = boundary;
    if (output < this.due) return;
    const checkpoint =
      output === memberOutput
        ? { input, output, bit: 0, window: new Uint8Array(0) }
        : this.within(cursor, boundary);
    if (!checkpoint) return;
    this.checkpoints.push(checkpoint);
    this.due = output + this.request.spacing;
  }

  private within(
    cursor: GzipCursor,
    { input, output, memberOutput, memberEnd }: Boundary,
  ): Checkpoint | null {
    const from = Math.max(memberOutput, output - WINDOW_BYTES);
    const to = Math.min(output + PROOF_BYTES, memberEnd - 1, cursor.position - 1);
    if (to <= output || from < cursor.first) return null;
    const around = surroundings.subarray(0, to - from);
    cursor.copy(around, from);
    const window = around.subarray(0, output - from);
    const start = findBlockStart(this.stream.packed, {
      input,
      window,
      following: around.subarray(window.length),
    });
    return start && { ...start, output, window: new Uint8Array(zlib().deflateRawSync(window, { level: 1 })) };
  }
}
