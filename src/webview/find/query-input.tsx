/** An input with the toggles of VS Code's find widget. The find box and the chip editor are both one. */
import type { JSX } from 'preact';
import type { Query } from '../../model/query';
import { IconButton } from '../controls/buttons';
import { InputBox, type InputBoxProps } from '../controls/input-box';
import { IS_MAC } from '../store';

interface Toggle {
  readonly icon: string;
  readonly label: string;
  readonly letter: string;
  readonly isOn: (query: Query) => boolean;
  readonly flip: (query: Query) => Partial<Query>;
}

const kindToggle = (kind: Query['kind']): Pick<Toggle, 'isOn' | 'flip'> => ({
  isOn: (query) => query.kind === kind,
  flip: (query) => ({ kind: query.kind === kind ? 'text' : kind }),
});

const TEXT_TOGGLES: readonly Toggle[] = [
  {
    icon: 'case-sensitive',
    label: 'Match Case',
    letter: 'C',
    isOn: ({ matchCase }) => matchCase,
    flip: ({ matchCase }) => ({ matchCase: !matchCase }),
  },
  {
    icon: 'whole-word',
    label: 'Match Whole Word',
    letter: 'W',
    isOn: ({ wholeWord }) => wholeWord,
    flip: ({ wholeWord }) => ({ wholeWord: !wholeWord }),
  },
  { icon: 'regex', label: 'Use Regular Expression', letter: 'R', ...kindToggle('regex') },
];

const BYTES_TOGGLE: Toggle = {
  icon: 'file-binary',
  label: 'Use Byte Pattern',
  letter: 'X',
  ...kindToggle('bytes'),
};

/** The find widget's modifiers. On a Mac, Option alone types a character. */
export function toggleShortcut(letter: string): string {
  return IS_MAC ? `⌥⌘${letter}` : `Alt+${letter}`;
}

/** By the letter that the key types or, where it types no Latin one, by its place on the keyboard. */
export function isLetter({ code, key }: KeyboardEvent, letter: string): boolean {
  return /^[a-z]$/i.test(key) ? key.toUpperCase() === letter : code === `Key${letter}`;
}

function isToggleKey(event: KeyboardEvent, letter: string): boolean {
  const { altKey, ctrlKey, metaKey, shiftKey } = event;
  return isLetter(event, letter) && altKey && metaKey === IS_MAC && !ctrlKey && !shiftKey;
}

export interface QueryInputProps extends Omit<InputBoxProps, 'value' | 'onInput'> {
  readonly query: Query;
  readonly offersBytes?: boolean;
  readonly onChange: (query: Query) => void;
}

export function QueryInput({
  query,
  offersBytes,
  onChange,
  onKey,
  children,
  ...box
}: QueryInputProps): JSX.Element {
  const toggles = [...(query.kind === 'bytes' ? [] : TEXT_TOGGLES), ...(offersBytes ? [BYTES_TOGGLE] : [])];
  const flip = (toggle: Toggle): void => onChange({ ...query, ...toggle.flip(query) });
  const takeKey = (event: KeyboardEvent): boolean => {
    const toggle = toggles.find(({ letter }) => isToggleKey(event, letter));
    if (toggle) flip(toggle);
    // On a toggle, Enter presses it.
    const forToggle = event.key === 'Enter' && !(event.target instanceof HTMLInputElement);
    return toggle !== undefined || (!forToggle && (onKey?.(event) ?? false));
  };
  return (
    <InputBox
      {...box}
      value={query.pattern}
      onInput={(pattern) => onChange({ ...query, pattern })}
      onKey={takeKey}
    >
      {toggles.map((toggle) => (
        <IconButton
          key={toggle.label}
          icon={toggle.icon}
          label={toggle.label}
          shortcut={toggleShortcut(toggle.letter)}
          pressed={toggle.isOn(query)}
          onClick={() => flip(toggle)}
        />
      ))}
      {children}
    </InputBox>
  );
}
