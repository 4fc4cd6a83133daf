/** What has been looked for, across files and sessions. The arrow keys in the find box go through it. */
import { isString, listOf } from '../../protocol/shape';
import type { Viewer } from '../editor/viewer';
import type { MemoryKind } from '../services/memory';
import { reportError } from '../services/notify';

const HISTORY: MemoryKind<readonly string[]> = { name: 'findHistory', version: 1, accepts: listOf(isString) };

/** More than anyone steps back through. */
const MAX_ENTRIES = 50;

export function publishHistory(viewer: Viewer): void {
  viewer.publish('findHistory', viewer.app.memory.recall(HISTORY, null) ?? []);
}

export function addToHistory(viewer: Viewer, pattern: string): void {
  const known = viewer.app.memory.recall(HISTORY, null) ?? [];
  if (pattern === '' || known.at(-1) === pattern) return;
  store(viewer, [...known.filter((entry) => entry !== pattern), pattern].slice(-MAX_ENTRIES));
}

export function clearHistory(viewer: Viewer): void {
  store(viewer, []);
}

function store({ app }: Viewer, entries: readonly string[]): void {
  app.memory.remember(HISTORY, null, entries).catch(reportError);
  for (const editor of app.editors) editor.viewer?.publish('findHistory', entries);
}
