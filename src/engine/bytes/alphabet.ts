export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const PADDING = 0x3d;

const LETTERS_AND_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';
export const STANDARD = Buffer.from(`${LETTERS_AND_DIGITS}+/`);
export const URL_SAFE = Buffer.from(`${LETTERS_AND_DIGITS}-_`);

/** The value of each character of either alphabet, and -1 for all others. */
export const SEXTETS = Int8Array.from({ length: 256 }, (_, code) =>
  Math.max(STANDARD.indexOf(code), URL_SAFE.indexOf(code)),
);
