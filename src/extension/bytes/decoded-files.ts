/** The files behind "Decode Base64 Selection". Each has a private folder, which goes when its tab is closed. */
import { mkdir, mkdtemp, readdir, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { writing } from '../../engine/export/target';
import type { App } from '../app';
import type { SharedDocument } from '../editor/shared-document';
import { allTabs, textUri, viewerUri } from '../opening/tabs';
import { oneEach } from '../services/lifetime';
import { logUnexpected } from '../services/notify';

/** A window that was closed with such a tab open may come back for it. After this long it is taken not to. */
const KEPT_MILLISECONDS = 7 * 24 * 3600 * 1000;

const rootOf = ({ context }: App): string => join(context.globalStorageUri.fsPath, 'decoded');

async function removeUnlessShown(folder: string): Promise<void> {
  const shown = allTabs().map((tab) => viewerUri(tab) ?? textUri(tab));
  if (!shown.some((uri) => uri && dirname(uri.fsPath) === folder))
    await rm(folder, { recursive: true, force: true });
}

async function sweep(root: string): Promise<void> {
  for (const folder of (await readdir(root)).map((name) => join(root, name))) {
    const stats = await stat(folder).catch(() => null);
    if (stats && Date.now() - stats.mtimeMs > KEPT_MILLISECONDS) await removeUnlessShown(folder);
  }
}

/** Lends `use` a path to write and to open. */
export async function withDecodedFile(
  app: App,
  name: string,
  use: (path: string) => Promise<void>,
): Promise<void> {
  const root = rootOf(app);
  const folder = await writing(root, async () => {
    await mkdir(root, { recursive: true, mode: 0o700 });
    return mkdtemp(join(root, 'tab-'));
  });
  sweep(root).catch(logUnexpected);
  try {
    await use(join(folder, name.replace(/[^\p{L}\p{N}.@_-]/gu, '_')));
  } catch (error) {
    await rm(folder, { recursive: true, force: true });
    throw error;
  }
}

/** The tab's own closing reaches the extension a moment after its document's. */
const CLOSING_MILLISECONDS = 1000;

export const removeWhenClosed = oneEach((shared: SharedDocument): void => {
  const folder = dirname(shared.uri.fsPath);
  if (shared.uri.scheme !== 'file' || dirname(folder) !== rootOf(shared.app)) return;
  shared.own(() =>
    setTimeout(() => void removeUnlessShown(folder).catch(logUnexpected), CLOSING_MILLISECONDS),
  );
});
