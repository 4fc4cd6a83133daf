import type { JSX } from 'preact';
import type { ScanStatus } from '../../model/status';
import './controls.css';

/** A thin line along the bottom of the nearest positioned ancestor, while a scan runs. */
export function ProgressBar({ label, scan }: { label: string; scan: ScanStatus }): JSX.Element | null {
  if (scan.state !== 'running') return null;
  const percent = Math.floor((scan.scannedBytes / Math.max(1, scan.totalBytes)) * 100);
  return (
    <div
      class="progress-bar"
      role="progressbar"
      aria-label={label}
      aria-valuenow={percent}
      style={{ width: `${percent}%` }}
    />
  );
}
