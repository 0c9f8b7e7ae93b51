import { quote } from '../../errors/wording.js';
import { BadText } from '../fault.js';

export interface Locale {
  readonly months: readonly string[];
  readonly shortMonths: readonly string[];
  /** From Monday. */
  readonly weekdays: readonly string[];
  readonly shortWeekdays: readonly string[];
  /** What `%x` stands for. */
  readonly dateFormat: string;
}

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const WEEKDAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');
const NUMERIC_FIELDS: Partial<Record<string, string>> = { year: '%Y', month: '%m', day: '%d' };

export const ENGLISH: Locale = {
  months: MONTHS,
  shortMonths: MONTHS.map((name) => name.slice(0, 3)),
  weekdays: WEEKDAYS,
  shortWeekdays: WEEKDAYS.map((name) => name.slice(0, 3)),
  dateFormat: '%m/%d/%Y',
};

function loadLocale(tag: string): Locale {
  const formatter = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(tag, { ...options, timeZone: 'UTC', calendar: 'gregory', numberingSystem: 'latn' });
  const months = (month: 'long' | 'short'): string[] => {
    // Some languages inflect a month that stands beside a day; others then give it as a bare number.
    const [inDate, alone] = [formatter({ month, day: 'numeric' }), formatter({ month })];
    return MONTHS.map((_, index) => {
      const time = Date.UTC(2001, index, 1);
      const name = inDate.formatToParts(time).find(({ type }) => type === 'month')!.value;
      return /^\d+$/.test(name) ? alone.format(time) : name;
    });
  };
  const weekdays = (weekday: 'long' | 'short'): string[] => {
    const format = formatter({ weekday });
    return WEEKDAYS.map((_, index) => format.format(Date.UTC(2001, 0, 1 + index)));
  };
  const date = formatter({ year: 'numeric', month: '2-digit', day: '2-digit' }).formatToParts(0);
  return {
    months: months('long'),
    shortMonths: months('short'),
    weekdays: weekdays('long'),
    shortWeekdays: weekdays('short'),
    dateFormat: date.map(({ type, value }) => NUMERIC_FIELDS[type] ?? value).join(''),
  };
}

function supportedTag(name: string): string | undefined {
  try {
    const [tag] = Intl.DateTimeFormat.supportedLocalesOf(new Intl.Locale(name.replaceAll('_', '-')).baseName);
    return tag && new Intl.DateTimeFormat(tag).resolvedOptions().locale;
  } catch {
    return undefined;
  }
}

// Bounded by the number of locales that Intl has data for.
const known = new Map<string, Locale>();

export function findLocale(name: string): Locale {
  if (/^(c|posix|en|en[-_]us)?$/i.test(name)) return ENGLISH;
  const tag = supportedTag(name);
  if (tag === undefined) throw new BadText(`unknown locale ${quote(name)}; use a tag like de-DE`);
  if (!known.has(tag)) known.set(tag, loadLocale(tag));
  return known.get(tag)!;
}
