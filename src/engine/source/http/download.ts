import { ViewerError } from '../../errors';
import type { Job } from '../../export/job';
import { writeOutput } from '../../export/output';
import { DEFAULT_TUNING } from '../../tuning';
import { parseAddress } from './address';
import { HttpClient } from './client';

/** Saves the whole resource. A retry starts again from nothing, as the server has no ranges to resume with. */
export async function download(url: string, path: string, job: Job): Promise<void> {
  const client = new HttpClient(parseAddress(url), DEFAULT_TUNING.patience);
  await client.get(
    {},
    async ({ status, headers, body }) => {
      if (status !== 200) throw new ViewerError('unavailable', `${client.host} did not send the whole file.`);
      const total = Number(headers['content-length'] ?? 0);
      await writeOutput({ path, viewed: [] }, job, async (write) => {
        let done = 0;
        for await (const chunk of body) {
          await write(chunk);
          done += chunk.length;
          job.onProgress?.(done, total);
        }
      });
    },
    job.signal,
  );
}
