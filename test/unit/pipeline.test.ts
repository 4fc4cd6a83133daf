import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { PieceBuffer } from '../../src/engine/export/piece-buffer';
import { runPipeline, type MadePiece, type Pipeline } from '../../src/engine/export/pipeline';

const steady = { status: () => ({ generation: 1 }) };

function numbers(count: number, consume: Pipeline<number, MadePiece>['consume'], size = () => 1) {
  const buffers = new Set<SharedArrayBuffer>();
  const pipeline: Pipeline<number, MadePiece> = {
    pieces: Array.from({ length: count }, (_, index) => index),
    total: count,
    weight: () => 1,
    async make(piece, buffer) {
      buffers.add(buffer);
      const output = new PieceBuffer(buffer);
      output.append(Uint8Array.of(piece));
      output.extend(size() - 1);
      for (let turn = 0; turn < (piece * 7) % 5; turn++) await setImmediate();
      return { bytes: output.bytes };
    },
    consume,
  };
  return { pipeline, buffers };
}

test('pieces that finish in any order are consumed in order, from a few buffers', async () => {
  const seen: number[] = [];
  const progress: number[] = [];
  const { pipeline, buffers } = numbers(100, async ({ bytes }) => {
    await setImmediate();
    seen.push(...bytes);
  });
  await runPipeline(steady, { onProgress: (done) => progress.push(done) }, pipeline);
  expect(seen).toEqual(pipeline.pieces);
  expect(progress).toEqual(seen.map((piece) => piece + 1));
  expect(buffers.size).toBeLessThanOrEqual(6);
});

test('a buffer that had to grow keeps its bytes and is used again', async () => {
  const seen: number[] = [];
  const { pipeline, buffers } = numbers(
    40,
    ({ bytes }) => void seen.push(bytes[0]),
    () => 5_000_000,
  );
  await runPipeline(steady, {}, pipeline);
  expect(seen).toEqual(pipeline.pieces);
  expect(buffers.size).toBeLessThanOrEqual(12);
});

test('a new generation fails the work, even during the last piece', async () => {
  let generation = 1;
  const { pipeline } = numbers(10, (_made, piece) => void (piece === 9 && generation++));
  const work = runPipeline({ status: () => ({ generation }) }, {}, pipeline);
  await expect(work).rejects.toMatchObject({ code: 'changed' });
});

test('cancelling stops the pieces that follow', async () => {
  const controller = new AbortController();
  let last = 0;
  const { pipeline } = numbers(100, (_made, piece) => {
    last = piece;
    if (piece === 20) controller.abort();
  });
  await expect(runPipeline(steady, controller, pipeline)).rejects.toMatchObject({ code: 'cancelled' });
  expect(last).toBe(20);
});
