// A census as a section of the index cache. The cache vouches for the bytes, the basis and the version.
import type { IdField } from '../../model/log';
import type { Section } from '../cache/entry';
import type { Tallies } from './census-task';
import type { PackedTally } from './tally';

export interface SavedCensus {
  /** 0 for each block whose lines are in the tallies, and -1 for the others. */
  readonly counted: Int8Array;
  readonly tallies: Tallies;
}

type Meta = readonly (Pick<PackedTally, 'regionSize' | 'unlistedLines'> & { readonly field: IdField })[];

const TABLES_PER_FIELD = 6;

export function encodeCensus({ counted, tallies }: SavedCensus): Section {
  const entries = Object.entries(tallies) as [IdField, PackedTally][];
  const fields = entries.map(([field, { regionSize, unlistedLines }]) => ({
    field,
    regionSize,
    unlistedLines,
  }));
  const tables = entries
    .flatMap(([, { ids, names, rows, regions }]) => [
      ids.bytes,
      ids.ends,
      names.bytes,
      names.ends,
      rows,
      regions,
    ])
    .map(({ buffer }) => new Uint8Array(buffer));
  return { meta: fields satisfies Meta, data: [new Uint8Array(counted.buffer), ...tables] };
}

export function decodeCensus({ meta, data: [counted, ...tables] }: Section): SavedCensus {
  const tallies = (meta as Meta).map(({ field, ...totals }, index): [IdField, PackedTally] => {
    const [ids, idEnds, names, nameEnds, rows, regions] = tables.slice(index * TABLES_PER_FIELD);
    return [
      field,
      {
        ids: { bytes: ids, ends: new Uint32Array(idEnds.buffer) },
        names: { bytes: names, ends: new Uint32Array(nameEnds.buffer) },
        rows: new Float64Array(rows.buffer),
        regions: new Int32Array(regions.buffer),
        ...totals,
      },
    ];
  });
  return { counted: new Int8Array(counted.buffer), tallies: Object.fromEntries(tallies) };
}
