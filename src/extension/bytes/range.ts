/** Which bytes a command acts on, and "Select Range". */
import * as vscode from 'vscode';
import type { ChosenRange } from '../../engine/bytes/pieces';
import { cancelled, ViewerError } from '../../engine/errors';
import { parseByteRange, RANGE_EXAMPLES } from '../../model/byte-range';
import { countOf, formatSize, hexOffset } from '../../model/format';
import type { ByteRange } from '../../model/view';
import { MAX_PAGE_ROWS } from '../../protocol/core';
import type { Viewer } from '../editor/viewer';
import { lowerFloorFor } from '../follow/clear-view';
import { choose } from '../services/choose';
import { runJob } from '../services/job';

const describe = ({ from, to }: ByteRange): string =>
  `${countOf(to - from, 'byte')}, from ${hexOffset(from)} up to ${hexOffset(to)}`;

/** Whether the view shows all of a range and in the file's order, as far as one page can tell. */
export async function isShownAsItIs(
  { doc, view, signal }: Viewer,
  { from, to }: ByteRange,
): Promise<boolean> {
  if (from === to || (!view.filter && view.reversal === 'none')) return true;
  const reach = async (below: number): Promise<number> => {
    let reached = from;
    for (const row of (await doc.page({ view, anchor: from, above: 0, below }, signal)).rows) {
      if (reached < row.offset || reached >= row.end) break;
      reached = row.end;
    }
    return reached;
  };
  // Most selections lie in one row, and then no further line has to be looked for.
  return (await reach(1)) >= to || (await reach(MAX_PAGE_ROWS)) >= to;
}

/** Throws if what is selected on screen is not what lies between the selection's ends in the file. */
export async function selectedBytes(viewer: Viewer): Promise<ByteRange> {
  const range = viewer.selectedRange;
  if (await isShownAsItIs(viewer, range)) return range;
  throw new ViewerError(
    'input',
    'The view is filtered or newest first, so the selection is not one run of bytes. Select within a line, or switch to hex.',
  );
}

/** A range without a start, as `+512`, starts at the cursor. */
function parse(viewer: Viewer, text: string, size: number): ByteRange | string {
  return parseByteRange(/^\s*(\+|\.\.)/.test(text) ? `${viewer.cursor}${text.trim()}` : text, size);
}

/** While a file is being unpacked, any size may yet be its own. */
function sizeLimit({ doc }: Viewer): number {
  return doc.status().estimatedSize === null ? doc.size : Number.MAX_SAFE_INTEGER;
}

/** Waits, if it must, until the range is unpacked. */
async function givenRange(viewer: Viewer, argument: unknown): Promise<ByteRange> {
  const within = (size: number): ByteRange => {
    const range = parse(viewer, typeof argument === 'string' ? argument : '', size);
    if (typeof range === 'string') throw new ViewerError('input', range);
    return range;
  };
  const { to } = within(sizeLimit(viewer));
  await runJob(viewer, 'Unpacking up to the range', (job) => viewer.doc.reach(to, job));
  return within(viewer.doc.size);
}

/** From a command's argument or, if something is selected, from the user. The whole file has no ends. */
export async function pickRange(viewer: Viewer, argument: unknown, title: string): Promise<ChosenRange> {
  const selected = viewer.selectedRange;
  const { edition } = viewer.doc;
  const { size, estimatedSize } = viewer.doc.status();
  const choices = [
    { value: 'selection', label: 'Selection', description: describe(selected) },
    { value: 'all', label: 'Whole file', description: formatSize(estimatedSize ?? size) },
  ];
  const scope = argument ?? (selected.from === selected.to ? 'all' : await choose(undefined, title, choices));
  if (scope === 'all') return {};
  if (scope !== 'selection') return { ...(await givenRange(viewer, scope)), edition };
  if (selected.from === selected.to) throw new ViewerError('input', 'Nothing is selected.');
  return { ...(await selectedBytes(viewer)), edition };
}

async function askRange(viewer: Viewer): Promise<string> {
  const { from, to } = viewer.selectedRange;
  const text = await vscode.window.showInputBox({
    title: 'Select Range',
    prompt: `Bytes such as ${RANGE_EXAMPLES}.`,
    value: from === to ? '' : `${hexOffset(from)}..${hexOffset(to)}`,
    validateInput(value) {
      if (value.trim() === '') return undefined;
      const range = parse(viewer, value, sizeLimit(viewer));
      if (typeof range === 'string') return range;
      const message = `Select ${range.to > viewer.doc.size ? 'this once it is unpacked' : describe(range)}.`;
      return { message, severity: vscode.InputBoxValidationSeverity.Info };
    },
  });
  if (!text?.trim()) throw cancelled();
  return text;
}

/** The argument is what would be typed. A filter or newest first would show other bytes, so hex takes over. */
export async function selectRange(viewer: Viewer, [argument]: readonly unknown[]): Promise<ByteRange> {
  const range = await givenRange(viewer, argument ?? (await askRange(viewer)));
  lowerFloorFor(viewer, range.from);
  if (!(await isShownAsItIs(viewer, range))) viewer.update({ mode: 'hex' });
  viewer.jump(range.from, range.to);
  return range;
}
