export const KIB = 2 ** 10;
export const MIB = 2 ** 20;
export const GIB = 2 ** 30;
export const TIB = 2 ** 40;

const UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB'];

/** Reads `4GiB`, `400M` or `1000`. Every unit is a power of 1,024. */
export function parseSize(text: string): number {
  const match = /^(\d+(?:\.\d+)?) ?(?:([KMGT])i?)?B?$/i.exec(text);
  if (!match) throw new Error(`"${text}" is not a size. Write it like 400MiB or 4GiB.`);
  const power = match[2] ? 'KMGT'.indexOf(match[2].toUpperCase()) + 1 : 0;
  return Math.round(Number(match[1]) * KIB ** power);
}

export function describeSize(bytes: number): string {
  const power = Math.max(
    0,
    UNITS.findLastIndex((_, index) => bytes >= KIB ** index),
  );
  return `${Number((bytes / KIB ** power).toPrecision(3))} ${UNITS[power]}`;
}
