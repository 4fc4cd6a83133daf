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

export interface SurveyArgs {
  readonly choices: Choices;
  /** Samples are taken across the file, and not only from its head. */
  readonly spread: boolean;
}

/** The file's format, and runs of whole lines from across it without their escape sequences. */
export function sampleLines(
  { source }: OpenFile,
  { choices, spread }: SurveyArgs,
): { format: TextFormat; runs: string[][] } {
  const samples = takeSamples(source, spread);
  const { format, texts } = detectFormat(samples, choices);
  const ending = format.terminator === 'lf' ? /\r{0,2}\n/ : /\n{0,2}\r/;
  const runs = texts.map((text, index) => {
    const lines = stripEscapes(text).split(ending);
    const whole = samples[index].atEnd && lines.at(-1) !== '';
    return lines.slice(index === 0 ? 0 : 1, whole ? undefined : -1);
  });
  return { format, runs };
}

/** The task that finds a file's encoding, line ending and layout from samples. */
export function survey(file: OpenFile, args: SurveyArgs): Reading {
  const { format, runs } = sampleLines(file, args);
  return { format, layout: detectLayout(format.binary ? [] : runs, args.choices.layout) };
}
