import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, test } from 'vitest';
import { writeOutput } from '../../src/engine/export/output';
import { writeOutputSet } from '../../src/engine/export/output-set';
import { testFolder } from '../tools/folders';

let folder: string;
const at = (...names: string[]) => join(folder, ...names);
const to = (name: string) => ({ path: at(name), viewed: [at('viewed')] });
const listing = () => fs.readdirSync(folder).sort();
const read = (...names: string[]) => fs.readFileSync(at(...names), 'utf8');
const NEW = Buffer.from('new');
const save = (name: string) => writeOutput(to(name), {}, (write) => write(NEW));
const posix = process.platform !== 'win32';

beforeEach(() => {
  folder = testFolder();
  fs.writeFileSync(at('viewed'), 'viewed');
});

describe('one file', () => {
  test('many at once share one exit listener, which removes them all', async () => {
    const before = process.listeners('exit');
    const added = () => process.listeners('exit').filter((listener) => !before.includes(listener));
    const nested = async (depth: number): Promise<void> => {
      if (depth > 0) return writeOutput(to(`out${depth}`), {}, () => nested(depth - 1));
      expect([added().length, listing().length]).toEqual([1, 13]);
      added()[0](0);
      expect(listing()).toEqual(['viewed']);
    };
    await expect(nested(12)).rejects.toThrow(/Cannot write/);
    expect(added()).toEqual([]);
  });

  test('it appears only when complete', async () => {
    await writeOutput(to('out'), {}, async (write) => {
      await write(NEW);
      expect(fs.existsSync(at('out'))).toBe(false);
      await write(NEW);
    });
    expect(read('out')).toBe('newnew');
    expect(listing()).toEqual(['out', 'viewed']);
  });

  test('a failure keeps the file that was there', async () => {
    fs.writeFileSync(at('out'), 'old');
    const failing = writeOutput(to('out'), {}, async (write) => {
      await write(NEW);
      throw new Error('broken');
    });
    await expect(failing).rejects.toThrow('broken');
    expect(read('out')).toBe('old');
    expect(listing()).toEqual(['out', 'viewed']);
  });

  test('cancelling after the last write still leaves nothing', async () => {
    const controller = new AbortController();
    const work = writeOutput(to('out'), controller, async (write) => {
      await write(NEW);
      controller.abort();
    });
    await expect(work).rejects.toMatchObject({ code: 'cancelled' });
    expect(listing()).toEqual(['viewed']);
  });

  test.runIf(posix)('the viewed file is refused under each of its names', async () => {
    fs.symlinkSync('viewed', at('soft'));
    fs.linkSync(at('viewed'), at('hard'));
    fs.symlinkSync('.', at('here'));
    for (const name of ['viewed', 'soft', 'hard', 'here/viewed']) {
      await expect(save(name)).rejects.toThrow('it is the file being viewed');
      expect(read(name)).toBe('viewed');
    }
  });

  test.runIf(posix)('a link is written through, even before its file exists', async () => {
    fs.symlinkSync('real', at('link'));
    await save('link');
    expect(read('real')).toBe('new');
    expect(fs.lstatSync(at('link')).isSymbolicLink()).toBe(true);
  });

  test.runIf(posix)('a private file stays private when it is replaced', async () => {
    fs.writeFileSync(at('out'), 'old', { mode: 0o600 });
    await save('out');
    expect(fs.statSync(at('out')).mode & 0o777).toBe(0o600);
  });

  test('a folder and a missing folder are named as the cause', async () => {
    await expect(save('.')).rejects.toThrow('it is a folder');
    await expect(save('missing/out')).rejects.toThrow('its folder does not exist');
  });

  test.runIf(posix)('a pipe that nobody reads fails at once', async () => {
    execFileSync('mkfifo', [at('pipe')]);
    await expect(save('pipe')).rejects.toThrow('nothing is reading from it');
    expect(fs.statSync(at('pipe')).isFIFO()).toBe(true);
  });
});

describe('a set of files', () => {
  test('more files than may be open at once are written in any order', async () => {
    const names = Array.from({ length: 150 }, (_, index) => `part${index}`);
    const written = await writeOutputSet(to('parts'), {}, async (append) => {
      for (const name of [...names, ...names]) await append(name, Buffer.from(name));
      expect(fs.existsSync(at('parts', 'part0'))).toBe(false);
    });
    expect(written).toEqual(names);
    expect(fs.readdirSync(at('parts'))).toHaveLength(names.length);
    for (const name of names) expect(read('parts', name)).toBe(name + name);
  });

  test('a name that is taken at the last moment undoes the whole set', async () => {
    const work = writeOutputSet(to('.'), {}, async (append) => {
      await append('a', NEW);
      await append('b', NEW);
      fs.writeFileSync(at('b'), 'old');
    });
    await expect(work).rejects.toThrow('already exists');
    expect(listing()).toEqual(['b', 'viewed']);
    expect(read('b')).toBe('old');
  });

  test('a name cannot leave the folder, and a folder made in vain is removed', async () => {
    const work = writeOutputSet(to('parts'), {}, (append) => append('../out', NEW));
    await expect(work).rejects.toThrow('not a file name');
    expect(listing()).toEqual(['viewed']);
  });
});
