import type { Filter } from './filter';

export type Mode = 'text' | 'hex' | 'base64' | 'bits';

/** `records` and `lines` put the newest first. Without a layout every line is a record. */
export type Reversal = 'none' | 'records' | 'lines';

/** Which bytes are shown, how and in what order. The byte modes ignore `filter` and `reversal`. */
export interface View {
  readonly mode: Mode;
  readonly filter: Filter | null;
  readonly reversal: Reversal;
  /** Rows that end at or before this offset are hidden ("Clear View"). */
  readonly floor: number;
  /** Shows escape sequences as text instead of applying them. */
  readonly rawAnsi: boolean;
  /** For hex and bits. Null is what `xxd` uses: 16, and 6 for bits. */
  readonly bytesPerRow: number | null;
}

export const PLAIN_VIEW: View = {
  mode: 'text',
  filter: null,
  reversal: 'none',
  floor: 0,
  rawAnsi: false,
  bytesPerRow: null,
};

/** The bytes `[from, to)`. */
export interface ByteRange {
  readonly from: number;
  readonly to: number;
}

/** Two caret offsets. Either may come first on screen; what lies between them on screen is selected. */
export interface Selection {
  readonly anchor: number;
  readonly head: number;
}
