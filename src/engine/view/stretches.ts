// What lies between two carets on screen, as stretches of the file in the order shown.
import type { ByteRange, Reversal, Selection } from '../../model/view';
import type { OpenFile } from '../scan/open-file';
import { Groups } from './groups';

export interface Stretch extends ByteRange {
  /** Its groups are shown last to first. */
  readonly reversed: boolean;
}

export function selectedStretches(
  file: OpenFile,
  args: { reversal: Reversal; selection: Selection },
): Stretch[] {
  const { first, size } = file.lines;
  const [low, high] = [args.selection.anchor, args.selection.head]
    .map((offset) => Math.max(first, Math.min(offset, size)))
    .sort((a, b) => a - b);
  const inOrder = [{ from: low, to: high, reversed: false }];
  if (args.reversal === 'none' || low === high) return inOrder;
  const groups = new Groups(file, args.reversal);
  const bottom = groups.at(low);
  const top = groups.at(Math.min(high, size - 1));
  if (top.from === bottom.from) return inOrder;
  return [
    { from: high, to: top.to, reversed: false },
    { from: bottom.to, to: top.from, reversed: true },
    { from: bottom.from, to: low, reversed: false },
  ];
}
