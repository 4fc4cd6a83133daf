/** What only the real VS Code can show: activation, the wait for a first line, frames, and the host's stalls. */
import { truncateSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Locator } from '@playwright/test';
import type { DiagnosticsReport } from '../../../src/extension/reading/diagnostics-report';
import { Rows } from '../../e2e/harness/rows';
import { startServer } from '../../e2e/harness/server';
import { Workbench } from '../../e2e/harness/workbench';
import { writeLog } from '../../tools/log/generator';
import { describeSize, MIB, TIB } from '../../tools/sizes';
import type { Bench, Group } from '../bench';
import { logFile, scratchPath } from '../files';
import { median, percentile, secondsOf } from '../statistics';
import { describe } from '../table';

/** For the rows where one run takes a window reload, or the text editor's reading of a whole file. */
const SLOW_RUNS = 3;
const PATIENCE_MS = 300_000;
const SCROLL_FRAMES = 300;
/** A brisk turn of the wheel: about six lines in every frame. */
const WHEEL_PIXELS = 120;

async function sample(runs: number, measure: () => Promise<number>): Promise<number[]> {
  const values = [];
  for (let run = 0; run < runs; run++) values.push(await measure());
  return values;
}

/** Playwright's own waiting backs off to half a second between looks. */
async function shown(locator: Locator): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  while (!(await locator.isVisible().catch(() => false))) {
    if (Date.now() > deadline) throw new Error('The first line did not show.');
    await sleep(15);
  }
}

async function activation(bench: Bench, workbench: Workbench): Promise<void> {
  const entry = workbench.page.locator('.runtime-extensions-editor .extension', {
    hasText: 'Huge File Viewer',
  });
  const times = await sample(Math.min(SLOW_RUNS, bench.runs), async () => {
    await workbench.reload();
    await workbench.execute('workbench.action.showRuntimeExtensions');
    const text = await entry.locator('.activation-time').innerText();
    await workbench.reset();
    return Number(/(\d+)\s*ms/.exec(text)![1]) / 1000;
  });
  const note = 'Loading the code and calling it, as Show Running Extensions reports';
  bench.report({ name: 'Activation', value: median(times), unit: 'seconds', atMost: 0.02, note });
}

async function firstLine(bench: Bench, workbench: Workbench): Promise<void> {
  const size = bench.scaled(400 * MIB);
  const [large, small] = [await logFile(size), await logFile(MIB)];
  const timeToOpen = async (path: string, editor: string, line: Locator): Promise<number> => {
    // Without the second, a remote window asks before it reads more than 10 MB.
    await workbench.configure({
      'hugeFile.openLargeFiles': 'never',
      'workbench.editorLargeFileConfirmation': 4096,
    });
    const seconds = await secondsOf(() =>
      Promise.all([
        workbench.evaluate(
          ({ commands, Uri }, [file, id]) =>
            void commands.executeCommand('vscode.openWith', Uri.file(file), id),
          [path, editor],
        ),
        shown(line.filter({ hasText: /\d{4}-\d\d-\d\dT/ }).first()),
      ]),
    );
    await workbench.reset();
    return seconds;
  };
  const inViewer = (path: string) => () =>
    timeToOpen(path, 'hugeFile.viewer', new Rows(workbench.viewer).texts);
  const asText = () => timeToOpen(large, 'default', workbench.page.locator('.editor-instance .view-line'));
  await workbench.reload();
  const first = await inViewer(large)();
  const ours = median(await sample(bench.runs, inViewer(large)));
  const least = median(await sample(bench.runs, inViewer(small)));
  bench.report({
    name: `From opening ${describeSize(size)} to its first line`,
    value: ours,
    unit: 'seconds',
    peer: { label: 'text editor', value: median(await sample(Math.min(SLOW_RUNS, bench.runs), asText)) },
    note: `A window's first viewer ${describe(first, 'seconds')}; 1 MiB ${describe(least, 'seconds')}`,
  });
}

/** Turns the wheel in every frame. Gives the frames' lengths, and the number in which the rows stood still. */
function scroll(rows: Rows): Promise<{ seconds: number[]; still: number }> {
  return rows.grid.evaluate(
    async (grid, [frames, deltaY]) => {
      const nextFrame = () => new Promise<number>(requestAnimationFrame);
      const top = () => grid.querySelector<HTMLElement>('.line')?.dataset.offset;
      const result = { seconds: [] as number[], still: 0 };
      for (let last = await nextFrame(); result.seconds.length < frames;) {
        const before = top();
        grid.dispatchEvent(new WheelEvent('wheel', { deltaY, bubbles: true, cancelable: true }));
        const now = await nextFrame();
        result.seconds.push((now - last) / 1000);
        if (top() === before) result.still++;
        last = now;
      }
      return result;
    },
    [SCROLL_FRAMES, WHEEL_PIXELS],
  );
}

async function frames(bench: Bench, workbench: Workbench): Promise<void> {
  // A hole after the lines keeps every worker counting for as long as the scrolling takes.
  const path = scratchPath('endless.log');
  writeLog(path, 16 * MIB);
  truncateSync(path, TIB);
  const rows = await workbench.openRows(path);
  await scroll(rows);
  const scanning = await scroll(rows);
  await workbench.execute('hugeFile.toggleLineCount');
  const idle = await scroll(rows);
  await workbench.reset();
  for (const [name, share] of [
    ['median', 0.5],
    ['95th percentile', 0.95],
  ] as const) {
    bench.report({
      name: `Frame time while scrolling during a scan, ${name}`,
      value: percentile(scanning.seconds, share),
      unit: 'seconds',
      peer: { label: 'no scan', value: percentile(idle.seconds, share) },
      note: `${scanning.still} of ${SCROLL_FRAMES} frames waited for rows`,
    });
  }
}

async function stalls(bench: Bench, workbench: Workbench): Promise<void> {
  const path = await logFile(bench.size);
  const longest = await sample(bench.runs, async () => {
    const seconds = await workbench.evaluate(async ({ commands }, file) => {
      const delays = process.getBuiltinModule('node:perf_hooks').monitorEventLoopDelay({ resolution: 1 });
      delays.enable();
      await commands.executeCommand('hugeFile.open', file);
      for (let state; state !== 'done'; await new Promise((resolve) => setTimeout(resolve, 50))) {
        const report = await commands.executeCommand<DiagnosticsReport>('hugeFile.showDiagnostics', {
          reveal: false,
        });
        state = report.editors[0]?.status?.lines.state;
        if (state === 'failed') throw new Error('The count failed.');
      }
      delays.disable();
      return delays.max / 1e9;
    }, path);
    await workbench.reset();
    return seconds;
  });
  bench.report({
    name: `Longest stall of the extension host while indexing ${describeSize(bench.size)}`,
    value: Math.max(...longest),
    unit: 'seconds',
    atMost: 0.05,
    note: `The worst of ${bench.runs} runs; median ${describe(median(longest), 'seconds')}`,
  });
}

export default {
  title: 'In VS Code',
  async run(bench) {
    const { address, stop } = await startServer();
    try {
      const workbench = await Workbench.launch(address);
      // The text editor comes last, since it leaves the window with a heap to clear.
      for (const rows of [activation, frames, stalls, firstLine]) {
        await bench.attempt(rows.name, () => rows(bench, workbench).finally(() => workbench.reset()));
      }
      await workbench.close();
    } finally {
      await stop();
    }
  },
} satisfies Group;
