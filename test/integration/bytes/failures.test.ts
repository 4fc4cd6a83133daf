/** Whatever stops an export half way, it says why and leaves the folder as it was. */
import { readFileSync, truncateSync } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { exportDecodedBase64 } from '../../../src/engine/bytes/decode';
import { exportBytes } from '../../../src/engine/bytes/encode';
import { splitIntoParts } from '../../../src/engine/bytes/split';
import type { Document } from '../../../src/engine/document';
import type { Job } from '../../../src/engine/export/job';
import { noise, useFiles } from './fixture';

const files = useFiles({ blockSize: 128 });
const CONTENT = noise(60_000).toString('base64');

/** Writes succeed until this many bytes are used; the last one is short, as on a real disk. */
async function limitDisk(room: number): Promise<void> {
  const handle = await open(files.write(''));
  const prototype = Object.getPrototypeOf(handle) as FileHandle;
  await handle.close();
  const write = prototype.write as (bytes: Uint8Array, offset: number, length: number) => Promise<unknown>;
  vi.spyOn(prototype, 'write').mockImplementation(function (
    this: FileHandle,
    bytes: Uint8Array,
    offset: number,
    wanted: number,
  ) {
    if (room === 0) return Promise.reject(Object.assign(new Error('no space'), { code: 'ENOSPC' }));
    const length = Math.min(room, wanted);
    room -= length;
    return write.call(this, bytes, offset, length);
  } as never);
}

afterEach(() => void vi.restoreAllMocks());

describe.each<[string, (doc: Document, path: string, job: Job) => Promise<unknown>]>([
  ['raw bytes', (doc, path, job) => exportBytes(doc, {}, 'raw', path, job)],
  ['a hex dump', (doc, path, job) => exportBytes(doc, {}, 'hex', path, job)],
  ['decoding', (doc, path, job) => exportDecodedBase64(doc, {}, path, job)],
  ['a split', (doc, path, job) => splitIntoParts(doc, { unit: 'bytes', count: 5000, name: 'a' }, path, job)],
])('%s', (_name, run) => {
  async function expectFailure(error: object, job: (input: string) => Job): Promise<void> {
    const input = files.write(CONTENT);
    const doc = await files.open(input);
    const before = files.listing();
    await expect(run(doc, files.path(), job(input))).rejects.toMatchObject(error);
    expect(files.listing()).toEqual(before);
  }

  test('the disk fills up', async () => {
    await limitDisk(30_001);
    await expectFailure(
      { message: expect.stringMatching(/^Cannot write .*: the disk is full\.$/) },
      () => ({}),
    );
  });

  test('the user cancels', async () => {
    const controller = new AbortController();
    const onProgress = (done: number, total: number) => done > total / 2 && controller.abort();
    await expectFailure({ code: 'cancelled' }, () => ({ signal: controller.signal, onProgress }));
  });

  test('the file is truncated', async () => {
    await expectFailure({ code: 'changed' }, (input) => ({ onProgress: () => truncateSync(input, 100) }));
  });
});

test('a full disk keeps the file that was to be replaced', async () => {
  const doc = await files.open(files.write(CONTENT));
  const path = files.write('precious');
  await limitDisk(30_001);
  await expect(exportBytes(doc, {}, 'base64', path, {})).rejects.toThrow('the disk is full');
  expect(readFileSync(path, 'utf8')).toBe('precious');
});

test('the viewed file is never the output', async () => {
  const path = files.write(CONTENT);
  await expect(exportDecodedBase64(await files.open(path), {}, path, {})).rejects.toThrow(
    'the file being viewed',
  );
  expect(readFileSync(path, 'utf8')).toBe(CONTENT);
});
