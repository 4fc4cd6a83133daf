import { matchLevel, MOST, type Cursor, type Cursors } from './cursors';
import { share } from './sample';

/** Where the word under the cursors ends if not at a blank: at a separator that recurs, or before a time or a level. */
export function wordEnding(cursors: Cursors): { stop?: string; spaces?: boolean } {
  const last = cursors.tabbed ? '\t' : ((cursors.columns.at(-1)?.step.close ?? '') + cursors.open).slice(-1);
  const recurs = (mark: string): boolean =>
    share(cursors.all, ({ text, at }) => text.includes(mark, at)) >= 0.95;
  const attached = share(cursors.all, ({ text, at }) => text[at - 1] === last) >= MOST;
  if ((/^[|\t]$/.test(last) || (attached && /^[,;"]$/.test(last))) && recurs(last))
    return { stop: last, spaces: true };

  const words = cursors.all.map(({ text, at }) => /^\S*/.exec(text.slice(at, at + 128))?.[0] ?? '');
  for (const stop of ['|', ':', ',', ';', '/', '.', '[']) {
    if (share(words, (word) => word.includes(stop)) < MOST) continue;
    const parts = (cursor: Cursor): boolean => {
      const after = cursor.text.indexOf(stop, cursor.at) + 1;
      if (stop === '|' || (stop === ':' && cursor.text[after] === ':') || (stop === last && attached))
        return true;
      if (/^[,;]$/.test(stop) && cursor.timeStart >= after) return true;
      const levelEnd = matchLevel(cursor, after);
      return (
        after === cursor.timeStart || (levelEnd >= after + 3 && cursor.text.slice(after, levelEnd) !== 'log')
      );
    };
    if (share(cursors.all, parts) >= MOST)
      return { stop, spaces: words.some((word) => word.startsWith(stop)) };
  }
  return { stop: cursors.closer };
}
