import { quote } from '../../errors/wording.js';
import { BadText } from '../fault.js';
import { DAY } from './calendar.js';

export interface Zone {
  /** Milliseconds ahead of UTC at an instant. */
  offsetAt(time: number): number;
  nameAt(time: number): string;
}

const HOUR = 3_600_000;
const LAST_INSTANT = 8.64e15;
const OFFSET = /^([+-])([01]\d|2[0-3])(?::?([0-5]\d)(?::?([0-5]\d))?)?$/;

// Only abbreviations that have one meaning, and those that RFC 2822 defines.
const ABBREVIATIONS = new Map(
  Object.entries({
    ...{ Z: 0, UT: 0, UTC: 0, GMT: 0, WET: 0, WEST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, MSK: 3, JST: 9, KST: 9 },
    ...{ EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7, AKST: -9, AKDT: -8, HST: -10 },
  }),
);

/** The offset that `+01:00`, `-0500` or `CET` stands for. */
export function readOffset(text: string): number | undefined {
  const match = OFFSET.exec(text);
  if (!match) {
    const hours = ABBREVIATIONS.get(text.toUpperCase());
    return hours === undefined ? undefined : hours * HOUR;
  }
  const seconds = Number(match[2]) * 3600 + Number(match[3] ?? 0) * 60 + Number(match[4] ?? 0);
  return (match[1] === '-' ? -1000 : 1000) * seconds;
}

export function offsetText(offset: number, separator = ''): string {
  const clock = new Date(Math.abs(offset)).toISOString().slice(11, offset % 60_000 === 0 ? 16 : 19);
  return (offset < 0 ? '-' : '+') + clock.replaceAll(':', separator);
}

export function fixedZone(offset: number): Zone {
  return { offsetAt: () => offset, nameAt: () => (offset === 0 ? 'UTC' : offsetText(offset)) };
}

export const UTC = fixedZone(0);

function ianaZone(timeZone: string): Zone {
  const namer = (locale: string, timeZoneName: 'short' | 'longOffset'): ((time: number) => string) => {
    const format = new Intl.DateTimeFormat(locale, { timeZone, timeZoneName, year: 'numeric' });
    return (time) =>
      format
        .format(Math.max(-LAST_INSTANT, Math.min(time, LAST_INSTANT)))
        .split(' ')
        .at(-1)!;
  };
  const longOffset = namer('en-US', 'longOffset');
  const offsetAt = (time: number): number => readOffset(longOffset(time).slice(3)) ?? 0;
  let abbreviations: ((time: number) => string)[] | undefined;
  return {
    offsetAt,
    nameAt(time) {
      abbreviations ??= [namer('en-US', 'short'), namer('en-GB', 'short')];
      const offset = offsetAt(time);
      return abbreviations.map((name) => name(time)).find((name) => readOffset(name) === offset) ?? offsetText(offset);
    },
  };
}

// Bounded by the number of IANA names.
const known = new Map<string, Zone>([['utc', UTC]]);

export function tryZone(given: string): Zone | undefined {
  const name = given.replace(/^:/, '').toLowerCase();
  if (OFFSET.test(name)) return fixedZone(readOffset(name)!);
  try {
    if (!known.has(name) && /^[a-z]/.test(name)) known.set(name, ianaZone(name));
    return known.get(name);
  } catch {
    return undefined;
  }
}

export function findZone(name: string): Zone {
  const zone = tryZone(name);
  if (!zone) throw new BadText(`unknown time zone ${quote(name)}; use a name like Europe/Berlin, or +01:00`);
  return zone;
}

/** When a zone's clocks show `wall`: the first of two such instants, and undefined in a skipped hour. */
export function instantOf(wall: number, zone: Zone): number | undefined {
  if (Number.isNaN(wall)) return undefined;
  for (const near of [wall - DAY, wall + DAY]) {
    const offset = zone.offsetAt(near);
    if (zone.offsetAt(wall - offset) === offset) return wall - offset;
  }
  return undefined;
}
