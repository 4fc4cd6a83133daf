// CSV as RFC 4180 has it, for cells that come from an untrusted file and will be opened in a spreadsheet.

/** Spreadsheets skip leading white space, and some take the full-width signs too. */
const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;
/** Leading zeros, more than 15 digits, or a hex id such as `12e4`: as a number it would come out changed. */
const FRAGILE_NUMBER = /^(?:0\d+|\d{16,}|\d+e\d+)$/i;
/** Semicolons and tabs are separators in some locales. */
const NEEDS_QUOTES = /[",;\t\r\n]|^ | $/;

function csvCell(value: string): string {
  const text = FORMULA.test(value) || FRAGILE_NUMBER.test(value) ? `'${value}` : value;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvLine(cells: readonly string[]): string {
  return `${cells.map(csvCell).join(',')}\r\n`;
}
