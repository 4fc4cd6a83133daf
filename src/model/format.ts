/** Numbers as the user reads them. The product is in English, so they do not follow the machine's locale. */

const SIZE_UNITS = ['KB', 'MB', 'GB', 'TB', 'PB'];

/** `28,304,000` */
export function formatCount(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 line`, `2,000 lines` */
export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}

/** `512 bytes`, `4.0 GB`. As elsewhere in VS Code, a KB is 1,024 bytes. */
export function formatSize(bytes: number): string {
  if (bytes < 1024) return countOf(bytes, 'byte');
  let value = bytes / 1024;
  let unit = 0;
  for (; value >= 1023.95 && unit < SIZE_UNITS.length - 1; unit++) value /= 1024;
  return `${value.toFixed(1)} ${SIZE_UNITS[unit]}`;
}

/** `0x1F00` */
export function hexOffset(offset: number): string {
  return `0x${offset.toString(16).toUpperCase()}`;
}

/** `42%`. Rounded down, so that 100% means all of it. */
export function formatPercent(part: number, whole: number): string {
  return `${part >= whole ? 100 : Math.min(99, Math.floor((part / whole) * 100))}%`;
}

/** `8 s left`, `3 min left`, `1.5 h left` */
export function formatTimeLeft(seconds: number): string {
  if (seconds < 90) return `${Math.max(1, Math.round(seconds))} s left`;
  if (seconds < 90 * 60) return `${Math.round(seconds / 60)} min left`;
  return `${(seconds / 3600).toFixed(1)} h left`;
}
