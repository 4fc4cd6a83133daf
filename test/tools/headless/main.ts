// Runs the engine as a whole process, for benchmarks and acceptance checks. It parses arguments and prints;
// everything else is the calls that the editor makes.
import { resolve } from 'node:path';
import { Engine } from '../../../src/engine/engine';
import { messageOf, systemCode } from '../../../src/engine/errors';
import { BlockScan } from '../../../src/engine/scan/block-scan';
import { STALLED_MESSAGE } from '../../../src/engine/scan/pool';
import type { Location } from '../../../src/engine/source/open-origin';
import { parseCommandLine, usageError } from './arguments';
import { fail, warn } from './output';
import { VERBS } from './verbs';

async function main(): Promise<void> {
  const { positionals, options } = parseCommandLine(process.argv.slice(2));
  const [verb, target, ...operands] = positionals;
  if (positionals.length < 2 || !Object.hasOwn(VERBS, verb)) {
    throw usageError(`Usage: headless.js ${Object.keys(VERBS).join('|')} FILE_OR_URL [options]`);
  }
  const engine = new Engine({ distDir: __dirname, cacheDir: options.cache && resolve(options.cache) });
  const location: Location = /^\w{2,}:\/\//.test(target)
    ? { kind: 'url', url: target }
    : { kind: 'file', path: resolve(target) };
  const doc = await engine.open(location, { encoding: options.encoding });
  doc.onStatus(() => {
    for (const scan of doc.followers) if (scan instanceof BlockScan && scan.stalled) fail(STALLED_MESSAGE);
  });
  await VERBS[verb](doc, options, operands);
  doc.status().warnings.forEach(warn);
  await doc.cache.flush();
}

main().then(
  () => process.exit(0),
  (error: unknown) => fail(messageOf(error)),
);
// Node loads its stream modules here, so this comes after `main` has started the workers.
process.stdout.on('error', (error) =>
  systemCode(error) === 'EPIPE' ? process.exit(0) : fail(messageOf(error)),
);
