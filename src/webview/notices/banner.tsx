import type { JSX } from 'preact';
import { published, send } from '../bridge';
import { IconButton, LinkButton } from '../controls/buttons';
import { Icon } from '../icon';
import { runCommand } from '../store';
import './banner.css';

const notices = published('notices', []);

/** The live region is always there, as a screen reader ignores one that appears with its text. */
export function Banner(): JSX.Element {
  return (
    <div class="banner" role="status" aria-label="Notices">
      {notices.value.map(({ id, severity, text, actions }) => (
        <div key={id} class={`notice ${severity}`}>
          <Icon name={severity} />
          <span class="notice-text">{text}</span>
          {actions?.map(({ label, command }) => (
            <LinkButton key={command} label={label} onClick={() => runCommand(command)} />
          ))}
          <IconButton icon="close" label="Dismiss" onClick={() => send('dismissNotice', { id })} />
        </div>
      ))}
    </div>
  );
}
