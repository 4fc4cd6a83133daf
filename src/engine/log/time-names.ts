// The words that times hold, looked up from bytes without making a string.

import { MONTH_NAMES } from '../../model/clock';
import { isUpper, packLetters, packName } from './ascii';

const LONG_MONTHS = 'January February March April June July August Sept September October November December';
const WEEKDAY_NAMES = 'Mon Tue Wed Thu Fri Sat Sun Monday Tuesday Wednesday Thursday Friday Saturday Sunday';

const MONTHS = new Map(
  [...MONTH_NAMES, ...LONG_MONTHS.split(' ')].map((name) => [
    packName(name),
    MONTH_NAMES.indexOf(name.slice(0, 3)) + 1,
  ]),
);
const WEEKDAYS = new Set(WEEKDAY_NAMES.split(' ').map(packName));

/** Hours east of UTC. A name that several zones share (or whose winter twin is shared) is NaN: read as written. */
// prettier-ignore
const ZONE_HOURS = {
  UTC: 0, GMT: 0, WET: 0, WEST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, MSK: 3, SAST: 2, HKT: 8, SGT: 8, AWST: 8,
  JST: 9, KST: 9, ACST: 9.5, ACDT: 10.5, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13, BRT: -3, EST: -5, EDT: -4,
  MST: -7, MDT: -6, PST: -8, PDT: -7, AKST: -9, AKDT: -8, HST: -10, CST: NaN, CDT: NaN, IST: NaN, BST: NaN,
};
const ZONES = new Map(Object.entries(ZONE_HOURS).map(([name, hours]) => [packName(name), hours * 60]));

/** From 1, or 0 if the letters name no month. */
export function monthOfName(bytes: Uint8Array, start: number, end: number): number {
  return MONTHS.get(packLetters(bytes, start, end)) ?? 0;
}

export function isWeekday(bytes: Uint8Array, start: number, end: number): boolean {
  return WEEKDAYS.has(packLetters(bytes, start, end));
}

/** Minutes east of UTC, NaN for a name that several zones share, undefined for any other word. */
export function zoneOfName(bytes: Uint8Array, start: number, end: number): number | undefined {
  return end > start && isUpper(bytes[end - 1]) ? ZONES.get(packLetters(bytes, start, end)) : undefined;
}
