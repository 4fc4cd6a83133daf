import type { Layout } from '../../model/layout';
import type { TextFormat } from '../../model/status';
import { createFieldReader, type FieldReader } from '../log/field-reader';
import type { ByteSource } from '../source/byte-source';
import type { SourceSpec } from '../source/open-source';
import { type Codec, codecFor } from '../text/codec';
import { Lines } from '../text/lines';
import type { Tuning } from '../tuning';
import { BlockTable, type TableData } from './block-table';
import type { Kernels } from './kernels/load';

/** A document at one moment, as every task receives it. */
export interface Snapshot {
  readonly source: SourceSpec;
  readonly format: TextFormat;
  readonly layout: Layout | null;
  readonly tuning: Tuning;
  /** Terminators per block, as far as they are counted. */
  readonly lineTable: TableData;
}

/** The last reader is kept, so that the next task finds its code already optimised. */
let lastReader: { key: string; reader: FieldReader } | undefined;

/** A snapshot opened in a worker for the length of one task. */
export class OpenFile {
  readonly format: TextFormat;
  readonly layout: Layout | null;
  readonly tuning: Tuning;
  readonly codec: Codec;
  readonly lineTable: BlockTable;
  readonly lines: Lines;
  private reader: FieldReader | undefined;

  constructor(
    private readonly snapshot: Snapshot,
    readonly source: ByteSource,
    readonly kernels: Kernels,
  ) {
    this.format = snapshot.format;
    this.layout = snapshot.layout;
    this.tuning = snapshot.tuning;
    this.codec = codecFor(snapshot.format.encoding);
    this.lineTable = new BlockTable(snapshot.lineTable);
    this.lines = new Lines(this);
  }

  /** Going back a little costs no unpacking and no request. */
  get rereadsCheaply(): boolean {
    return this.snapshot.source.kind === 'file';
  }

  /** The same snapshot, read through another source. */
  withSource(source: ByteSource): OpenFile {
    return new OpenFile(this.snapshot, source, this.kernels);
  }

  get fields(): FieldReader | null {
    if (!this.layout) return null;
    if (!this.reader) {
      const key = JSON.stringify(this.layout);
      if (lastReader?.key !== key) lastReader = { key, reader: createFieldReader(this.layout) };
      this.reader = lastReader.reader;
    }
    return this.reader;
  }
}
