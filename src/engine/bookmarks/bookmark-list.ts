// A document's bookmarks: what the store holds, and whether each still stands on the bytes it was set on.
import { hexDigits } from '../../model/byte-rows';
import { formatCount } from '../../model/format';
import { PLAIN_VIEW } from '../../model/view';
import type { Document } from '../document';
import { Emitter } from '../emitter';
import { hasCode, ViewerError } from '../errors';
import type { Bookmark, BookmarkStore } from './store';

/** Each is a file to read and two reads of the viewed file, whenever that opens. */
const MAX_BOOKMARKS = 2000;
export const MAX_NOTE_LENGTH = 1000;
const EXCERPT_LENGTH = 200;
const EXCERPT_BYTES = 16;

/** `unchecked`: the file cannot be read just now, or is not unpacked this far yet. */
export type Standing = 'valid' | 'stale' | 'unchecked';

export interface Entry {
  readonly bookmark: Bookmark;
  readonly standing: Standing;
}

export class BookmarkList {
  /** By offset. Replaced, never changed. */
  entries: readonly Entry[] = [];
  /** Stored files that this version cannot read. */
  unreadable = 0;
  private readonly changed = new Emitter();
  readonly onChange = this.changed.on;
  private turn: Promise<unknown> = Promise.resolve();
  /** The document as it was when the entries were last checked. */
  private checked = { generation: -1, size: 0 };

  constructor(
    private readonly doc: Document,
    private readonly store: BookmarkStore,
  ) {}

  /** Whether the document has changed in a way that could alter a standing. Appends rarely can. */
  get isOutdated(): boolean {
    const { generation, size, estimatedSize, unavailable } = this.doc.status();
    if (unavailable !== null || this.entries.length === 0) return false;
    if (generation !== this.checked.generation) return true;
    return this.entries.some(({ bookmark: { offset, length }, standing }) => {
      if (standing === 'valid') return false;
      const cameInReach = offset + length > this.checked.size && offset + length <= size;
      return cameInReach || (standing === 'unchecked' && estimatedSize === null);
    });
  }

  /** Reads the store, which another window may have changed, and checks every bookmark. */
  load(): Promise<void> {
    return this.inTurn(async () => {
      const { bookmarks, unreadable } = await this.store.read();
      this.unreadable = unreadable;
      this.set(await this.check(bookmarks));
    });
  }

  /** `asText` says whether the excerpt is the row's text or the bytes in hex. */
  add(offset: number, asText: boolean, note = ''): Promise<void> {
    return this.inTurn(async () => {
      if (this.entries.length >= MAX_BOOKMARKS) {
        throw new ViewerError('input', `A file can have at most ${formatCount(MAX_BOOKMARKS)} bookmarks.`);
      }
      const anchorage = await this.doc.run('anchorAt', { offset });
      await this.put([{ ...anchorage, ...(await this.describe(offset, asText)), note }]);
    });
  }

  /** Changes the notes of bookmarks, or brings removed ones back. */
  save(bookmarks: readonly Bookmark[]): Promise<void> {
    return this.inTurn(() => this.put(bookmarks));
  }

  remove(bookmarks: readonly Bookmark[]): Promise<void> {
    return this.inTurn(async () => {
      for (const bookmark of bookmarks) await this.store.remove(bookmark);
      this.set(this.without(bookmarks));
    });
  }

  private async put(bookmarks: readonly Bookmark[]): Promise<void> {
    if (bookmarks.some(({ note }) => note.length > MAX_NOTE_LENGTH)) {
      throw new ViewerError('input', `A note can have at most ${formatCount(MAX_NOTE_LENGTH)} characters.`);
    }
    for (const bookmark of bookmarks) await this.store.save(bookmark);
    this.set(await this.check([...this.without(bookmarks).map(({ bookmark }) => bookmark), ...bookmarks]));
  }

  private without(bookmarks: readonly Bookmark[]): Entry[] {
    const keyOf = ({ offset, digest }: Bookmark): string => `${offset} ${digest}`;
    const unwanted = new Set(bookmarks.map(keyOf));
    return this.entries.filter(({ bookmark }) => !unwanted.has(keyOf(bookmark)));
  }

  private async describe(offset: number, asText: boolean): Promise<Pick<Bookmark, 'excerpt' | 'line'>> {
    const view = asText ? PLAIN_VIEW : ({ ...PLAIN_VIEW, mode: 'hex', bytesPerRow: 1 } as const);
    const { rows } = await this.doc.page({
      view,
      anchor: offset,
      above: 0,
      below: asText ? 1 : EXCERPT_BYTES,
    });
    const text = asText
      ? (rows.at(0)?.text ?? '')
      : rows.flatMap(({ bytes = [] }) => bytes.map(hexDigits)).join(' ');
    return { excerpt: text.trim().slice(0, EXCERPT_LENGTH), line: rows.at(0)?.line ?? null };
  }

  private async check(bookmarks: readonly Bookmark[]): Promise<Entry[]> {
    const { generation, size, estimatedSize } = this.doc.status();
    const anchorages = bookmarks.map(({ offset, length, digest }) => ({ offset, length, digest }));
    const holding =
      bookmarks.length === 0
        ? []
        : await this.doc.run('checkAnchorages', { anchorages }).catch((error: unknown) => {
            if (hasCode(error, 'changed') || hasCode(error, 'unavailable')) return null;
            throw error;
          });
    this.checked = { generation, size };
    return bookmarks.map((bookmark, index) => {
      const isAhead = estimatedSize !== null && bookmark.offset + bookmark.length > size;
      return { bookmark, standing: holding?.[index] ? 'valid' : !holding || isAhead ? 'unchecked' : 'stale' };
    });
  }

  private set(entries: Entry[]): void {
    this.entries = entries.sort((a, b) => a.bookmark.offset - b.bookmark.offset);
    this.changed.fire();
  }

  /** Resolves once all that was asked for before has ended. */
  settled(): Promise<void> {
    return this.inTurn(() => Promise.resolve());
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => undefined);
    return result;
  }
}
