/** `npm run docs` runs this test with `--update`, which rewrites the tables. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { contributions, keyOn, PLATFORMS } from '../tools/manifest';

const { commands, keybindings, configuration } = contributions;

const KEY_NAMES: Record<string, string> = { pageup: 'PageUp', pagedown: 'PageDown' };

const code = (text: string) => `\`${text}\``;
const keyName = (key: string) =>
  code(key.replace(/\w+/g, (word) => KEY_NAMES[word] ?? word[0].toUpperCase() + word.slice(1)));
const titleOf = (id: string) => commands.find(({ command }) => command === id)!.title;

function table(header: string[], rows: string[][]): string {
  const line = (cells: string[]) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line).join('\n');
}

const TABLES: Record<string, string> = {
  commands: table(
    ['Command', 'Id'],
    commands.map(({ command, title }) => [title, code(command)]),
  ),
  keys: table(
    ['Command', 'Windows', 'Linux', 'macOS'],
    keybindings.map((binding) => [
      titleOf(binding.command),
      ...PLATFORMS.map((platform) => keyName(keyOn(binding, platform))),
    ]),
  ),
  settings: table(
    ['Setting', 'Default', 'Meaning'],
    Object.entries(configuration.properties).map(([name, setting]) => {
      const meaning = (setting.markdownDescription ?? setting.description ?? '')
        .replace(/`#(.*?)#`/g, '`$1`')
        .replace(/\s+/g, ' ');
      const choices = setting.enum
        ? ` One of ${setting.enum.map((value) => code(String(value))).join(', ')}.`
        : '';
      return [code(name), code(JSON.stringify(setting.default)), meaning + choices];
    }),
  ),
};

test('the tables of commands, keys and settings in the reference equal package.json', async () => {
  let page = readFileSync('docs/reference.md', 'utf8');
  for (const [name, content] of Object.entries(TABLES)) {
    const region = new RegExp(`<!-- ${name} -->.*<!-- /${name} -->`, 's');
    expect(page).toMatch(region);
    page = page.replace(region, () => `<!-- ${name} -->\n\n${content}\n\n<!-- /${name} -->`);
  }
  await expect(page).toMatchFileSnapshot('../../docs/reference.md');
});

test('every command and setting that the docs name exists', () => {
  const known = new Set([
    ...commands.map(({ command }) => command),
    ...Object.keys(configuration.properties),
    'hugeFile.viewer',
    'hugeFile.ready',
  ]);
  const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter(
    (path) => path.endsWith('.md') && existsSync(path),
  );
  const named = pages.flatMap((path) => readFileSync(path, 'utf8').match(/hugeFile(\.\w+)+/g) ?? []);
  expect(named.filter((name) => !known.has(name))).toEqual([]);
});
