export interface Encoding {
  readonly id: string;
  readonly label: string;
  readonly family: 'utf8' | 'utf16' | 'single' | 'double';
}

const WINDOWS = [1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258];
const ISO_8859 = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15, 16];

export const ENCODINGS: readonly Encoding[] = [
  { id: 'utf-8', label: 'UTF-8', family: 'utf8' },
  { id: 'utf-16le', label: 'UTF-16 LE', family: 'utf16' },
  { id: 'utf-16be', label: 'UTF-16 BE', family: 'utf16' },
  ...WINDOWS.map((n): Encoding => ({ id: `windows-${n}`, label: `Windows ${n}`, family: 'single' })),
  ...ISO_8859.map((n): Encoding => ({ id: `iso-8859-${n}`, label: `ISO 8859-${n}`, family: 'single' })),
  { id: 'koi8-r', label: 'KOI8-R', family: 'single' },
  { id: 'cp437', label: 'DOS 437', family: 'single' },
  { id: 'cp850', label: 'DOS 850', family: 'single' },
  { id: 'cp866', label: 'DOS 866', family: 'single' },
  { id: 'macintosh', label: 'Mac Roman', family: 'single' },
  { id: 'shift_jis', label: 'Shift JIS', family: 'double' },
  { id: 'gbk', label: 'GBK', family: 'double' },
  { id: 'big5', label: 'Big5', family: 'double' },
  { id: 'euc-kr', label: 'EUC-KR', family: 'double' },
];

const ALIASES: Readonly<Record<string, string>> = {
  ascii: 'utf8',
  utf16: 'utf16le',
  ucs2: 'utf16le',
  latin1: 'iso88591',
  latin2: 'iso88592',
  sjis: 'shiftjis',
  cp932: 'shiftjis',
  gb2312: 'gbk',
  gb18030: 'gbk',
  cp936: 'gbk',
  cp949: 'euckr',
  macroman: 'macintosh',
};

const squash = (name: string): string => name.toLowerCase().replace(/[^a-z0-9]/g, '');

/** Accepts the usual spellings of a name: `UTF8`, `Shift-JIS`, `cp1252`. */
export function findEncoding(name: string): Encoding | undefined {
  const key = squash(name).replace(/^cp(?=125\d$)/, 'windows');
  const wanted = Object.hasOwn(ALIASES, key) ? ALIASES[key] : key;
  return ENCODINGS.find((encoding) => squash(encoding.id) === wanted);
}
