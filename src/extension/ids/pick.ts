/**
 * The quick pick of ids. It is open before the census has found any, and holds only the busiest and those that
 * were searched for. The workbench reports a tick by the item's index, so items are added but never moved.
 */
import * as vscode from 'vscode';
import { cancelled } from '../../engine/errors';
import { countOf, formatCount, formatPercent } from '../../model/format';
import { ID_WORDS, type IdList, type IdSummary, lifetimeText, typedIds } from '../../model/ids';
import type { IdField } from '../../model/log';
import type { Viewer } from '../editor/viewer';
import { Lifetime } from '../services/lifetime';
import { plainText } from '../services/plain-text';
import { throttle } from '../services/throttle';

/** Ids that each refresh or search may add, and the length beyond which only a search adds more. */
const BATCH = 300;
const MAX_ITEMS = 2000;
const REFRESH_MILLISECONDS = 400;

interface IdItem extends vscode.QuickPickItem {
  readonly ids: readonly string[];
}

class IdPick extends Lifetime {
  readonly pick = this.own(vscode.window.createQuickPick<IdItem>());
  /** By what is typed for each, in the order shown. */
  private readonly items = new Map<string, IdItem>();
  /** Stands for text in the box that is no listed id. */
  private typed: IdItem | null = null;
  private ticks: string;
  private ticked = false;
  /** The user has typed since last ticking, so Enter means the text. */
  private typing = false;
  private drawn = '';

  constructor(
    private readonly viewer: Viewer,
    private readonly field: IdField,
    initial: readonly string[],
  ) {
    super();
    const { pick } = this;
    const { census } = viewer.doc;
    pick.placeholder = `Type a ${ID_WORDS[field].noun} and press Enter, or search and tick several`;
    pick.canSelectMany = pick.matchOnDescription = pick.keepScrollPosition = true;
    this.ticks = JSON.stringify(initial.toSorted());
    census.retain();
    this.own(() => census.release());
    this.own(viewer.onStatus(throttle(() => this.refresh(), REFRESH_MILLISECONDS, this.signal)));
    this.own(pick.onDidChangeValue(() => this.search()));
    this.own(pick.onDidChangeSelection(() => this.tick()));
    this.refresh(initial.map((id) => this.itemFor(id)));
  }

  get chosen(): readonly string[] {
    const { activeItems, selectedItems, value } = this.pick;
    const ticked = selectedItems.flatMap(({ ids }) => ids);
    const pointed = activeItems.at(0)?.ids ?? typedIds(value);
    if (this.typing && pointed.length > 0) return this.ticked ? [...ticked, ...pointed] : pointed;
    return ticked.length > 0 || this.ticked ? ticked : pointed;
  }

  private search(): void {
    this.typing = this.pick.value.trim() !== '';
    this.refresh();
  }

  private tick(): void {
    const { selectedItems } = this.pick;
    const ticks = JSON.stringify(selectedItems.flatMap(({ ids }) => ids).sort());
    if (ticks === this.ticks) return;
    this.ticks = ticks;
    this.ticked = true;
    this.typing = false;
    if (this.typed && selectedItems.includes(this.typed))
      this.items.set(this.typed.ids.join(' '), this.typed);
  }

  private itemFor(id: string): IdItem {
    const item = this.items.get(id) ?? { label: plainText(id), ids: [id] };
    this.items.set(id, item);
    return item;
  }

  private describe(summary: IdSummary): void {
    const { id, name, lines, errors } = summary;
    const item = this.itemFor(id);
    const parts = [
      countOf(lines, 'line'),
      errors > 0 && countOf(errors, 'error'),
      lifetimeText(summary, this.viewer.doc.layout?.clock ?? null),
    ];
    item.description = name === null ? undefined : plainText(name);
    item.detail = parts.filter(Boolean).join(' · ');
  }

  private refresh(selected = this.pick.selectedItems): void {
    const { pick, field, items } = this;
    const { census } = this.viewer.doc;
    const search = pick.value.trim();
    const count = search !== '' || items.size < MAX_ITEMS ? BATCH : 0;
    const list = census.list({
      field,
      search,
      order: 'lines',
      descending: true,
      start: 0,
      count,
      activityParts: 0,
    });
    for (const summary of [...list.ids, ...census.find(field, [search, ...items.keys()])])
      this.describe(summary);

    const ids = typedIds(search);
    const isListed = search === '' || items.has(ids.join(' '));
    if (isListed) this.typed = null;
    else if (this.typed?.label !== plainText(search))
      this.typed = { label: plainText(search), detail: 'As typed', ids };
    const shown = [...items.values(), ...(this.typed ? [this.typed] : [])];

    pick.title = this.titleFor(list);
    pick.busy = list.scan.state === 'running';
    const drawn = JSON.stringify(shown);
    if (drawn === this.drawn) return;
    this.drawn = drawn;
    const active = this.typing ? [] : pick.activeItems;
    pick.items = shown;
    pick.selectedItems = selected;
    if (active.length > 0) pick.activeItems = active;
  }

  private titleFor({ total, unlistedLines, scan }: IdList): string {
    const { label, noun, plural } = ID_WORDS[this.field];
    const found =
      unlistedLines > 0 ? `more than ${formatCount(total)} ${plural}` : countOf(total, noun, plural);
    const state =
      scan.error ??
      (scan.state === 'done'
        ? found
        : `${found} in ${formatPercent(scan.scannedBytes, scan.totalBytes)} of the file`);
    const more = total > this.items.size ? '; search for those not shown' : '';
    return plainText(`Filter by ${label} (${state}${more})`);
  }
}

/** Throws `cancelled` if the user closes the list. */
export async function pickIds(
  viewer: Viewer,
  field: IdField,
  initial: readonly string[],
): Promise<readonly string[]> {
  const session = new IdPick(viewer, field, initial);
  const { pick } = session;
  viewer.signal.addEventListener('abort', () => pick.hide(), { signal: session.signal });
  try {
    return await new Promise((resolve, reject) => {
      session.own(pick.onDidAccept(() => resolve(session.chosen)));
      session.own(pick.onDidHide(() => reject(cancelled())));
      pick.show();
    });
  } finally {
    session.dispose();
  }
}
