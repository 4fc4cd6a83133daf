import type { Layout, LayoutChoice } from '../../model/layout';
import type { TextFormat } from '../../model/status';
import { detectLayout } from '../log/detect';
import type { OpenFile } from '../scan/open-file';
import { stripEscapes } from './ansi';
import { detectFormat, type FormatChoice } from './detect-format';
import { takeSamples } from './samples';

/** What the user has chosen for a file. The rest is detected. */
export interface Choices extends FormatChoice {
  readonly layout?: LayoutChoice;
}

/** How a file's bytes are to be read. */
export interface Reading {
  readonly format: TextFormat;
  readonly layout: Layout | null;
}

/** The task that finds a file's encoding, line ending and layout from samples. */
export function survey({ source }: OpenFile, args: { choices: Choices; spread: boolean }): Reading {
  const samples = takeSamples(source, args.spread);
  const { format, texts } = detectFormat(samples, args.choices);
  const ending = format.terminator === 'lf' ? /\r{0,2}\n/ : /\n{0,2}\r/;
  const runs = texts.map((text, index) => {
    const lines = stripEscapes(text).split(ending);
    const whole = samples[index].atEnd && lines.at(-1) !== '';
    return lines.slice(index === 0 ? 0 : 1, whole ? undefined : -1);
  });
  return { format, layout: detectLayout(format.binary ? [] : runs, args.choices.layout) };
}
