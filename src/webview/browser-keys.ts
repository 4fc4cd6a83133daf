import { IS_MAC } from './store';

/** Letters that a browser binds with Ctrl or Cmd, less those that edit text. */
const BROWSER_LETTERS = /^Key[BDEFGHIJKLMORU]$/;

/**
 * A webview passes keys on to VS Code, but in a browser they also keep their own meaning: Ctrl+G would open
 * the browser's find, and Alt+Left would leave the page.
 */
export function keepKeysFromBrowser(): void {
  window.addEventListener('keydown', (event) => {
    const typing = event.composedPath().some((target) => target instanceof HTMLInputElement);
    const command = IS_MAC ? event.metaKey || (event.ctrlKey && !typing) : event.ctrlKey && !event.altKey;
    const navigates = event.altKey && !(IS_MAC && typing) && /^Arrow(Left|Right)$/.test(event.key);
    if ((command && BROWSER_LETTERS.test(event.code)) || navigates || /^F[1-9]$/.test(event.key)) {
      event.preventDefault();
    }
  });
}
