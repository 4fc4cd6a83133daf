/** How much of a whole process is its start, which an open viewer has behind it. */
import type { Document } from '../../../src/engine/document';
import { keeping, query } from '../../tools/queries';
import { MIB } from '../../tools/sizes';
import { agree, type Bench, type Group } from '../bench';
import { logFile } from '../files';
import { withDocument } from '../in-process';
import { fullIndex, readOnly, wc } from '../line-count';
import { type Command, command } from '../process';
import { ripgrep } from '../ripgrep';
import { median, secondsOf } from '../statistics';

async function stages(bench: Bench): Promise<void> {
  const small = await logFile(MIB);
  const commands = {
    'Node alone': command(process.execPath, '/dev/null'),
    'Node and its workers': readOnly(small),
    'All of that, the engine and a 1 MiB log': fullIndex(small),
  };
  const timings = await bench.race(Object.values(commands));
  Object.keys(commands).forEach((name, index) =>
    bench.report({ name, value: timings[index].seconds, unit: 'seconds' }),
  );
}

async function onceOpen(
  bench: Bench,
  log: string,
  name: string,
  peer: Command,
  scanOf: (doc: Document) => Document['index'] | ReturnType<Document['filter']>,
): Promise<void> {
  const [theirs] = await bench.race([peer]);
  const times = [];
  while (times.length < bench.runs) {
    const seconds = await withDocument(log, async (doc) => {
      const scan = scanOf(doc);
      const elapsed = await secondsOf(() => (scan.resume(), scan.whenDone()));
      agree(name, scan.status().count, parseInt(theirs.output));
      return elapsed;
    });
    times.push(seconds);
  }
  bench.report({
    name,
    value: median(times),
    unit: 'seconds',
    peer: { label: peer.label, value: theirs.seconds },
  });
}

export default {
  title: 'Start-up',
  async run(bench) {
    const log = await logFile(bench.size);
    await stages(bench);
    await onceOpen(bench, log, 'Full index, once the file is open', wc(log), (doc) => doc.index);
    for (const text of ['quarantined', 'ERROR', 'client=']) {
      await onceOpen(bench, log, `\`${text}\`, once the file is open`, ripgrep('-F', text, log), (doc) =>
        doc.filter(keeping(query(text, 'text'))),
      );
    }
  },
} satisfies Group;
