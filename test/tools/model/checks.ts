// Asks the engine what the editor asks, and compares each answer with the naive model's.
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import type { Document } from '../../../src/engine/document';
import { exportMatchOffsets } from '../../../src/engine/export/match-offsets';
import { exportView } from '../../../src/engine/export/view-export';
import type { FilterScan } from '../../../src/engine/query/filter-scan';
import type { Query } from '../../../src/model/query';
import type { Row } from '../../../src/model/rows';
import type { View } from '../../../src/model/view';
import { pages } from '../headless/paging';
import { query } from '../queries';
import { type Line, type NaiveFile, textOf } from './naive-file';

export async function allRows(doc: Document, view: View, scan: FilterScan | null, upwards = false) {
  const rows: Row[] = [];
  const walk = { view, scan, anchor: upwards ? 'bottom' : 'top', count: Infinity, upwards } as const;
  for await (const page of pages(doc, walk, 7)) rows.splice(upwards ? 0 : rows.length, 0, ...page);
  return rows;
}

/** Puts the pieces of long lines back together. */
export function joined(rows: readonly Row[]) {
  const lines: { offset: number; end: number; text: string; context: boolean; pid?: string }[] = [];
  for (const { offset, end, text, continued, context = false, pid } of rows) {
    const last = lines.at(-1);
    if (continued && last?.end === offset) Object.assign(last, { end, text: last.text + text });
    else lines.push({ offset, end, text, context, pid });
  }
  return lines;
}

const lineHolding = ({ lines }: NaiveFile, offset: number): Line =>
  lines.findLast((l) => l.offset <= offset)!;

export async function checkIndex(doc: Document, model: NaiveFile): Promise<void> {
  doc.index.start();
  await doc.index.whenDone();
  expect(doc.status()).toMatchObject({ size: model.bytes.length, lineCount: model.lines.length });
  const starts = await Promise.all(model.lines.map(({ number }) => doc.index.findLine(number)));
  expect(starts).toEqual(model.lines.map(({ offset }) => offset));
  expect(await doc.index.findLine(model.lines.length + 1)).toBeNull();
  for (const count of [1, 3, 1000]) {
    const expected = (model.lines.at(-count) ?? model.lines.at(0))?.offset ?? model.mark.length;
    expect(await doc.index.offsetFromEnd(count)).toBe(expected);
  }
}

/** Pages both ways, the first time while the filter's scan is still under way. */
export async function checkRows(doc: Document, model: NaiveFile, view: View, scan: FilterScan | null) {
  const shown = model.shown(view);
  const expected = shown.map((line) => {
    const { offset, end, context, pid } = line;
    return { offset, end, text: textOf(line, view.rawAnsi), context, pid };
  });
  const rows = await allRows(doc, view, scan);
  expect(joined(rows)).toEqual(expected);
  await scan?.whenDone();
  expect(scan?.status().count).toBe(
    view.filter ? model.passing(view.filter, view.rawAnsi).length : undefined,
  );
  const upwards = await allRows(doc, view, scan, true);
  expect(joined(upwards)).toEqual(expected);
  for (const { line, offset } of [...rows, ...upwards]) {
    expect([null, lineHolding(model, offset).number]).toContain(line);
  }
  const order = model.shown({ ...view, filter: null }).map(({ offset }) => offset);
  const gaps = shown.filter(({ offset }, i) => order[order.indexOf(offset) - 1] !== shown[i - 1]?.offset);
  expect(upwards.filter((row) => row.gapAbove).map((row) => row.offset)).toEqual(gaps.map((l) => l.offset));
}

/** Any byte is an anchor: its own row if that is shown, and otherwise the next one down. */
export async function checkAnchor(doc: Document, model: NaiveFile, view: View, anchor: number) {
  if (anchor < model.mark.length || anchor >= model.bytes.length) return;
  const order = model.shown({ ...view, filter: null, floor: 0 }).map(({ offset }) => offset);
  const place = order.indexOf(lineHolding(model, anchor).offset);
  const expected = model.shown(view).find(({ offset }) => order.indexOf(offset) >= place);
  const { rows, anchorIndex } = await doc.page({ view, anchor, above: 2, below: 2 });
  const row = rows.at(anchorIndex);
  expect(row && lineHolding(model, row.offset).offset).toBe(expected?.offset);
  if (expected?.offset === order[place]) expect(row!.offset <= anchor && anchor < row!.end).toBe(true);
}

export async function checkExport(doc: Document, model: NaiveFile, view: View, path: string): Promise<void> {
  await exportView(doc, { view }, path, {});
  const ending = doc.format.endings.replace('Mixed', 'LF').replace(/CR ?/g, '\r').replace(/LF ?/g, '\n');
  expect(readFileSync(path).toString('latin1')).toBe(model.exported(view, ending).toString('latin1'));
}

export async function checkHits(
  doc: Document,
  model: NaiveFile,
  { query, rawAnsi, from }: { query: Query; rawAnsi: boolean; from: number },
  path: string,
): Promise<void> {
  const hits = model.hits(query, rawAnsi);
  const scan = doc.search(query, { from, rawAnsi });
  await scan.whenDone();
  expect(scan.status().count).toBe(hits.length);
  const before = hits.filter(({ offset }) => offset < from);
  expect(await scan.next(from, false)).toEqual(hits[before.length] ?? null);
  expect(await scan.next(from, true)).toEqual(before.at(-1) ?? null);
  expect(await scan.rank(from)).toBe(before.length);
  scan.release();
  await exportMatchOffsets(doc, query, path, {}, rawAnsi);
  const listed = hits.map(({ offset }) => `${offset},${lineHolding(model, offset).number}\n`);
  expect(readFileSync(path, 'utf8')).toBe(`offset,line\n${listed.join('')}`);
}

/** The byte modes show every byte once, whatever the filter and the direction. */
export async function checkByteRows(doc: Document, { bytes }: NaiveFile, view: View): Promise<void> {
  const rows = await allRows(doc, view, null);
  const width = { hex: 16, bits: 6, base64: 57 }[view.mode];
  const expected = Array.from({ length: Math.ceil(bytes.length / width) }, (_, row) => {
    const part = bytes.subarray(row * width, (row + 1) * width);
    const digits = [...part].map((byte) => byte.toString(2).padStart(8, '0')).join(' ');
    const text = { hex: part.toString('hex').replace(/.{4}(?=.)/g, '$& '), bits: digits };
    return [row * width, [...part], expect.stringContaining(text[view.mode] ?? part.toString('base64'))];
  });
  expect(rows.map((row) => [row.offset, row.bytes, row.text])).toEqual(expected);
  const pattern = query('61 ??', 'bytes');
  const scan = doc.search(pattern);
  await scan.whenDone();
  scan.release();
  expect(scan.status().count).toBe(bytes.toString('latin1').match(/a./gs)?.length ?? 0);
}
