/** The parts of a record. A field opens VS Code's own menu, whose commands read what it leaves in its context. */
import type { ComponentChildren, JSX, TargetedEvent, TargetedKeyboardEvent } from 'preact';
import { choiceOf, type DetailPart, isChoosable } from '../../model/detail';
import type { JsonLine } from '../../model/json-tree';
import type { Level } from '../../model/log';
import { openMenu } from '../controls/menu';

/** Deeper than this, indenting would leave no room for the value. */
const MAX_INDENT = 24;

interface PartProps {
  readonly part: DetailPart;
  readonly level: Level | null;
}

function Choosable({
  part,
  level,
  children,
}: PartProps & { readonly children: ComponentChildren }): JSX.Element {
  if (!isChoosable(part)) return <>{children}</>;
  // Made only when it is needed, since a record may have thousands of fields.
  const describe = ({ currentTarget }: TargetedEvent<HTMLElement>): void => {
    const choice = choiceOf(part, level);
    const context = { webviewSection: 'field', filterable: choice.term !== null, ...choice };
    currentTarget.dataset.vscodeContext = JSON.stringify(context);
  };
  const onKeyDown = (event: TargetedKeyboardEvent<HTMLElement>): void => {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    event.stopPropagation();
    openMenu(event);
  };
  return (
    <span
      class="detail-field"
      role="button"
      aria-haspopup="menu"
      tabIndex={-1}
      onContextMenu={describe}
      onClick={(event) => getSelection()?.isCollapsed !== false && openMenu(event)}
      onKeyDown={onKeyDown}
    >
      {children}
    </span>
  );
}

/** A stack trace in a string reads line by line. The break is drawn, so a copy is still the JSON as written. */
function withBreaks(text: string): ComponentChildren {
  if (!text.includes('\\n')) return text;
  return text
    .split(/(\\.)/)
    .map((piece) => (piece === '\\n' ? <span class="json-break">{piece}</span> : piece));
}

function JsonLineView({ line, ...props }: PartProps & { readonly line: JsonLine }): JSX.Element {
  const { depth, key, kind, text, comma } = line;
  const indent = 2 * Math.min(depth, MAX_INDENT);
  return (
    <div class="json-line" style={{ '--hang': `${indent + 4}ch` }}>
      {' '.repeat(indent)}
      <Choosable {...props}>
        {key && <span class="json-key">{key}</span>}
        {key && ': '}
        <span class={`json-${kind}`}>{withBreaks(text)}</span>
      </Choosable>
      {comma && ','}
    </div>
  );
}

export function PartView(props: PartProps): JSX.Element {
  const { part, level } = props;
  if (part.kind === 'json') return <JsonLineView line={part.line} {...props} />;
  if (part.kind === 'text') return <>{part.text}</>;
  if (part.kind === 'field') {
    const look = part.field === 'level' && level ? `level-${level}` : `field-${part.field}`;
    return (
      <Choosable {...props}>
        <span class={look}>{part.text}</span>
      </Choosable>
    );
  }
  const valueStart = part.text.indexOf('=');
  return (
    <Choosable {...props}>
      <span class="json-key">{part.text.slice(0, valueStart)}</span>
      {part.text.slice(valueStart)}
    </Choosable>
  );
}
