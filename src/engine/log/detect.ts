import { PLAIN_CLOCK } from '../../model/clock';
import { chooseLayout, type Layout, type LayoutChoice, type Structure } from '../../model/layout';
import { ColumnReader } from './column-reader';

const TIME_AND_PID: Structure = {
  kind: 'columns',
  steps: [
    { kind: 'time', format: 'calendar', suffix: false, field: 'time' },
    { kind: 'number', open: '[', close: ']', field: 'pid' },
    { kind: 'level', field: 'level' },
  ],
  required: 1,
  padded: false,
};

/** `samples` are runs of lines from across the file, in file order. */
export function detectLayout(
  samples: readonly (readonly string[])[],
  choice: LayoutChoice = {},
): Layout | null {
  const reader = new ColumnReader(TIME_AND_PID as Extract<Structure, { kind: 'columns' }>, PLAIN_CLOCK);
  const fits = samples.flat().some((line) => {
    const bytes = Buffer.from(line);
    return reader.read(bytes, 0, bytes.length) && reader.level(bytes) !== null;
  });
  return chooseLayout({ detected: fits ? TIME_AND_PID : null, clock: PLAIN_CLOCK }, choice);
}
