// One document's entry in the index cache. The origin vouches for the bytes; each part of the engine adds a
// section, with what its numbers depend on and the size that the document had then.
import { isDeepStrictEqual } from 'node:util';
import type { Tracker } from '../tracker';
import type { Section } from './entry';
import type { CacheStore } from './store';

export interface CachedPart {
  /** A JSON value: all that the saved numbers depend on, apart from the bytes. */
  basis(): unknown;
  /** Bytes scanned so far. The part is saved when this rises. */
  readonly covered: number;
  save(): Section | null;
}

/** It holds for the document's first `size` bytes. */
export interface KeptSection extends Section {
  readonly size: number;
}

interface Wrapper {
  readonly basis: unknown;
  readonly size: number;
  readonly covered: number;
  readonly meta: unknown;
}

const ORIGIN = 'origin';
/** The most work that a crash loses at first. Later, a sixteenth of what is done, or `PATIENT_MS` of it. */
const SAVE_MS = 1000;
const WORTHWHILE_SHARE = 1 / 16;
/** A log that is being followed gains a little all the time. */
const PATIENT_MS = 10_000;

const asJson = (value: unknown): unknown => JSON.parse(JSON.stringify(value));

export class DocumentCache {
  private readonly parts = new Map<string, CachedPart>();
  /** As loaded or last saved, and the edition of the bytes that they are of. */
  private sections: Partial<Record<string, Section>> = {};
  private edition = 0;
  private store: CacheStore | null = null;
  /** For each part, what it covered when it was loaded or last saved. */
  private readonly saved = new Map<string, number>();
  private savedAt = performance.now();
  private timer: NodeJS.Timeout | undefined;
  private writing = Promise.resolve();

  constructor(private readonly doc: Tracker) {}

  /** Call it before anything is read. A gzip origin takes up its pass where the entry has it. */
  async load(store: CacheStore): Promise<void> {
    const { origin } = this.doc;
    this.store = store;
    this.doc.onStatus(() => this.schedule());
    const { [ORIGIN]: stamp, ...sections } = (await store.load(origin.key)) ?? {};
    if (!stamp || !(await origin.resume(stamp).catch(() => false))) return;
    this.sections = sections;
    this.saved.set(ORIGIN, this.unpacked);
  }

  /** Has the part saved from now on, and returns what was saved under this name on the same basis. */
  keep(name: string, part: CachedPart): KeptSection | null {
    this.dropOutdated();
    this.parts.set(name, part);
    this.saved.set(name, 0);
    const section = this.sections[name];
    if (!section) return null;
    const { basis, size, covered, meta } = section.meta as Wrapper;
    if (size > this.doc.size || !isDeepStrictEqual(basis, this.basisOf(part))) return null;
    this.saved.set(name, covered);
    return { meta, data: section.data, size };
  }

  /** Saves what is new, as the document is at this call. A cache that cannot be written is no failure. */
  flush(): Promise<void> {
    const { doc, store } = this;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.dropOutdated();
    const news = this.news();
    if (!store || news.length === 0 || !doc.current) return this.writing;
    for (const [name, covered] of news) {
      this.saved.set(name, covered);
      const part = this.parts.get(name);
      const section = part?.save();
      if (!part || !section) continue;
      const { meta, data } = section;
      const wrapper = {
        basis: this.basisOf(part),
        size: doc.size,
        covered,
        meta: asJson(meta),
      } satisfies Wrapper;
      this.sections[name] = { meta: wrapper, data: data.map((table) => new Uint8Array(table)) };
    }
    this.savedAt = performance.now();
    const entry = { ...this.sections, [ORIGIN]: doc.origin.stamp() };
    this.writing = this.writing.then(() => store.save(doc.origin.key, entry)).catch(() => undefined);
    return this.writing;
  }

  /** The first page alone is not worth an entry. */
  private get unpacked(): number {
    const { origin, tuning } = this.doc;
    return origin.packed && origin.size > tuning.gzipHeadBytes ? origin.size : 0;
  }

  private basisOf(part: CachedPart): unknown {
    return asJson([this.doc.tuning.blockSize, part.basis()]);
  }

  private news(): [name: string, covered: number][] {
    const covered = [...this.parts].map(([name, part]): [string, number] => [name, part.covered]);
    covered.push([ORIGIN, this.unpacked]);
    return covered.filter(([name, bytes]) => bytes > (this.saved.get(name) ?? 0));
  }

  private dropOutdated(): void {
    if (this.edition === this.doc.edition) return;
    this.edition = this.doc.edition;
    this.sections = {};
    this.saved.clear();
  }

  private schedule(): void {
    if (this.doc.closed) return;
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      const news = this.news();
      const worthwhile = ([name, bytes]: [string, number]): boolean =>
        bytes - (this.saved.get(name) ?? 0) >= bytes * WORTHWHILE_SHARE;
      if (news.some(worthwhile) || performance.now() - this.savedAt > PATIENT_MS) void this.flush();
      else if (news.length > 0) this.schedule();
    }, SAVE_MS).unref();
  }
}
