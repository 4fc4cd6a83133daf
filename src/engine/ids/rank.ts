// The panel shows a few dozen rows of a list that changes with every block counted. Sorting it all each time
// would stall the extension host; selecting the window first takes linear time.

type Compare = (a: number, b: number) => number;

/** Moves the item of rank `rank` to that index, with the smaller ones before it, within `[low, high]`. */
function select(items: Uint32Array, rank: number, low: number, high: number, compare: Compare): void {
  while (low < high) {
    // A random pivot, so that no order of ids in a file is slow.
    const pivot = items[low + Math.floor(Math.random() * (high - low + 1))];
    let left = low;
    let right = high;
    while (left <= right) {
      while (compare(items[left], pivot) < 0) left++;
      while (compare(items[right], pivot) > 0) right--;
      if (left > right) break;
      const held = items[left];
      items[left++] = items[right];
      items[right--] = held;
    }
    if (rank <= right) high = right;
    else if (rank >= left) low = left;
    else return;
  }
}

/** What `sort(compare).slice(start, start + count)` gives for a total order. Shuffles `items`. */
export function sortedWindow(items: Uint32Array, start: number, count: number, compare: Compare): number[] {
  const end = Math.min(items.length, start + count);
  if (start >= end) return [];
  select(items, end - 1, 0, items.length - 1, compare);
  select(items, start, 0, end - 1, compare);
  return Array.from(items.subarray(start, end)).sort(compare);
}
