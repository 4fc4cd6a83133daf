/** Base64 in the file, decoded to a file of the user's or into a new tab. */
import { extname, parse } from 'node:path';
import * as vscode from 'vscode';
import { type DecodeRequest, exportDecodedBase64 } from '../../engine/bytes/decode';
import { Base64Error } from '../../engine/bytes/group-decoder';
import { cancelled, ViewerError } from '../../engine/errors';
import { indexOfOffset, offsetOfIndex } from '../../model/row-text';
import type { ByteRange } from '../../model/view';
import type { Viewer } from '../editor/viewer';
import { lowerFloorFor } from '../follow/clear-view';
import { runJob } from '../services/job';
import { refuseWith } from '../services/notify';
import { announceOutput, pickOutputFile, unpackedName } from '../services/output-path';
import { withDecodedFile } from './decoded-files';
import { optionsOf } from './options';
import { pickRange, selectedBytes } from './range';

async function decode(viewer: Viewer, request: DecodeRequest, path: string): Promise<void> {
  try {
    await runJob(viewer, 'Decoding base64', (job) => exportDecodedBase64(viewer.doc, request, path, job));
  } catch (error) {
    if (!(error instanceof Base64Error)) throw error;
    void refuseWith(error.message, 'Go There').then((choice) => {
      if (!choice || viewer.signal.aborted) return;
      viewer.editor.panel.reveal();
      lowerFloorFor(viewer, error.offset);
      viewer.jump(error.offset);
    });
    throw cancelled();
  }
}

export async function decodeToFile(viewer: Viewer, args: readonly unknown[]): Promise<void> {
  const title = 'Decode Base64 to File';
  const given = optionsOf(args, ['range', 'path']);
  const range = await pickRange(viewer, given.range, title);
  // `photo.png.b64` suggests `photo.png`.
  const { name, ext } = parse(unpackedName(viewer));
  const naming =
    /^\.(b|base)64$/i.test(ext) && extname(name)
      ? { extension: '' }
      : { suffix: '.decoded', extension: '.bin' };
  const path = await pickOutputFile(viewer, given.path, { title, ...naming });
  await decode(viewer, { ...range, ignoreBlanks: range.from !== undefined }, path);
  announceOutput(path);
}

/** A double click would stop at the first `+` or `/`, so the run of base64 at the cursor needs no selecting. */
async function runAtCursor(viewer: Viewer): Promise<ByteRange> {
  const row = viewer.view.mode === 'text' ? await viewer.cursorRow() : undefined;
  const at = row ? indexOfOffset(row, viewer.cursor) : 0;
  for (const { index, 0: run } of row?.text.matchAll(/[\w+/-]{2,}={0,2}/g) ?? []) {
    const end = index + run.length;
    if (!row || at < index || at > end || (at === end && /[\w+/-]/.test(row.text.charAt(end)))) continue;
    const isCut = (index === 0 && row.continued) || (end === row.text.length && row.continues);
    if (!isCut) return { from: offsetOfIndex(row, index), to: offsetOfIndex(row, end) };
  }
  throw new ViewerError('input', 'Select the base64 to decode first.');
}

/** The new tab is a viewer, which shows text as text and anything else in hex, at any size. */
export async function decodeSelection(viewer: Viewer): Promise<void> {
  const selected = await selectedBytes(viewer);
  const range = selected.from < selected.to ? selected : await runAtCursor(viewer);
  const name = `${viewer.shared.name.slice(0, 60)}@${range.from}.decoded`;
  await withDecodedFile(viewer.app, name, async (path) => {
    await decode(viewer, { ...range, ignoreBlanks: true }, path);
    await vscode.commands.executeCommand('hugeFile.open', vscode.Uri.file(path));
  });
}
