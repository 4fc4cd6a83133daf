/** What a viewer could leave behind in the extension host. */
import { existsSync, readdirSync, readlinkSync } from 'node:fs';
import { queryObjects } from 'node:v8';
import { until } from './runner';
import { pathOf } from './viewers';

export function held(): { workers: number; watchers: number; files: number } {
  // The report would otherwise look up the name of every socket's peer.
  Object.assign(process.report, { excludeNetwork: true });
  const report = process.report.getReport() as {
    workers: unknown[];
    libuv: { type: string; is_active: boolean }[];
  };
  const descriptors = existsSync('/proc/self/fd') ? readdirSync('/proc/self/fd') : [];
  const isOurs = (descriptor: string) => {
    try {
      return readlinkSync(`/proc/self/fd/${descriptor}`).startsWith(pathOf(''));
    } catch {
      return false;
    }
  };
  return {
    workers: report.workers.length,
    watchers: report.libuv.filter(({ type, is_active }) => type.startsWith('fs_') && is_active).length,
    files: descriptors.filter(isOurs).length,
  };
}

/** Every editor, viewer, document and job holds an `AbortController`. Counting them collects the garbage first. */
export function retained(): { owners: number; bytes: number } {
  const owners = queryObjects(AbortController, { format: 'count' });
  const { heapUsed, external } = process.memoryUsage();
  return { owners, bytes: heapUsed + external };
}

export const untilFreed = () => until('everything to be freed', () => held().workers + held().files === 0);
