/**
 * The little that a test framework must do inside the extension host. Every `*.host.ts` beside this file is
 * bundled with it into one module, whose `run` VS Code calls.
 */
import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

/** No test measures speed: these only end a hang, even on a slow and loaded machine. */
const TEST_TIMEOUT_MS = 180_000;
const CONDITION_TIMEOUT_MS = 60_000;

type Body = () => unknown;

const tests: { title: string; body: Body }[] = [];
const cleanUps: Body[] = [];

export function test(title: string, body: Body): void {
  tests.push({ title, body });
}

/** Runs after every test of the suite, passed or failed. */
export function afterEach(body: Body): void {
  cleanUps.push(body);
}

/** Waits until `probe` gives something truthy, and returns that. */
export async function until<T>(what: string, probe: () => T | PromiseLike<T>): Promise<NonNullable<T>> {
  const deadline = Date.now() + CONDITION_TIMEOUT_MS;
  while (Date.now() < deadline) {
    const value = await probe();
    if (value) return value;
    await sleep(25);
  }
  throw new Error(`Gave up waiting for: ${what}`);
}

async function failureOf(body: Body): Promise<string | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const hang = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Error('The test did not end.')), TEST_TIMEOUT_MS);
  });
  try {
    await Promise.race([body(), hang]);
    return undefined;
  } catch (error) {
    return (error instanceof Error && error.stack) || String(error);
  } finally {
    clearTimeout(timer);
  }
}

export async function run(): Promise<void> {
  const chosen = tests.filter(({ title }) => new RegExp(process.env.HUGE_FILE_TEST_TITLE ?? '').test(title));
  let failed = 0;
  for (const { title, body } of chosen) {
    const failures = [];
    for (const step of [body, ...cleanUps]) failures.push((await failureOf(step)) ?? []);
    const report = failures.flat().join('\n');
    if (report) failed++;
    console.log(report ? `  ✘ ${title}\n${report}` : `  ✓ ${title}`);
  }
  const totals = { passed: chosen.length - failed, failed, skipped: tests.length - chosen.length };
  if (process.env.HUGE_FILE_TEST_TOTALS)
    writeFileSync(process.env.HUGE_FILE_TEST_TOTALS, JSON.stringify(totals));
  if (chosen.length === 0) throw new Error('No test ran.');
  if (failed > 0) throw new Error(`${failed} of ${chosen.length} tests failed.`);
}
