// The extension's commands on the real engine, while the file or the tab changes under them.
import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import type * as vscode from 'vscode';
import { App } from '../../src/extension/app';
import { bookmarksOf } from '../../src/extension/bookmarks/shared-list';
import type { Viewer } from '../../src/extension/editor/viewer';
import { uriOf } from '../../src/extension/opening/locations';
import { VIEW_TYPE } from '../../src/extension/opening/tabs';
import { chipLabel } from '../../src/model/chips';
import type { Term } from '../../src/model/filter';
import { idTerm } from '../../src/model/ids';
import type { HostMessage } from '../../src/protocol';
import { DIST } from '../tools/engine';
import { EventEmitter, Uri, window } from '../tools/fake-vscode';
import { testFolder } from '../tools/folders';
import { RangeServer } from '../tools/range-server';

vi.mock('vscode', () => import('../tools/fake-vscode'));

const LOG = Array.from({ length: 40 }, (_, n) => {
  const [second, level] = [String(n).padStart(2, '0'), n % 10 === 7 ? 'ERROR' : 'INFO'];
  return `2026-03-01T10:00:${second}Z [${4310 + (n % 3)}] ${level} step ${n}\n`;
}).join('');
const startOf = (line: number) => LOG.lastIndexOf('\n', LOG.indexOf(`step ${line}\n`)) + 1;

let app: App;
let folder: string;
let path: string;

beforeEach(() => {
  vi.resetAllMocks();
  folder = testFolder();
  path = join(folder, 'app.log');
  writeFileSync(path, LOG);
  const values = new Map<string, unknown>();
  const context = {
    extensionPath: dirname(DIST),
    extensionUri: Uri.file(dirname(DIST)),
    globalStorageUri: Uri.file(testFolder()),
    globalState: {
      keys: () => [...values.keys()],
      get: values.get.bind(values),
      update: values.set.bind(values),
    },
    subscriptions: [],
  };
  app = new App(context as unknown as vscode.ExtensionContext);
  app.engine.cache = null;
});

/** Opens a tab, which becomes the active one. `events` has the latest that its page was sent of each. */
async function open(uri = uriOf({ kind: 'file', path })) {
  const [messages, closing] = [new EventEmitter<unknown>(), new EventEmitter<void>()];
  const events: Record<string, unknown> = {};
  const webview = {
    postMessage: (message: HostMessage) => message.type === 'event' && (events[message.name] = message.value),
    onDidReceiveMessage: messages.event,
    asWebviewUri: String,
  };
  const onDidChangeViewState = new EventEmitter().event;
  const panel = { webview, active: true, visible: false, onDidChangeViewState, onDidDispose: closing.event };
  for (const editor of app.editors) Object.assign(editor.panel, { active: false });
  const shared = app.openDocument(uri);
  app.openEditor(shared, panel as unknown as vscode.WebviewPanel);
  messages.fire({ type: 'request', id: 0, name: 'ready', params: { saved: null } });
  const close = () => {
    closing.fire();
    shared.dispose();
  };
  onTestFinished(close);
  return { viewer: await app.requireEditor().whenViewer(), events, close };
}

const run = (name: string, ...args: unknown[]) => app.run(`hugeFile.${name}`, args);
const errors = () => window.showErrorMessage.mock.calls.map(([message]) => message);

/** Has a dialog give its answer only after something else has happened. */
function answerAfter(dialog: typeof window.showInputBox, happening: () => unknown, answer: unknown): void {
  dialog.mockImplementationOnce(async () => {
    await happening();
    return answer;
  });
}

describe('a log that changes while a dialog is open', () => {
  const rotate = ({ doc }: Viewer) => {
    writeFileSync(path, 'QUJD'.repeat(1000));
    return doc.refresh();
  };

  test.each<[string, object?]>([
    ['saveSelection'],
    ['exportVisibleLines'],
    ['exportBytes', { range: 'selection', format: 'raw' }],
    ['exportBytes', { range: '0..8', format: 'raw' }],
    ['decodeBase64ToFile', { range: 'selection' }],
    ['splitIntoParts', { range: 'selection', size: 4 }],
  ])('%s %j writes nothing of the file that took its place', async (command, argument) => {
    const { viewer } = await open();
    viewer.jump(0, 8);
    answerAfter(window.showSaveDialog, () => rotate(viewer), Uri.file(join(folder, 'out')));
    answerAfter(window.showOpenDialog, () => rotate(viewer), [Uri.file(folder)]);
    await run(command, argument);
    expect(errors()).toEqual([expect.stringContaining('The file was replaced')]);
    expect(readdirSync(folder)).toEqual(['app.log']);
  });

  test('a note is not attached to the file that took its place', async () => {
    const { viewer } = await open();
    answerAfter(window.showInputBox, () => rotate(viewer), 'a note');
    await run('editBookmarkNote');
    expect(errors()).toEqual([expect.stringContaining('The file was replaced')]);
    expect(bookmarksOf(viewer).entries).toEqual([]);
  });

  test('an append leaves the selection good to save', async () => {
    const { viewer } = await open();
    viewer.jump(0, 10);
    const append = () => {
      writeFileSync(path, 'more\n', { flag: 'a' });
      return viewer.doc.refresh();
    };
    answerAfter(window.showSaveDialog, append, Uri.file(join(folder, 'out')));
    await run('saveSelection');
    expect(readFileSync(join(folder, 'out'), 'utf8')).toBe('2026-03-01');
  });
});

describe('a file that is away for a while', () => {
  async function whileAway({ doc }: Viewer, meanwhile: () => unknown): Promise<void> {
    renameSync(path, `${path}.away`);
    await doc.refresh();
    await meanwhile();
    renameSync(`${path}.away`, path);
    await doc.refresh();
  }

  test('keeps its jumps, which a rewritten one loses', async () => {
    const { viewer } = await open();
    viewer.jump(100);
    await whileAway(viewer, () => expect(viewer.doc.unavailable).not.toBeNull());
    expect(viewer.history.canGoBack).toBe(true);
    writeFileSync(path, 'other\n');
    await viewer.doc.refresh();
    expect(viewer.history.canGoBack).toBe(false);
  });

  test('gets the histogram that could not be made meanwhile', async () => {
    const { viewer, events } = await open();
    await expect.poll(() => events.histogram).toMatchObject({ histogram: { counted: 1 } });
    await run('toggleHistogram');
    await whileAway(viewer, async () => {
      await run('toggleHistogram');
      await expect.poll(() => events.histogram).toMatchObject({ problem: expect.stringContaining('exist') });
    });
    await expect.poll(() => events.histogram).toMatchObject({ problem: null, histogram: { counted: 1 } });
  });
});

describe('the button of a notification', () => {
  test('acts on the tab that raised it, and not on the active one', async () => {
    writeFileSync(join(folder, 'plain.txt'), 'just words\n');
    await open(uriOf({ kind: 'file', path: join(folder, 'plain.txt') }));
    answerAfter(window.showInformationMessage, open, 'Change Log Layout...');
    await run('filterByPid');
    await expect
      .poll(() => window.showQuickPick.mock.lastCall?.[1].placeHolder)
      .toBe('No log fields were found');
  });

  test('does nothing once that tab is closed', async () => {
    const { viewer, close } = await open();
    viewer.jump(0, 8);
    close();
    await app.run('hugeFile.saveSelection', [], viewer.editor);
    expect(window.showSaveDialog).not.toHaveBeenCalled();
    expect(errors()).toEqual([]);
  });
});

test('the detail pane changes the chips of ids and levels as a row’s menu does', async () => {
  const { viewer } = await open();
  const choose = async (command: string, term: Term) => {
    await run(command, { webview: VIEW_TYPE, term });
    return viewer.state.filter.chips.map(chipLabel);
  };
  await run('filterByPid', 4310, 4311);
  expect(await choose('hideFieldValue', idTerm('pid', ['4310']))).toEqual(['PID 4311']);
  expect(await choose('hideFieldValue', idTerm('pid', ['4311']))).toEqual(['not PID 4311']);
  expect(await choose('keepFieldValue', idTerm('pid', ['4311']))).toEqual(['PID 4311']);
  await run('clearFilter');
  const level = (name: 'info' | 'error'): Term => ({ type: 'level', levels: [name], exclude: false });
  await choose('hideFieldValue', level('info'));
  expect(await choose('hideFieldValue', level('error'))).toEqual(['not ERROR, INFO']);
  expect(await choose('keepFieldValue', level('info'))).toEqual(['INFO']);
});

test('steps to errors and to lines of a process take effect in the order of their keys', async () => {
  const { viewer } = await open();
  await Promise.all(['nextError', 'nextLineOfId', 'nextError', 'previousLineOfId'].map((name) => run(name)));
  expect(viewer.cursor).toBe(startOf(14));
});

test('a renewed link finds the bookmarks that were set under the old one', async () => {
  const server = await RangeServer.start(Buffer.from(LOG));
  onTestFinished(() => server.close());
  const signed = (signature: string) => uriOf({ kind: 'url', url: `${server.url()}?signature=${signature}` });
  const first = await open(signed('old'));
  await run('editBookmarkNote', 'a note');
  first.close();
  const list = bookmarksOf((await open(signed('new'))).viewer);
  await list.settled();
  expect(list.entries).toMatchObject([{ bookmark: { note: 'a note' }, standing: 'valid' }]);
});
