import { appendFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import { readArguments, SetupError } from '../../scripts/lib/commands.mjs';
import { RESULTS } from '../../scripts/lib/paths.mjs';
import { describeSize, parseSize } from '../tools/sizes';
import { Bench, FULL_SIZE, type Group } from './bench';
import { FILES, removeScratch } from './files';
import { TABLE_HEAD } from './table';

const USAGE = 'npm run bench -- [--size 4GiB] [--runs 5] [--list] [--clean] [GROUP...]';
const REPORT = join(RESULTS, 'bench.md');

const OPTIONS = {
  size: { type: 'string', default: String(FULL_SIZE) },
  runs: { type: 'string', default: '5' },
  list: { type: 'boolean' },
  clean: { type: 'boolean' },
};

function print(line: string): void {
  console.log(line);
  appendFileSync(REPORT, `${line}\n`);
}

function describeRun({ size, runs }: Bench): string {
  const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}, ${describeSize(totalmem())} of memory`;
  const warning = size === FULL_SIZE ? '' : ` The targets are set for ${describeSize(FULL_SIZE)}.`;
  return `${machine}, ${process.platform}, Node ${process.versions.node}. A log of ${describeSize(size)}; medians of ${runs} runs.${warning}`;
}

export async function runGroups(groups: Record<string, Group>): Promise<void> {
  const { values, positionals } = readArguments(USAGE, OPTIONS);
  if (values.clean) return rmSync(FILES, { recursive: true, force: true });
  const list = Object.entries(groups)
    .map(([name, { title, optIn }]) => `  ${name.padEnd(12)} ${title}${optIn ? ' (only when named)' : ''}`)
    .join('\n');
  if (values.list) return console.log(list);
  if (!positionals.every((name) => Object.hasOwn(groups, name)))
    throw new SetupError(`The groups are:\n${list}`);
  if (!/^[1-9]\d*$/.test(values.runs)) throw new SetupError(`Usage: ${USAGE}`);

  const bench = new Bench(parseSize(values.size), Number(values.runs), print);
  const names =
    positionals.length > 0 ? positionals : Object.keys(groups).filter((name) => !groups[name].optIn);
  process.once('exit', removeScratch);
  mkdirSync(RESULTS, { recursive: true });
  writeFileSync(REPORT, '');
  print(describeRun(bench));
  for (const name of names) {
    print(`\n### ${groups[name].title}\n\n${TABLE_HEAD}`);
    await bench.attempt('The rest of this group', () => groups[name].run(bench));
    removeScratch();
  }
  const { met, missed, skipped, failed } = bench.totals;
  print(`\nTargets: ${met} met, ${missed} missed. Rows: ${skipped} skipped, ${failed} failed.`);
  console.error(`Saved as ${REPORT}. The big files stay in ${FILES} until "npm run bench -- --clean".`);
  if (failed > 0) process.exitCode = 1;
}
