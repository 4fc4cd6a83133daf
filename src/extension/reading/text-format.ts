/** The user's choice of encoding and line ending, which is remembered for the file. */
import * as vscode from 'vscode';
import { cancelled, ViewerError } from '../../engine/errors';
import type { FormatChoice } from '../../engine/text/detect-format';
import { ENCODINGS, findEncoding } from '../../model/encodings';
import { object, oneOf, optional } from '../../protocol/shape';
import type { SharedDocument } from '../editor/shared-document';
import type { Viewer } from '../editor/viewer';
import type { MemoryKind } from '../services/memory';

const FORMAT_CHOICE: MemoryKind<FormatChoice> = {
  name: 'format',
  version: 1,
  accepts: object<FormatChoice>({
    encoding: optional(oneOf(ENCODINGS.map(({ id }) => id))),
    terminator: optional(oneOf(['lf', 'cr'])),
  }),
};

/** What a user knows an encoding by, and may type to find it. */
const ENCODINGS_BY_USE: Readonly<Record<string, readonly string[]>> = {
  Western: ['windows-1252', 'iso-8859-1', 'iso-8859-15', 'cp437', 'cp850', 'macintosh'],
  'Central European': ['windows-1250', 'iso-8859-2'],
  'South European': ['iso-8859-3'],
  Cyrillic: ['windows-1251', 'iso-8859-5', 'koi8-r', 'cp866'],
  Greek: ['windows-1253', 'iso-8859-7'],
  Turkish: ['windows-1254', 'iso-8859-9'],
  Hebrew: ['windows-1255', 'iso-8859-8'],
  Arabic: ['windows-1256', 'iso-8859-6'],
  Baltic: ['windows-1257', 'iso-8859-4', 'iso-8859-13'],
  Vietnamese: ['windows-1258'],
  Nordic: ['iso-8859-10'],
  Thai: ['iso-8859-11'],
  Celtic: ['iso-8859-14'],
  Romanian: ['iso-8859-16'],
  Japanese: ['shift_jis'],
  'Simplified Chinese': ['gbk'],
  'Traditional Chinese': ['big5'],
  Korean: ['euc-kr'],
};

const AUTOMATIC = 'auto';

interface Option extends vscode.QuickPickItem {
  readonly id: string;
}

export function rememberedFormat(shared: SharedDocument): FormatChoice {
  return shared.recall(FORMAT_CHOICE) ?? {};
}

async function pick(title: string, options: readonly Option[], current: string): Promise<string> {
  const automatic: Option = { id: AUTOMATIC, label: 'Detect from Content' };
  const items = [automatic, ...options].map((option) =>
    option.id === current
      ? { ...option, description: [option.description, '(current)'].join(' ').trim() }
      : option,
  );
  const placeHolder = 'The file is read differently; it is not changed';
  const picked = await vscode.window.showQuickPick(items, {
    title,
    placeHolder,
    matchOnDescription: true,
    matchOnDetail: true,
  });
  if (!picked) throw cancelled();
  return picked.id;
}

async function choose(viewer: Viewer, change: FormatChoice): Promise<void> {
  const choices = { ...viewer.doc.choices, ...change };
  const { encoding, terminator } = choices;
  await viewer.doc.reinterpret(choices);
  viewer.shared.remember(FORMAT_CHOICE, (encoding ?? terminator) ? { encoding, terminator } : undefined);
}

/** The argument is an encoding's name, or `auto`. */
export async function changeEncoding(viewer: Viewer, [argument]: readonly unknown[]): Promise<void> {
  const useOf = (id: string): string | undefined =>
    Object.keys(ENCODINGS_BY_USE).find((use) => ENCODINGS_BY_USE[use].includes(id));
  const options = ENCODINGS.map(({ id, label }) => ({ id, label, description: useOf(id) }));
  const name = argument ?? (await pick('Change Encoding', options, viewer.doc.status().format.encoding));
  const encoding = typeof name === 'string' ? findEncoding(name)?.id : undefined;
  if (!encoding && name !== AUTOMATIC)
    throw new ViewerError('input', `${JSON.stringify(name)} is not a supported encoding.`);
  await choose(viewer, { encoding });
}

/** The argument is `lf`, `cr` or `auto`. */
export async function changeLineEnding(viewer: Viewer, [argument]: readonly unknown[]): Promise<void> {
  const options = [
    { id: 'lf', label: 'LF or CRLF', detail: 'Unix, Windows, or a mix of the two' },
    { id: 'cr', label: 'CR', detail: 'Classic Mac OS and some devices; also LF CR' },
  ];
  const name = argument ?? (await pick('Change Line Ending', options, viewer.doc.status().format.terminator));
  if (!(name === 'lf' || name === 'cr' || name === AUTOMATIC))
    throw new ViewerError('input', 'The line ending must be lf, cr or auto.');
  await choose(viewer, { terminator: name === AUTOMATIC ? undefined : name });
}
