import { quote } from '../../errors/wording.js';
import { BadText } from '../fault.js';
import { DAY } from './calendar.js';

export interface Zone {
  /** In lower case. */
  readonly id: string;
  /** Milliseconds ahead of UTC at an instant. */
  offsetAt(time: number): number;
  nameAt(time: number): string;
}

const HOUR = 3_600_000;
export const LAST_INSTANT = 8.64e15;
const OFFSET = /^([+-])([01]\d|2[0-3])(?::?([0-5]\d)(?::?([0-5]\d))?)?$/;

// Only abbreviations that have one meaning, and those that RFC 2822 defines.
const ABBREVIATIONS = new Map(
  Object.entries({
    ...{ Z: 0, UT: 0, UTC: 0, GMT: 0, WET: 0, WEST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, MSK: 3, JST: 9, KST: 9 },
    ...{ EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7, AKST: -9, AKDT: -8, HST: -10 },
  }),
);

// Where some of those mean something else.
const AT_HOME: [zones: RegExp, hours: Partial<Record<string, number>>][] = [
  [/shanghai|chongqing|chungking|harbin|maca[ou]|taipei|^(?:prc|roc|\+0800)$/, { CST: 8, CDT: 9 }],
  [/havana|^cuba$/, { CST: -5, CDT: -4 }],
  [/manila/, { PST: 8, PDT: 9 }],
];

// These are understood only in a zone that has one of their offsets.
// prettier-ignore
const REGIONAL: Partial<Record<string, number[]>> = {
  BST: [1, 6], IST: [1, 2, 5.5], IDT: [3], MET: [1], MEST: [2], MSK: [3, 4], MSD: [4], WAT: [1], CAT: [2], SAST: [2],
  EAT: [3], PKT: [5], WIB: [7], WITA: [8], WIT: [9], HKT: [8], SGT: [8], KST: [9, 8.5], CHST: [10], AWST: [8],
  ACST: [9.5], ACDT: [10.5], AEST: [10], AEDT: [11], NZST: [12], NZDT: [13], SST: [-11], HDT: [-9], AST: [-4, 3],
  ADT: [-3], NST: [-3.5], NDT: [-2.5], BRT: [-3],
};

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
  return {
    get id() {
      return offsetText(offset);
    },
    offsetAt: () => offset,
    nameAt: () => (offset === 0 ? 'UTC' : offsetText(offset)),
  };
}

export const UTC = fixedZone(0);

const MOST_KEPT_DAYS = 4096;

/** Intl takes microseconds for an offset. No clock changes twice in a day, so one that ends as it began has one offset. */
function byDays(offsetAt: Zone['offsetAt']): Zone['offsetAt'] {
  const atMidnight = new Map<number, number>();
  const onDay = (day: number): number => {
    if (atMidnight.size > MOST_KEPT_DAYS) atMidnight.clear();
    return atMidnight.get(day) ?? atMidnight.set(day, offsetAt(day * DAY)).get(day)!;
  };
  return (time) => {
    const day = Math.floor(time / DAY);
    const offset = onDay(day);
    return offset === onDay(day + 1) ? offset : offsetAt(time);
  };
}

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
  const offsetAt = byDays((time) => readOffset(longOffset(time).slice(3)) ?? 0);
  let abbreviations: ((time: number) => string)[] | undefined;
  return {
    id: timeZone,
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

/** What a zone's name or offset in a text stands for at a wall-clock time, to a reader whose own zone is `home`. */
export function zoneCalled(name: string, home: Zone): ((wall: number) => Zone | undefined) | undefined {
  if (name.includes('/')) {
    const zone = tryZone(name);
    return zone && (() => zone);
  }
  const capitals = name.toUpperCase();
  const hours = AT_HOME.find(([zones, meanings]) => capitals in meanings && zones.test(home.id))?.[1][capitals];
  const usual = hours === undefined ? readOffset(name) : hours * HOUR;
  const regional = REGIONAL[capitals];
  if (!regional) return usual === undefined ? undefined : () => fixedZone(usual);
  return (wall) => {
    // Summer's name may be used in winter, and the other way round.
    const seasons = [0, -120, 120].map((days) => home.offsetAt(wall + days * DAY));
    const offset = seasons.find((each) => regional.includes(each / HOUR)) ?? usual;
    return offset === undefined ? undefined : fixedZone(offset);
  };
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

/** The same, but for a skipped time it gives the instant at which the clocks jumped over it. */
export function firstInstantFrom(wall: number, zone: Zone): number {
  const exact = instantOf(wall, zone);
  if (exact !== undefined) return exact;
  // Clocks change on a whole second.
  let before = Math.floor((wall - zone.offsetAt(wall + DAY)) / 1000);
  let after = Math.ceil((wall - zone.offsetAt(wall - DAY)) / 1000);
  while (after - before > 1) {
    const middle = before + Math.floor((after - before) / 2);
    if (middle * 1000 + zone.offsetAt(middle * 1000) < wall) before = middle;
    else after = middle;
  }
  return after * 1000;
}
