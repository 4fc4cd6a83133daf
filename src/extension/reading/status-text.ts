/** The words in the status bar. */
import { ENCODINGS } from '../../model/encodings';
import {
  countOf,
  formatCount,
  formatPercent,
  formatSize,
  formatTimeLeft,
  hexOffset,
} from '../../model/format';
import type { DocumentStatus, ScanStatus, TextFormat } from '../../model/status';
import type { Mode } from '../../model/view';

export interface StatusText {
  readonly text: string;
  readonly tooltip: string;
}

/** `line` is null while the count has not reached the cursor. */
export function cursorText(
  mode: Mode,
  offset: number,
  line: number | null,
  status: DocumentStatus,
): StatusText {
  const hex = hexOffset(offset);
  const percent = formatPercent(offset, Math.max(1, status.estimatedSize ?? status.size));
  const place = `byte ${formatCount(offset)} (${percent})`;
  if (mode !== 'text') return { text: `${hex} · ${place}`, tooltip: 'Go to Offset' };
  if (line !== null)
    return { text: `Ln ${formatCount(line)} · ${place}`, tooltip: `Go to Line or Offset (now at ${hex})` };
  return { text: `Ln ? · ${place}`, tooltip: 'Go to Line or Offset (the line count has not got this far)' };
}

/** More digits than these would claim a precision that an estimate does not have. */
const ESTIMATE_DIGITS = 3;

function progressOf({ state, scannedBytes, totalBytes, secondsLeft }: ScanStatus): string {
  const percent = formatPercent(scannedBytes, Math.max(1, totalBytes));
  if (state === 'paused') return `paused at ${percent}`;
  return secondsLeft === null ? percent : `${percent}, ${formatTimeLeft(secondsLeft)}`;
}

/** `filter` is the scan of the view's filter, if it has one. */
export function countText(
  status: DocumentStatus,
  filter: ScanStatus | null,
  mode: Mode = 'text',
): StatusText {
  const { lines, lineCount, size, estimatedSize } = status;
  const bytes = estimatedSize === null ? formatSize(size) : `~${formatSize(estimatedSize)}`;
  const passing = filter ? `${formatCount(filter.count)}${filter.state === 'done' ? '' : '+'} of ` : '';
  const rounded = `~${countOf(Number(lineCount.toPrecision(ESTIMATE_DIGITS)), 'line')}`;
  const estimate = passing + (lines.scannedBytes === 0 ? '? lines' : rounded);
  switch (lines.state) {
    case 'done':
      return {
        text: `${passing}${countOf(lineCount, 'line')} · ${bytes}`,
        tooltip: `${countOf(lineCount, 'line')}, ${countOf(size, 'byte')}`,
      };
    case 'idle':
      return { text: mode === 'text' ? `${estimate} · ${bytes}` : bytes, tooltip: 'Count Lines' };
    case 'running':
      return {
        text: `$(sync~spin) ${estimate} (${progressOf(lines)}) · ${bytes}`,
        tooltip: 'Pause Line Count',
      };
    case 'paused':
      return {
        text: `$(debug-pause) ${estimate} (${progressOf(lines)}) · ${bytes}`,
        tooltip: 'Resume Line Count',
      };
    case 'failed':
      return { text: `$(warning) ${estimate} · ${bytes}`, tooltip: `${lines.error} Click to try again.` };
  }
}

export function encodingText({ encoding, bom, guessed }: TextFormat): StatusText {
  const label = ENCODINGS.find(({ id }) => id === encoding)?.label ?? encoding;
  return {
    text: `${label}${bom > 0 ? ' with BOM' : ''}${guessed ? ' (guess)' : ''}`,
    tooltip: guessed ? 'Change Encoding (this one is a guess from the content)' : 'Change Encoding',
  };
}
