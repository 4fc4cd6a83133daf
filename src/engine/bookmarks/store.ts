// Bookmarks on disk: a folder for each viewed file, and in it one small file for each bookmark. Adding or
// removing one is then a single atomic operation that touches no other, so two windows need no lock and
// neither can undo the other's work. What this version cannot read is left exactly as it is.
import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { systemCode } from '../errors';
import { writeOutput } from '../export/output';
import { writing } from '../export/target';
import { crypto } from '../lazy';
import type { Anchorage } from './anchorage';

const VERSION = 1;

export interface Bookmark extends Anchorage {
  /** The start of the row when it was marked, so that it can be told what a stale bookmark was. */
  readonly excerpt: string;
  readonly line: number | null;
  readonly note: string;
}

export interface StoredBookmarks {
  /** By offset. */
  readonly bookmarks: Bookmark[];
  /** Damaged, or written by a newer version. */
  readonly unreadable: number;
}

const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;

function parse(text: string): Bookmark | null {
  try {
    const value = JSON.parse(text) as Record<string, unknown>;
    const valid =
      value.version === VERSION &&
      isCount(value.offset) &&
      isCount(value.length) &&
      (value.line === null || isCount(value.line)) &&
      [value.digest, value.excerpt, value.note].every((field) => typeof field === 'string') &&
      /^[\da-f]+$/.test(value.digest as string);
    return valid ? (value as unknown as Bookmark) : null;
  } catch {
    return null;
  }
}

function unlessMissing<T>(fallback: T): (error: unknown) => T {
  return (error) => {
    if (systemCode(error) === 'ENOENT') return fallback;
    throw error;
  };
}

/** The version is in the name too, so that saving never replaces another version's file. */
const fileName = ({ offset, digest }: Anchorage): string => `${offset}-${digest}.v${VERSION}.json`;

export class BookmarkStore {
  private readonly folder: string;

  /** `key` names the viewed file. Only its hash is stored. */
  constructor(root: string, key: string) {
    this.folder = join(root, crypto().createHash('sha256').update(key).digest('hex').slice(0, 32));
  }

  async read(): Promise<StoredBookmarks> {
    const names = await readdir(this.folder).catch(unlessMissing([]));
    const bookmarks: Bookmark[] = [];
    let unreadable = 0;
    for (const name of names.filter((entry) => entry.endsWith('.json'))) {
      const text = await readFile(join(this.folder, name), 'utf8').catch(unlessMissing(null));
      if (text === null) continue;
      const bookmark = parse(text);
      if (bookmark && fileName(bookmark) === name) bookmarks.push(bookmark);
      else unreadable++;
    }
    return { bookmarks: bookmarks.sort((a, b) => a.offset - b.offset), unreadable };
  }

  /** Adds the bookmark or updates it. Properties that it was read with are kept, known or not. */
  async save(bookmark: Bookmark): Promise<void> {
    await writing(this.folder, () => mkdir(this.folder, { recursive: true, mode: 0o700 }));
    const text = JSON.stringify({ version: VERSION, ...bookmark });
    await writeOutput({ path: join(this.folder, fileName(bookmark)), viewed: [] }, {}, (write) =>
      write(Buffer.from(text)),
    );
  }

  async remove(bookmark: Bookmark): Promise<void> {
    await writing(this.folder, () => rm(join(this.folder, fileName(bookmark)), { force: true }));
  }
}
