import type { ScanStatus } from '../../model/status';

/** What a busy writer adds between two reports, which takes a blink to scan. */
const APPEND_BYTES = 64 * 1024 * 1024;

/**
 * Returns a function that is given each status of a scan in turn. It reports the scan as still done while it
 * only catches up with an append, so that a growing file does not make the progress and Cancel flicker.
 */
export function settleScans(): (scan: ScanStatus | null) => ScanStatus | null {
  let doneBytes = Infinity;
  return (scan) => {
    if (scan?.state === 'done') doneBytes = scan.totalBytes;
    else if (!scan || scan.scannedBytes === 0 || scan.scannedBytes < doneBytes - APPEND_BYTES) doneBytes = Infinity;
    const catchingUp =
      scan?.state === 'running' &&
      !scan.stalled &&
      scan.totalBytes > doneBytes &&
      scan.totalBytes - scan.scannedBytes < APPEND_BYTES;
    return catchingUp ? { ...scan, state: 'done' } : scan;
  };
}
