/**
 * The text editor's navigation keys. They are handled here and not contributed as keybindings, because a
 * round trip to the extension host for each arrow key would be felt.
 */
import type { Motion } from './motion';
import type { Side } from './row-window';

export type KeyAction =
  | { readonly type: 'move'; readonly motion: Motion | Side; readonly select: boolean }
  | { readonly type: 'scroll'; readonly by: 'line' | 'page'; readonly backward: boolean }
  | { readonly type: 'selectAll' | 'selectLine' | 'copy' };

export interface KeyPress {
  readonly key: string;
  readonly code: string;
  readonly ctrlKey: boolean;
  readonly altKey: boolean;
  readonly metaKey: boolean;
  readonly shiftKey: boolean;
}

type Table<T> = Readonly<Record<string, T | undefined>>;

const pair = (back: string, forth: string, by: Motion['by']): Table<Motion> => ({
  [back]: { by, backward: true },
  [forth]: { by, backward: false },
});

const scrolls = (back: string, forth: string, by: 'line' | 'page'): Table<KeyAction> => ({
  [back]: { type: 'scroll', by, backward: true },
  [forth]: { type: 'scroll', by, backward: false },
});

const COMMON_MOTIONS: Table<Motion | Side> = {
  ...pair('ArrowLeft', 'ArrowRight', 'character'),
  ...pair('ArrowUp', 'ArrowDown', 'line'),
  ...pair('PageUp', 'PageDown', 'page'),
  ...pair('Home', 'End', 'lineEdge'),
  'ctrl+Home': 'top',
  'ctrl+End': 'bottom',
};

const MOTIONS: Table<Motion | Side> = {
  ...COMMON_MOTIONS,
  ...pair('ctrl+ArrowLeft', 'ctrl+ArrowRight', 'word'),
};

const MAC_MOTIONS: Table<Motion | Side> = {
  ...COMMON_MOTIONS,
  ...pair('alt+ArrowLeft', 'alt+ArrowRight', 'word'),
  ...pair('meta+ArrowLeft', 'meta+ArrowRight', 'lineEdge'),
  ...pair('ctrl+a', 'ctrl+e', 'lineEdge'),
  ...pair('ctrl+b', 'ctrl+f', 'character'),
  ...pair('ctrl+p', 'ctrl+n', 'line'),
  'meta+ArrowUp': 'top',
  'meta+ArrowDown': 'bottom',
};

const ACTIONS: Table<KeyAction> = {
  ...scrolls('ctrl+ArrowUp', 'ctrl+ArrowDown', 'line'),
  ...scrolls('alt+PageUp', 'alt+PageDown', 'page'),
  'ctrl+a': { type: 'selectAll' },
  'ctrl+l': { type: 'selectLine' },
  'ctrl+c': { type: 'copy' },
  'ctrl+Insert': { type: 'copy' },
};

const MAC_ACTIONS: Table<KeyAction> = {
  ...scrolls('ctrl+PageUp', 'ctrl+PageDown', 'line'),
  ...scrolls('meta+PageUp', 'meta+PageDown', 'page'),
  'meta+a': { type: 'selectAll' },
  'meta+l': { type: 'selectLine' },
  'meta+c': { type: 'copy' },
};

/** On a layout without Latin letters, a shortcut goes by where the key is. */
function keyName({ key, code }: KeyPress): string {
  if (key.length > 1) return key;
  return (key > '~' && code.startsWith('Key') ? code.slice(3) : key).toLowerCase();
}

/** Null for a key that is left to VS Code. */
export function keyAction(press: KeyPress, mac: boolean): KeyAction | null {
  const name = keyName(press);
  const chord = [press.ctrlKey && 'ctrl', press.altKey && 'alt', press.metaKey && 'meta', name]
    .filter(Boolean)
    .join('+');
  if (press.shiftKey && name.length === 1) return null;
  const motion = (mac ? MAC_MOTIONS : MOTIONS)[chord];
  if (motion) return { type: 'move', motion, select: press.shiftKey };
  return press.shiftKey ? null : ((mac ? MAC_ACTIONS : ACTIONS)[chord] ?? null);
}
