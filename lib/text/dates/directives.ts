import { quote } from '../../errors/wording.js';
import { BadText } from '../fault.js';
import { dayOfYear, isoWeekday, thursdayOf } from './calendar.js';
import type { Locale } from './locales.js';

/** Every number that a format can show of a wall-clock time. */
export const QUANTITIES = {
  year: (wall) => wall.getUTCFullYear(),
  century: (wall) => Math.floor(wall.getUTCFullYear() / 100),
  shortYear: (wall) => Math.abs(wall.getUTCFullYear()) % 100,
  month: (wall) => wall.getUTCMonth() + 1,
  day: (wall) => wall.getUTCDate(),
  dayOfYear,
  weekday: isoWeekday,
  weekdayFromSunday: (wall) => wall.getUTCDay(),
  weekYear: (wall) => thursdayOf(wall).getUTCFullYear(),
  shortWeekYear: (wall) => Math.abs(thursdayOf(wall).getUTCFullYear()) % 100,
  week: (wall) => Math.ceil(dayOfYear(thursdayOf(wall)) / 7),
  sundayWeek: (wall) => Math.floor((dayOfYear(wall) + 6 - wall.getUTCDay()) / 7),
  mondayWeek: (wall) => Math.floor((dayOfYear(wall) + 7 - isoWeekday(wall)) / 7),
  hour: (wall) => wall.getUTCHours(),
  hourOfTwelve: (wall) => wall.getUTCHours() % 12 || 12,
  halfOfDay: (wall) => (wall.getUTCHours() < 12 ? 1 : 2),
  minute: (wall) => wall.getUTCMinutes(),
  second: (wall) => wall.getUTCSeconds(),
  millisecond: (wall) => wall.getUTCMilliseconds(),
} satisfies Record<string, (wall: Date) => number>;

export type Quantity = keyof typeof QUANTITIES;

export type Directive =
  | { readonly kind: 'literal'; readonly text: string }
  | { readonly kind: 'number'; readonly quantity: Quantity; readonly width: number; readonly fill: string }
  | {
      readonly kind: 'name';
      readonly quantity: Quantity;
      readonly written: readonly string[];
      readonly also: readonly string[];
    }
  | { readonly kind: 'offset'; readonly separator: string }
  | { readonly kind: 'zone' }
  // `fraction` is `%s.%L`, read as one number because JSON drops the zeros at its end.
  | { readonly kind: 'epoch'; readonly unit: 'second' | 'millisecond' | 'fraction' };

export function paddedText(value: number, { width, fill }: { width: number; fill: string }): string {
  return (value < 0 ? '-' : '') + String(Math.abs(value)).padStart(width, fill);
}

const NUMBERS: Record<string, [Quantity, width: number, fill?: string]> = {
  Y: ['year', 4],
  C: ['century', 2],
  y: ['shortYear', 2],
  m: ['month', 2],
  N: ['month', 2, ' '],
  d: ['day', 2],
  e: ['day', 2, ' '],
  j: ['dayOfYear', 3],
  u: ['weekday', 1],
  w: ['weekdayFromSunday', 1],
  G: ['weekYear', 4],
  g: ['shortWeekYear', 2],
  V: ['week', 2],
  U: ['sundayWeek', 2],
  W: ['mondayWeek', 2],
  H: ['hour', 2],
  k: ['hour', 2, ' '],
  I: ['hourOfTwelve', 2],
  l: ['hourOfTwelve', 2, ' '],
  M: ['minute', 2],
  S: ['second', 2],
  L: ['millisecond', 3],
};

const SHORTHANDS: Record<string, string> = {
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  R: '%H:%M',
  T: '%H:%M:%S',
  X: '%H:%M:%S',
  r: '%I:%M:%S %p',
  c: '%a %b %e %H:%M:%S %Y',
  '+': '%a %b %e %H:%M:%S %Z %Y',
  h: '%b',
  n: '\n',
  t: '\t',
};

/** For the directives of Python, GNU date and MySQL. */
const hintFor = (letter: string): string =>
  /^[f\d.]/.test(letter) ? '; the milliseconds are %L' : letter === 'i' ? '; the minute is %M' : '';

function directivesOf(token: string, locale: Locale): Directive[] {
  if (!token.startsWith('%') || token === '%%') return [{ kind: 'literal', text: token.replace('%%', '%') }];
  const letter = token.slice(1);
  const shorthand = letter === 'x' ? locale.dateFormat : SHORTHANDS[letter];
  if (shorthand) return readDirectives(shorthand, locale);
  const number = NUMBERS[letter.replace('-', '')];
  if (number) {
    const [quantity, width, fill = '0'] = number;
    return [{ kind: 'number', quantity, width, fill: letter.startsWith('-') ? '' : fill }];
  }
  const others: Record<string, Directive> = {
    a: { kind: 'name', quantity: 'weekday', written: locale.shortWeekdays, also: locale.weekdays },
    A: { kind: 'name', quantity: 'weekday', written: locale.weekdays, also: locale.shortWeekdays },
    b: { kind: 'name', quantity: 'month', written: locale.shortMonths, also: locale.months },
    B: { kind: 'name', quantity: 'month', written: locale.months, also: locale.shortMonths },
    p: { kind: 'name', quantity: 'halfOfDay', written: ['AM', 'PM'], also: [] },
    P: { kind: 'name', quantity: 'halfOfDay', written: ['am', 'pm'], also: [] },
    z: { kind: 'offset', separator: '' },
    ':z': { kind: 'offset', separator: ':' },
    Z: { kind: 'zone' },
    s: { kind: 'epoch', unit: 'second' },
    Q: { kind: 'epoch', unit: 'millisecond' },
    's.%L': { kind: 'epoch', unit: 'fraction' },
  };
  const directive = others[letter];
  if (!directive) throw new BadText(`${quote(token)} means nothing in a date format${hintFor(letter)}`);
  return [directive];
}

/** Reads a strftime format. */
export function readDirectives(format: string, locale: Locale): Directive[] {
  return (format.match(/%s\.%L|%[-:]?.?|[^%]+/gsu) ?? []).flatMap((token) => directivesOf(token, locale));
}
