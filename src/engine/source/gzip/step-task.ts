// One step of the pass, in a worker. Lines are counted while the bytes are at hand, so the line index costs no
// second unpacking.
import { heartbeat } from '../../scan/host-link';
import type { CountedBlocks } from '../../scan/line-index';
import { countLines } from '../../scan/line-tasks';
import type { OpenFile } from '../../scan/open-file';
import { startsWithGzip } from './framing';
import { GzipSource, type GzipSpec } from './gzip-source';
import { PassStep, type StepRequest, type StepResult } from './pass-step';

/** A step over a slow link ends early, so that progress shows and what has arrived can be browsed. */
const LONGEST_STEP_MS = 250;

export interface StepArgs extends StepRequest {
  readonly stream: Pick<GzipSpec, 'id' | 'checkpoints' | 'embedded'>;
}

export interface StepOutcome extends StepResult {
  readonly lines: CountedBlocks;
}

/** The task's source is the compressed file. */
export function gzipStep(file: OpenFile, args: StepArgs): StepOutcome {
  const { blockSize, gzipHeadBytes } = file.tuning;
  const stream = { ...args.stream, packed: file.source };
  const step = new PassStep(stream, args);
  const deadline = performance.now() + LONGEST_STEP_MS;
  // The head was unpacked before its line ending was known.
  const first = args.state.size <= gzipHeadBytes ? 0 : Math.floor(args.state.size / blockSize);
  const counts: number[] = [];
  for (;;) {
    heartbeat();
    step.advance();
    const { state, checkpoints } = step;
    const last = step.done || performance.now() > deadline;
    const unpacked = new GzipSource(stream, state.size);
    const end = (last ? Math.ceil : Math.floor)(state.size / blockSize);
    const counted = countLines(file.withSource(unpacked), { first: first + counts.length, end });
    for (const count of counted.counts) counts.push(count);
    if (!last) continue;
    unpacked.verify();
    return {
      state,
      checkpoints,
      lines: { first, counts, size: state.size, endsOpen: counted.endsOpen === true },
    };
  }
}

export function gzipStartsAt({ source }: OpenFile, { offset }: { offset: number }): boolean {
  const head = new Uint8Array(4);
  return startsWithGzip(head.subarray(0, source.read(head, offset)));
}
