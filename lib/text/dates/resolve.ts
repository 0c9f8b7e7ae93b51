/** From the numbers that a text states to the first instant of which all are true. */
import { DAY, fromIsoWeek, midnight } from './calendar.js';
import { QUANTITIES, type Quantity } from './directives.js';
import { firstInstantFrom, type Zone } from './zones.js';

export type Stated = Partial<Record<Quantity, number>>;

const counting = (first: number, length: number): number[] => Array.from({ length }, (_, index) => first + index);

const MONTHS = counting(1, 12);
const WEEK = counting(0, 7);
const FORTNIGHT = counting(1, 14);
/** Any forty years have every calendar. */
const YEARS = counting(0, 40);

function fullYear(short: number | undefined, century?: number): number | undefined {
  return short === undefined ? undefined : short + 100 * (century ?? (short < 69 ? 20 : 19));
}

function yearsToTry({ year, weekYear, shortYear, shortWeekYear, century }: Stated): number[] {
  const known = year ?? weekYear ?? fullYear(shortYear ?? shortWeekYear, century);
  // The year of a week may differ from that of its days.
  if (known !== undefined) return [known, known - 1, known + 1];
  return YEARS.map((count) => (century === undefined || century === 19 ? 1970 : century * 100) + count);
}

function daysToTry({ dayOfYear, month, day, week, sundayWeek, mondayWeek }: Stated, year: number): number[] {
  if (dayOfYear !== undefined) return [midnight(year, 1, dayOfYear)];
  if (day !== undefined) return (month === undefined ? MONTHS : [month]).map((each) => midnight(year, each, day));
  if (week !== undefined) return WEEK.map((count) => fromIsoWeek(year, week, 1) + count * DAY);
  const plainWeek = sundayWeek ?? mondayWeek;
  if (plainWeek === undefined) {
    const yearsEnd = [29, 30, 31].map((each) => midnight(year, 12, each));
    return [...FORTNIGHT.map((each) => midnight(year, month ?? 1, each)), ...yearsEnd];
  }
  const firstWeek = ((sundayWeek === undefined ? 8 : 7) - new Date(midnight(year, 1, 1)).getUTCDay()) % 7;
  return WEEK.map((count) => midnight(year, 1, 1 + firstWeek + (plainWeek - 1) * 7 + count));
}

/**
 * 31 April and a wrong weekday have no such instant. 29 February without a year is in 1972, and a day whose midnight
 * was skipped starts when the clocks went on.
 */
export function resolve(stated: Stated, zoneAt: (wall: number) => Zone | undefined): number | 'unreal' | 'unreadable' {
  const hour = stated.hour ?? ((stated.hourOfTwelve ?? 0) % 12) + (stated.halfOfDay === 2 ? 12 : 0);
  const clock = ((hour * 60 + (stated.minute ?? 0)) * 60 + (stated.second ?? 0)) * 1000 + (stated.millisecond ?? 0);
  if (clock >= DAY || stated.minute! > 59 || stated.second! > 59) return 'unreal';
  const quantities = Object.keys(stated) as Quantity[];
  const isTrueOf = (wall: Date): boolean => quantities.every((each) => QUANTITIES[each](wall) === stated[each]);
  for (const year of yearsToTry(stated)) {
    for (const day of daysToTry(stated, year)) {
      const wall = day + clock;
      if (!isTrueOf(new Date(wall))) continue;
      const zone = zoneAt(wall);
      if (!zone) return 'unreadable';
      const time = firstInstantFrom(wall, zone);
      if (isTrueOf(new Date(time + zone.offsetAt(time)))) return time;
    }
  }
  return 'unreal';
}
