/** The bar above the rows. Each button runs a command that the palette has too. */
import type { JSX } from 'preact';
import type { Mode } from '../../model/view';
import { IconButton } from '../controls/buttons';
import { openMenu } from '../controls/menu';
import { DetailButton } from '../detail/detail-pane';
import { FindBox } from '../find/find-box';
import { InspectorButton } from '../inspector/inspector';
import { ProcessesButton } from '../ids/panel';
import { HistogramButton } from '../histogram/histogram';
import { IS_MAC, runCommand, state, update } from '../store';
import './toolbar.css';

const MODES: readonly { mode: Mode; name: string }[] = [
  { mode: 'text', name: 'Text' },
  { mode: 'hex', name: 'Hex' },
  { mode: 'base64', name: 'Base64' },
  { mode: 'bits', name: 'Bits' },
];

function ModeSwitch(): JSX.Element {
  return (
    <div class="toolbar-modes" role="group" aria-label="View as">
      {MODES.map(({ mode, name }) => (
        <IconButton
          key={mode}
          label={`View as ${name}`}
          pressed={state.value.mode === mode}
          onClick={() => update({ mode })}
        >
          {name}
        </IconButton>
      ))}
    </div>
  );
}

const MORE_MENU = JSON.stringify({ webviewSection: 'more', preventDefaultContextMenuItems: true });

export function Toolbar(): JSX.Element {
  const { mode, reversal, follow, wrap } = state.value;
  const isText = mode === 'text';
  return (
    <div class="toolbar">
      <ModeSwitch />
      <FindBox />
      <div class="toolbar-actions" role="group" aria-label="View options" data-vscode-context={MORE_MENU}>
        <IconButton
          icon="sort-precedence"
          label="Reverse Tail: Newest First"
          pressed={isText && reversal !== 'none'}
          disabled={!isText}
          onClick={() => runCommand('hugeFile.reverseTail')}
        >
          Reverse
        </IconButton>
        <IconButton
          icon="pulse"
          label="Follow"
          shortcut={IS_MAC ? '⌥End' : 'Alt+End'}
          pressed={follow}
          onClick={() => runCommand('hugeFile.follow')}
        >
          Follow
        </IconButton>
        <IconButton
          icon="word-wrap"
          label="Word Wrap"
          shortcut={IS_MAC ? '⌥Z' : 'Alt+Z'}
          pressed={isText && wrap}
          disabled={!isText}
          onClick={() => runCommand('hugeFile.toggleWordWrap')}
        >
          Wrap
        </IconButton>
        <DetailButton />
        <InspectorButton />
        <ProcessesButton />
        <HistogramButton />
        <IconButton icon="ellipsis" label="More Actions..." onClick={openMenu} />
      </div>
    </div>
  );
}
