/** How an escape sequence's colours are drawn. A program picks them for one background, and the theme may have another. */
import type { AnsiColor, StyleSpan } from '../../../model/rows';
import { ansiColor } from '../../colors';

const BLACK = 0;
/** Brightness, from 0 to 1, beyond which text is lost on a dark or on a light theme. */
const LEGIBLE = { from: 0.2, to: 0.8 };

/** The class that lets a theme of the same kind move this colour towards its own text. */
function extremeOf(color: AnsiColor): string[] {
  if (typeof color === 'number') return color === BLACK ? ['ansi-darkest'] : [];
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16) / 255);
  const brightness = 0.299 * red + 0.587 * green + 0.114 * blue;
  return brightness < LEGIBLE.from ? ['ansi-darkest'] : brightness > LEGIBLE.to ? ['ansi-lightest'] : [];
}

const blackOrWhiteOn = (color: string): string => `oklch(from ${color} clamp(0, (0.62 - l) * 1000, 1) 0 0)`;

export function ansiLook(span: StyleSpan): { classes: string[]; style: Record<string, string> } {
  const { effects = [] } = span;
  const classes = effects.map((effect) => `ansi-${effect}`);
  const reverse = effects.includes('reverse');
  const [fore, back] = reverse ? [span.background, span.foreground] : [span.foreground, span.background];
  if (back === undefined && !reverse) {
    if (fore === undefined) return { classes, style: {} };
    return { classes: [...classes, ...extremeOf(fore)], style: { color: ansiColor(fore) } };
  }
  const backgroundColor = back === undefined ? 'var(--vscode-editor-foreground)' : ansiColor(back);
  const color = fore === undefined ? blackOrWhiteOn(backgroundColor) : ansiColor(fore);
  return { classes, style: { color, backgroundColor } };
}
