import { expect, test } from 'vitest';
import { spellBytes } from '../../../src/engine/bytes/spell';
import { useFiles } from './fixture';

const files = useFiles({ blockSize: 2 });
const TEXT = 'née \x1b[0m, and more than one piece of it \n';

test.each([
  ['text', TEXT],
  ['hex', Buffer.from(TEXT).toString('hex').replace(/..\B/g, '$& ')],
  ['bits', [...Buffer.from(TEXT)].map((byte) => byte.toString(2).padStart(8, '0')).join(' ')],
  ['base64', Buffer.from(TEXT).toString('base64')],
] as const)('a range as %s, unless that is too long', async (spelling, expected) => {
  const doc = await files.open(files.write(`<${TEXT}>`));
  const range = { from: 1, to: doc.size - 1 };
  expect(await spellBytes(doc, range, spelling, expected.length + 1, {})).toBe(expected);
  expect(await spellBytes(doc, range, spelling, expected.length - 4, {})).toBeNull();
});
