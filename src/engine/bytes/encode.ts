// Bytes to a file or a checksum.
import { setImmediate } from 'node:timers/promises';
import type { Document } from '../document';
import type { Job } from '../export/job';
import { writeOutput } from '../export/output';
import { crypto } from '../lazy';
import type { ByteFormat } from './formats';
import { type ChosenRange, settleRange, streamBytes } from './pieces';

export const CHECKSUMS = ['sha256', 'sha1', 'md5'] as const;
export type Checksum = (typeof CHECKSUMS)[number];

/** A dump of a range keeps the file's own offsets, as `xxd -s` does. */
export function exportBytes(
  doc: Document,
  range: ChosenRange,
  format: ByteFormat,
  path: string,
  job: Job,
): Promise<void> {
  return writeOutput({ path, viewed: doc.localPaths }, job, async (write) =>
    streamBytes(doc, await settleRange(doc, range, job), format, job, write),
  );
}

/**
 * In lower-case hex. A hash cannot be handed from one worker to the next, so the workers read ahead and this
 * thread hashes, a few milliseconds at a time.
 */
export async function checksum(
  doc: Document,
  range: ChosenRange,
  algorithm: Checksum,
  job: Job,
): Promise<string> {
  const hash = crypto().createHash(algorithm);
  await streamBytes(doc, await settleRange(doc, range, job), 'raw', job, async (bytes) => {
    hash.update(bytes);
    await setImmediate();
  });
  return hash.digest('hex');
}
