/** CSS colours, all of them from the theme. */
import type { AnsiColor } from '../model/rows';

/** The colour with a theme id such as `editorOverviewRuler.errorForeground`. */
export function themeColor(id: string): string {
  return `var(--vscode-${id.replaceAll('.', '-')})`;
}

const ANSI_NAMES = ['Black', 'Red', 'Green', 'Yellow', 'Blue', 'Magenta', 'Cyan', 'White'];

export function ansiColor(color: AnsiColor): string {
  if (typeof color === 'string') return color;
  return themeColor(`terminal.ansi${color < 8 ? '' : 'Bright'}${ANSI_NAMES[color % 8]}`);
}

const HUES = ['Blue', 'Green', 'Magenta', 'Yellow', 'Cyan', 'Red'].map((name) =>
  themeColor(`terminal.ansi${name}`),
);

/** Six hues, then each of them mixed with two others. */
const PALETTE = [
  ...HUES,
  ...[2, 1].flatMap((step) =>
    HUES.map((hue, index) => `color-mix(in oklch, ${hue}, ${HUES[(index + step) % HUES.length]} 40%)`),
  ),
];

/** Blue comes last, since it looks like the selection. */
export function pinColor(color: number): string {
  return HUES[(color + 1) % HUES.length];
}

/** The same in every file and session. Neighbouring numbers, as PIDs often are, get different colours. */
export function idColor(id: string): string {
  let hash = 0;
  for (let index = 0; index < id.length; index++) hash = (hash * 31 + id.charCodeAt(index)) % 1_000_003;
  return PALETTE[hash % PALETTE.length];
}
