/** Where the bytes come from: gzip, URLs, and the cache of their indexes. */
import type { Feature } from '../feature';
import { clearIndexCache } from './cache';
import { attachGzip, openGzipAtCursor, showBytes } from './gzip';
import { attachRemote } from './remote';
import { downloadUrl, openUrl, reenterUrl } from './urls';

export const sources: Feature = {
  commands: {
    'hugeFile.showCompressedBytes': (viewer) => showBytes(viewer, 'compressed'),
    'hugeFile.showUnpackedBytes': (viewer) => showBytes(viewer, 'unpacked'),
    'hugeFile.openGzipAtCursor': openGzipAtCursor,
    'hugeFile.allowDownload': ({ doc }) => doc.downloads.answer(true),
    'hugeFile.declineDownload': ({ doc }) => doc.downloads.answer(false),
  },
  globalCommands: {
    'hugeFile.openUrl': openUrl,
    'hugeFile.reenterUrl': reenterUrl,
    'hugeFile.downloadUrl': downloadUrl,
    'hugeFile.clearIndexCache': clearIndexCache,
  },
  attach(viewer) {
    attachRemote(viewer);
    attachGzip(viewer);
  },
};
