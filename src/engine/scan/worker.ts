// The entry of every worker thread: runs one task at a time on a source opened for that task alone.
import { parentPort, workerData } from 'node:worker_threads';
import type { ByteSource } from '../source/byte-source';
import { openSource } from '../source/open-source';
import { failure, type Outcome, type TaskMessage, type WorkerSetup } from './channel';
import { heartbeat, setComputing } from './host-link';
import { loadKernels } from './kernels/load';
import { OpenFile } from './open-file';
import { type Task, tasks } from './tasks';

const { distDir, simd } = workerData as WorkerSetup;
const kernels = loadKernels(distDir, simd);

/** Makes every read a point of cancellation, and keeps a slow disk from looking like a stuck regex. */
function supervised(source: ByteSource): ByteSource {
  return {
    size: source.size,
    read(target, offset) {
      heartbeat();
      setComputing(false);
      const count = source.read(target, offset);
      setComputing(true);
      return count;
    },
    verify: () => source.verify(),
    close: () => source.close(),
  };
}

async function perform({ task, snapshot, args }: TaskMessage): Promise<Outcome> {
  const run = (tasks as Record<string, Task<never, unknown>>)[task];
  const source = supervised(openSource(snapshot.source));
  try {
    const value = await run(new OpenFile(snapshot, source, kernels), args as never);
    setComputing(false);
    source.verify();
    return { value };
  } finally {
    setComputing(false);
    source.close();
  }
}

parentPort?.on('message', (message: TaskMessage) => {
  void perform(message)
    .catch(failure)
    .then((outcome) => parentPort?.postMessage(outcome));
});
