const ZERO_WIDTH_SPACE = '\u200b';

/**
 * Makes untrusted text, such as a line or a file name, safe to show in VS Code's own widgets. Notifications
 * and prompts turn `[text](command:...)` into a link; quick picks and the status bar turn `$(name)` into an
 * icon. Only the second has an escape, so both are broken up with an invisible character.
 */
export function plainText(text: string): string {
  return text
    .replace(/[\u0000-\u001f\u007f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g, ' ')
    .replace(/(?<=[\]$])(?=\()/g, ZERO_WIDTH_SPACE);
}
