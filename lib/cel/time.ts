/** Timestamps and durations, exact to the nanosecond. */
import { type Decimal, decimalText, readDecimal, rescale } from '../json/decimal.js';
import { dayOfYear } from '../text/dates/calendar.js';
import { readIso } from '../text/dates/read.js';
import { tryZone, UTC, type Zone } from '../text/dates/zones.js';
import { Boxed } from './kinds.js';
import { fail, pay } from './meter.js';

export type Time = Date | Boxed<bigint>;

const MILLISECOND = 1_000_000n;
const SECOND = 1000n * MILLISECOND;
export const UNITS = { h: 3600n * SECOND, m: 60n * SECOND, s: SECOND, ms: MILLISECOND, us: 1000n, ns: 1n };

const YEAR_1 = -62_135_596_800n * SECOND;
const YEAR_10000 = 253_402_300_800n * SECOND;
const LONGEST_TEXT = 100;
const TIME_COST = 8;
const TEXT_COST = 80;
const ZONE_COST = 280;
const UNKNOWN_ZONE_COST = 5000;

export function nanosOf(time: Time): bigint {
  pay(TIME_COST);
  return time instanceof Boxed ? time.content : BigInt(time.getTime()) * MILLISECOND;
}

/** Whole units since 1970, rounded toward the past. */
export function since1970(time: Time, unit: bigint): number {
  const nanos = nanosOf(time);
  return Number(nanos / unit) - (nanos % unit < 0n ? 1 : 0);
}

export function toDate(time: Time): Date {
  return new Date(since1970(time, MILLISECOND));
}

export function timestamp(nanos: bigint): Time {
  const fits = nanos >= YEAR_1 && nanos < YEAR_10000;
  return fits ? new Boxed('timestamp', nanos) : fail('a timestamp must lie in the years 1 to 9999');
}

export function duration(nanos: bigint): Time {
  return BigInt.asIntN(64, nanos) === nanos
    ? new Boxed('duration', nanos)
    : fail('a duration can be at most 292 years');
}

/** So many of a unit. */
export function toNanos({ units, scale }: Decimal, unit: bigint): bigint {
  return rescale({ units: units * unit, scale }, 0, 'down').units;
}

export function readTimestamp(text: string): Time {
  pay(TEXT_COST);
  const match = text.length <= LONGEST_TEXT && /^(.{10}T.{8})(\.\d+)?(Z|[+-]\d\d:\d\d)$/.exec(text);
  const time = match && readIso(match[1]! + match[3]!, UTC);
  if (!match || typeof time !== 'number') fail('expected a timestamp such as "2024-12-31T23:59:00Z"');
  return timestamp(BigInt(time) * MILLISECOND + toNanos(readDecimal(match[2] ?? '0')!, SECOND));
}

export function readDuration(text: string): Time {
  if (text.length > LONGEST_TEXT || !/^[+-]?(0|((\d+(\.\d*)?|\.\d+)(h|m|[mnuµ]?s))+)$/.test(text)) {
    fail('expected a duration such as "1h30m", in h, m, s, ms, us and ns');
  }
  let nanos = 0n;
  for (const [, count, unit] of text.replaceAll('µ', 'u').matchAll(/([\d.]+)([a-z]+)/g)) {
    pay(TEXT_COST);
    nanos += toNanos(readDecimal(count!)!, UNITS[unit as keyof typeof UNITS]);
  }
  return duration(text.startsWith('-') ? -nanos : nanos);
}

function secondsText(nanos: bigint): string {
  pay(TEXT_COST);
  return decimalText({ units: nanos, scale: 9 }).replace(/\.?0+$/, '');
}

export function durationText(time: Time): string {
  return `${secondsText(nanosOf(time))}s`;
}

export function timestampText(time: Time): string {
  const fraction = secondsText(((nanosOf(time) % SECOND) + SECOND) % SECOND).slice(1);
  return `${toDate(time).toISOString().slice(0, -5)}${fraction}Z`;
}

export function readZone(name: string): Zone {
  const zone = name.length <= LONGEST_TEXT && tryZone(name.replace(/^\d/, '+$&'));
  pay(zone ? TEXT_COST : UNKNOWN_ZONE_COST);
  return zone || fail('expected a time zone such as "Europe/Berlin" or "+01:00"');
}

/** A Date whose UTC fields are those that the zone's clocks show. */
export function wallClock(time: Time, zone = UTC): Date {
  const instant = since1970(time, MILLISECOND);
  if (zone !== UTC) pay(ZONE_COST);
  return new Date(instant + zone.offsetAt(instant));
}

export const CLOCK_FIELDS: Record<string, (wall: Date) => number> = {
  FullYear: (wall) => wall.getUTCFullYear(),
  Month: (wall) => wall.getUTCMonth(),
  Date: (wall) => wall.getUTCDate(),
  DayOfMonth: (wall) => wall.getUTCDate() - 1,
  DayOfWeek: (wall) => wall.getUTCDay(),
  DayOfYear: (wall) => dayOfYear(wall) - 1,
  Hours: (wall) => wall.getUTCHours(),
  Minutes: (wall) => wall.getUTCMinutes(),
  Seconds: (wall) => wall.getUTCSeconds(),
  Milliseconds: (wall) => wall.getUTCMilliseconds(),
};
