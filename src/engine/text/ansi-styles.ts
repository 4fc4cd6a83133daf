/**
 * Turns the colour and effect sequences (SGR) of one row into spans of its stripped text.
 *
 * The `anser` package does not serve here: it leaves hyperlinks and character set sequences in its output,
 * so its positions disagree with `stripEscapes`, and it does not read the colon forms such as `38:2::r:g:b`.
 * Each row starts unstyled, since rows are read from any offset and in either direction.
 */
import type { AnsiColor, AnsiEffect, StyleSpan } from '../../model/rows';
import { splitEscapes } from './ansi';

interface Pen {
  foreground: AnsiColor | undefined;
  background: AnsiColor | undefined;
  readonly effects: Set<AnsiEffect>;
}

/** What follows ESC in a sequence that sets styles. */
const STYLE_SEQUENCE = /^\[([\d;:]*)m$/;

const EFFECT_SET_BY: Readonly<Partial<Record<number, AnsiEffect>>> = {
  1: 'bold',
  2: 'dim',
  3: 'italic',
  4: 'underline',
  7: 'reverse',
  9: 'strikethrough',
  21: 'underline',
};

const EFFECTS_CLEARED_BY: Readonly<Partial<Record<number, readonly AnsiEffect[]>>> = {
  22: ['bold', 'dim'],
  23: ['italic'],
  24: ['underline'],
  27: ['reverse'],
  29: ['strikethrough'],
};

const SET_FOREGROUND = 38;
const SET_BACKGROUND = 48;
/** Not drawn, but its arguments must not be taken for codes. */
const SET_UNDERLINE_COLOR = 58;
const FROM_PALETTE = 5;
const FROM_RGB = 2;

/** The styled stretches of `stripEscapes(text)`, in order and without overlap. */
export function stylesOf(text: string): StyleSpan[] {
  const spans: StyleSpan[] = [];
  const pen: Pen = { foreground: undefined, background: undefined, effects: new Set() };
  let removed = 0;
  let start = 0;
  const drawTo = (end: number): void => {
    const span = end > start ? spanOf(pen, start, end) : null;
    if (span) spans.push(span);
    start = end;
  };
  for (const escape of splitEscapes(text)) {
    const parameters = STYLE_SEQUENCE.exec(text.slice(escape.start + 1, escape.end))?.[1];
    if (parameters !== undefined) {
      drawTo(escape.start - removed);
      applyParameters(pen, parameters.split(';'));
    }
    removed += escape.end - escape.start;
  }
  drawTo(text.length - removed);
  return spans;
}

function spanOf({ foreground, background, effects }: Pen, start: number, end: number): StyleSpan | null {
  if (foreground === undefined && background === undefined && effects.size === 0) return null;
  return {
    start,
    end,
    ...(foreground !== undefined && { foreground }),
    ...(background !== undefined && { background }),
    ...(effects.size > 0 && { effects: [...effects] }),
  };
}

function applyParameters(pen: Pen, parameters: readonly string[]): void {
  for (let index = 0; index < parameters.length; index++) {
    const [code = 0, ...afterColons] = (parameters[index] ?? '').split(':').map(Number);
    if (code !== SET_FOREGROUND && code !== SET_BACKGROUND && code !== SET_UNDERLINE_COLOR) {
      // `4:0` is "underline style: none".
      applyCode(pen, code === 4 && afterColons[0] === 0 ? 24 : code);
      continue;
    }
    let color = afterColons;
    if (color.length === 0) {
      const length = Number(parameters[index + 1]) === FROM_RGB ? 4 : 2;
      color = parameters.slice(index + 1, index + 1 + length).map(Number);
      index += length;
    }
    if (code === SET_FOREGROUND) pen.foreground = extendedColor(color) ?? pen.foreground;
    if (code === SET_BACKGROUND) pen.background = extendedColor(color) ?? pen.background;
  }
}

function applyCode(pen: Pen, code: number): void {
  if (code === 0) pen.effects.clear();
  if (code === 0 || code === 39) pen.foreground = undefined;
  if (code === 0 || code === 49) pen.background = undefined;
  if (code >= 30 && code <= 37) pen.foreground = code - 30;
  if (code >= 40 && code <= 47) pen.background = code - 40;
  if (code >= 90 && code <= 97) pen.foreground = code - 90 + 8;
  if (code >= 100 && code <= 107) pen.background = code - 100 + 8;
  const effect = EFFECT_SET_BY[code];
  if (effect) pen.effects.add(effect);
  for (const cleared of EFFECTS_CLEARED_BY[code] ?? []) pen.effects.delete(cleared);
}

/** Reads `5, index` or `2, [colour space,] red, green, blue`. Undefined when malformed. */
function extendedColor([form, ...values]: readonly number[]): AnsiColor | undefined {
  if (!values.every((value) => value <= 255)) return undefined;
  if (form === FROM_PALETTE && values[0] !== undefined) return paletteColor(values[0]);
  if (form === FROM_RGB && values.length >= 3) return hexColor(values.slice(0, 4).slice(-3));
  return undefined;
}

/** xterm's palette: the 16 theme colours, a 6 x 6 x 6 cube, then 24 greys. */
function paletteColor(index: number): AnsiColor {
  if (index < 16) return index;
  if (index >= 232) return hexColor(new Array<number>(3).fill(8 + 10 * (index - 232)));
  const steps = [36, 6, 1].map((weight) => Math.floor((index - 16) / weight) % 6);
  return hexColor(steps.map((step) => (step === 0 ? 0 : 55 + 40 * step)));
}

function hexColor(channels: readonly number[]): string {
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}
