// An id is file content, so it may hold `../`, a Windows device name or a megabyte of anything. Names are
// made for the strictest file system whatever this one is, since the folder may be copied or on a share.

/** Leaves room for a counter and an extension within the usual 255 bytes, at up to 4 bytes a character. */
const MAX_STEM_CHARACTERS = 48;

const UNSAFE = /[^\p{L}\p{M}\p{N}._@+=,-]+/gu;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])(?:\.|$)/i;

export function safeStem(text: string): string {
  const head = text.slice(0, 4 * MAX_STEM_CHARACTERS).normalize('NFC');
  const stem = Array.from(head.replace(UNSAFE, '_'))
    .slice(0, MAX_STEM_CHARACTERS)
    .join('')
    .replace(/^[.-]+|\.+$/g, '_');
  return stem === '' || WINDOWS_DEVICE.test(stem) ? `_${stem}` : stem;
}

/** Equal for the names that macOS or Windows take for the same file. */
function folded(stem: string): string {
  return stem.normalize('NFKD').toLowerCase().toUpperCase().normalize('NFKD');
}

/** Hands out names for the files of one folder, each different from all before it. */
export class FileNames {
  private readonly uses = new Map<string, number>();

  constructor(private readonly extension: string) {}

  next(text: string): string {
    const stem = safeStem(text);
    const key = folded(stem);
    const count = (this.uses.get(key) ?? 0) + 1;
    this.uses.set(key, count);
    // No stem holds a bracket, so a numbered name cannot meet another id's plain one.
    return `${stem}${count === 1 ? '' : `(${count})`}${this.extension}`;
  }
}
