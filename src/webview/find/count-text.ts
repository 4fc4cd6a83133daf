/** The words beside the find box. */
import { formatCount, formatPercent } from '../../model/format';
import type { FindStatus } from '../../protocol/search';

export interface CountText {
  readonly text: string;
  readonly tone: 'plain' | 'warning' | 'error';
}

/** `partial` is whether the view hides lines. Their hits are counted all the same. */
export function countText({ scan, rank, seeking, allHidden }: FindStatus, partial: boolean): CountText {
  if (!scan) return { text: '', tone: 'plain' };
  if (scan.state === 'failed') return { text: 'Failed', tone: 'error' };
  const counting = scan.state !== 'done';
  const progress = counting ? ` (${formatPercent(scan.scannedBytes, Math.max(1, scan.totalBytes))})` : '';
  if (scan.stalled) return { text: `Stalled${progress}`, tone: 'warning' };
  if (scan.count === 0) {
    return counting ? { text: `Searching${progress}`, tone: 'plain' } : { text: 'No results', tone: 'error' };
  }
  const total = `${formatCount(scan.count)}${counting ? '+' : ''}`;
  if (allHidden && !seeking) return { text: `${total} hidden`, tone: 'warning' };
  return {
    text: `${rank === null ? '?' : formatCount(rank)} of ${total}${progress || (partial ? ' in file' : '')}`,
    tone: 'plain',
  };
}
