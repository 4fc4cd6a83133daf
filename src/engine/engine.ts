import { CacheStore } from './cache/store';
import { Document } from './document';
import { hasCode } from './errors';
import { Pool } from './scan/pool';
import { GzipOrigin } from './source/gzip/gzip-origin';
import { type Location, openOrigin } from './source/open-origin';
import type { Choices } from './text/survey';
import { DEFAULT_TUNING, type Tuning } from './tuning';

export interface EngineOptions {
  /** The folder that holds `worker.js` and `kernels.wasm`. */
  readonly distDir: string;
  readonly tuning?: Partial<Tuning>;
  /** The folder of the index cache. Without it nothing is cached. */
  readonly cacheDir?: string;
}

/** Opens documents, and owns the workers they share. With no document open it holds nothing. */
export class Engine {
  readonly tuning: Tuning;
  readonly pool: Pool;
  /** Serves the documents that are opened from now on. */
  cache: CacheStore | null;
  private users = 0;

  constructor(options: EngineOptions) {
    this.tuning = { ...DEFAULT_TUNING, ...options.tuning };
    this.pool = new Pool(options.distDir, this.tuning);
    this.cache = options.cacheDir === undefined ? null : new CacheStore(options.cacheDir);
  }

  /** `signal` stops the wait for a server. */
  async open(location: Location, choices: Choices = {}, signal?: AbortSignal): Promise<Document> {
    this.users++;
    this.pool.warm();
    const origin = await openOrigin(location, this.tuning, signal).catch(async (error: unknown) => {
      await this.release();
      throw error;
    });
    const document = new Document(origin, this.pool, this.tuning, () => this.release());
    try {
      if (this.cache) await document.cache.load(this.cache);
      if (origin instanceof GzipOrigin) await origin.prepare(document);
      await document.reinterpret(choices).catch((error: unknown) => {
        // A layout whose regex never ends must not keep its file shut, since it is changed from inside the file.
        if (!hasCode(error, 'stalled')) throw error;
        return document.reinterpret({ ...choices, layout: undefined });
      });
      return document;
    } catch (error) {
      await document.close();
      throw error;
    }
  }

  private async release(): Promise<void> {
    if (--this.users === 0) await this.pool.drain();
  }
}
