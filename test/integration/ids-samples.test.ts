import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ID_FIELDS, idTerm } from '../../src/model/ids';
import { DIST, useEngine } from '../tools/engine';
import { censusOf, countOf } from '../tools/ids';
import { column, SAMPLES } from '../tools/loghub';

const { using } = useEngine();

/** In the order of their first lines. */
function labelled(name: string, header: string | undefined): { id: string; lines: number }[] {
  const counts = new Map<string, number>();
  for (const id of column(name, header)) if (id !== undefined) counts.set(id, (counts.get(id) ?? 0) + 1);
  return [...counts].map(([id, lines]) => ({ id, lines }));
}

describe.skipIf(SAMPLES === '')('real logs', () => {
  test.each<[string, { pid?: string; thread?: string }]>([
    ['OpenSSH', { pid: 'Pid' }],
    ['Linux', { pid: 'PID' }],
    ['Android', { pid: 'Pid', thread: 'Tid' }],
    ['HDFS', { pid: 'Pid' }],
    ['Hadoop', { thread: 'Process' }],
    ['Apache', {}],
    ['Spark', {}],
  ])(
    "every id and count of %s equals loghub's labels, in the census and in a filter",
    async (name, headers) => {
      for (const tuning of [{}, { blockSize: 4096 }]) {
        await using(join(SAMPLES, `loghub/${name}_2k.log`), { tuning }, async (doc) => {
          for (const field of ID_FIELDS) {
            const truth = labelled(name, headers[field]);
            const some = truth.filter((_, index) => index % Math.ceil(truth.length / 10) === 0);
            for (const { id, lines } of some) expect(await countOf(doc, idTerm(field, [id])), id).toBe(lines);
            expect((await censusOf(doc, field)).ids).toMatchObject(truth);
          }
        });
      }
    },
  );

  test('the headless driver lists the same ids and filters by them', () => {
    const headless = (verb: string, ...args: string[]) =>
      execFileSync(
        process.execPath,
        [join(DIST, 'headless.js'), verb, join(SAMPLES, 'loghub/Android_2k.log'), ...args],
        { encoding: 'utf8' },
      );
    const threads = labelled('Android', 'Tid');
    expect(headless('ids', '--field', 'thread')).toBe(
      threads.map((id) => `${JSON.stringify(id)}\n`).join(''),
    );
    const [pids, tids] = [column('Android', 'Pid'), column('Android', 'Tid')];
    const [first, second] = threads.map(({ id }) => id);
    const both = tids.filter((tid, line) => pids[line] === pids[0] && (tid === first || tid === second));
    expect(headless('count', '--pid', pids[0]!, '--thread', first, '--thread', second)).toBe(
      `${both.length}\n`,
    );
  });
});
