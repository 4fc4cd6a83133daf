import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { contributions, keyOn, PLATFORMS } from '../tools/manifest';

const { commands, keybindings, menus, configuration, walkthroughs } = contributions;
const ids = commands.map(({ command }) => command);
const menuItems = Object.values(menus).flat();

/** `activeCustomEditorId` alone would hold while the focus is in the terminal, a side bar or a quick pick. */
const IN_VIEWER = 'activeCustomEditorId == hugeFile.viewer && !inputFocus && !focusedView && !inQuickOpen';

const source = readdirSync('src/extension', { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => readFileSync(`src/extension/${name}`, 'utf8'))
  .join('\n');
const captured = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]);
const repeated = (values: string[]) => values.filter((value, index) => values.indexOf(value) !== index);

describe('package.json', () => {
  test('commands have distinct ids and titles, in one category and one style', () => {
    expect(repeated(ids)).toEqual([]);
    expect(repeated(commands.map(({ title }) => title))).toEqual([]);
    const odd = commands.filter(
      ({ command, title, category }) =>
        category !== 'Huge File' || !/^hugeFile\.[a-z]\w+$/.test(command) || title.includes('…'),
    );
    expect(odd).toEqual([]);
  });

  test('the declared commands are those that the features handle', () => {
    expect(captured(source, /^\s*(?:\w+: \{ )?'(hugeFile\.\w+)'(?::|\()/gm).sort()).toEqual([...ids].sort());
  });

  test('menus and keys name declared commands', () => {
    expect([...menuItems, ...keybindings].filter(({ command }) => command && !ids.includes(command))).toEqual(
      [],
    );
  });

  test('without a viewer, the palette shows only the commands that need none', () => {
    const limited = menus.commandPalette.filter(
      ({ when }) => when === 'false' || /^\(?hugeFile\.|== hugeFile\.viewer/.test(when ?? ''),
    );
    const always = ids.filter((id) => !limited.some(({ command }) => command === id));
    expect(always.sort()).toEqual(
      ['clearIndexCache', 'open', 'openFile', 'openUrl', 'openWalkthrough', 'showDiagnostics'].map(
        (id) => `hugeFile.${id}`,
      ),
    );
  });

  test('every context key in a when clause is set somewhere', () => {
    const set = new Set(['viewer', 'ready', ...captured(source, /setContext\(\s*'(\w+)'/g)]);
    const used = [...menuItems, ...keybindings].flatMap(({ when }) =>
      captured(when ?? '', /(?<!config\.)hugeFile\.(\w+)/g),
    );
    expect(used.filter((name) => !set.has(name))).toEqual([]);
  });

  test('no key fires outside the viewer', () => {
    expect(
      keybindings.filter(({ when }) => !when?.startsWith(IN_VIEWER) || /\|\|(?![^(]*\))/.test(when)),
    ).toEqual([]);
  });

  test.each(PLATFORMS)('on %s no key could be typing, and none is bound twice', (platform) => {
    const keys = keybindings.map((binding) => keyOn(binding, platform));
    expect(keys.filter((key) => !/ctrl\+|alt\+|cmd\+|\bf\d+$/.test(key))).toEqual([]);
    expect(repeated(keys.map((key) => key.split('+').sort().join('+')))).toEqual([]);
  });

  test('no key also opens a menu, as Alt with its letter does from a webview', () => {
    const keys = keybindings.map((binding) => keyOn(binding, 'linux'));
    // The page keeps Alt+R from the workbench.
    expect(keys.filter((key) => /^(shift\+)?alt\+[fesvgrth]$/.test(key))).toEqual(['alt+r']);
  });

  test('the walkthrough names only commands that exist', () => {
    const titles = commands.map(({ title }) => title);
    for (const { description, media } of walkthroughs.flatMap(({ steps }) => steps)) {
      expect(ids).toEqual(expect.arrayContaining(captured(description, /command:(hugeFile\.\w+)/g)));
      const page = readFileSync(media.markdown, 'utf8');
      expect(titles).toEqual(expect.arrayContaining(captured(page, /\*\*Huge File: (.*?)\*\*/g)));
    }
  });

  test('every setting has a default and a description', () => {
    const incomplete = Object.entries(configuration.properties).filter(
      ([name, setting]) =>
        !name.startsWith('hugeFile.') ||
        setting.default === undefined ||
        !(setting.description ?? setting.markdownDescription),
    );
    expect(incomplete).toEqual([]);
  });
});
