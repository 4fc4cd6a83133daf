/** The index cache's place in the extension's storage, and its size. */
import { join } from 'node:path';
import type * as vscode from 'vscode';
import { CacheStore } from '../../engine/cache/store';
import { formatSize } from '../../model/format';
import type { App } from '../app';
import { inform } from '../services/notify';
import { isMegabytes, MEGABYTE, onSettingChange, setting } from '../services/settings';

const SIZE_SETTING = 'hugeFile.indexCacheSizeMB';

const folderOf = ({ context }: App): string => join(context.globalStorageUri.fsPath, 'index-cache');

/** Gives the engine its cache, now and whenever the setting changes. */
export function provideCache(app: App): vscode.Disposable {
  const store = new CacheStore(folderOf(app));
  const apply = (): void => {
    store.maxBytes = setting(SIZE_SETTING, isMegabytes) * MEGABYTE;
    app.engine.cache = store.maxBytes > 0 ? store : null;
  };
  apply();
  return onSettingChange(SIZE_SETTING, apply);
}

/** Returns the bytes freed. */
export async function clearIndexCache(app: App): Promise<number> {
  const freed = await new CacheStore(folderOf(app)).clear();
  void inform(freed > 0 ? `Cleared ${formatSize(freed)} from the index cache.` : 'The index cache is empty.');
  return freed;
}
