import { tame } from '../../errors/wording.js';
import { readNumber } from '../../json/number.js';
import { isNumeric } from '../../json/value.js';
import { grow } from '../../runtime/text-allowance.js';
import { define } from '../../runtime/method.js';
import type { Failure } from '../../runtime/outcome.js';
import type { Site } from '../../runtime/site.js';
import { type Directive, readDirectives } from '../../text/dates/directives.js';
import { findLocale } from '../../text/dates/locales.js';
import { type Reading, readFormatted, readUsual } from '../../text/dates/read.js';
import { writeDate } from '../../text/dates/write.js';
import { findZone, type Zone } from '../../text/dates/zones.js';
import { textOf } from '../../text/text-of.js';
import { collects } from '../shared/gives.js';
import { makingText } from './operator.js';

const USUAL = 'a date such as 2024-12-31T23:59:00Z';

function toDate(site: Site, reading: Reading, value: unknown, expected: string): Date | Failure {
  if (reading === 'unreadable') return site.mismatch(expected, value, 'CLOCK_VALUE');
  const date = new Date(reading === 'unreal' ? NaN : reading);
  return Number.isNaN(date.getTime()) ? site.mismatch('a day and time that exist', value, 'CLOCK_VALUE') : date;
}

/** When composing: a Date, epoch seconds, or text in one of the usual forms. */
function instantOf(value: unknown, zone: Zone, coerce: boolean): Reading {
  if (value instanceof Date) return value.getTime();
  const seconds = coerce && typeof value === 'string' ? readNumber(value) : value;
  if (isNumeric(seconds)) return Math.round(Number(seconds) * 1000);
  return typeof value === 'string' ? readUsual(value, zone) : 'unreadable';
}

export const datetime = define({
  summary: 'Text on the JSON side, a Date on the program side.',
  options: { '-format': 'text', '-timezone': 'text', '-locale': 'text' },
  args: { inner: 'schema' },
  gives: collects('date'),
  both(site) {
    const format = site.option('-format');
    const zone = site.reading('-timezone', () => findZone(site.option('-timezone') ?? 'UTC'));
    const locale = site.reading('-locale', () => findLocale(site.option('-locale') ?? 'en'));
    const directives: Directive[] | undefined =
      format === undefined ? undefined : site.reading('-format', () => readDirectives(format, locale));
    const expected = format === undefined ? USUAL : `a date in the form ${tame(format, 60)}`;

    if (site.direction === 'collect') {
      return makingText(site, site.args.inner, (value) => {
        const text = textOf(value);
        const reading =
          text === undefined
            ? 'unreadable'
            : directives
              ? readFormatted(text, directives, zone)
              : readUsual(text, zone);
        return toDate(site, reading, value, expected);
      });
    }
    return makingText(site, site.args.inner, (value, run) => {
      const date = toDate(site, instantOf(value, zone, site.scope.coerce), value, `a Date, epoch seconds or ${USUAL}`);
      if (!(date instanceof Date)) return date;
      if (!directives) return date.toISOString();
      return grow(
        site,
        run,
        0,
        () => writeDate(date.getTime(), directives, zone) ?? toDate(site, 'unreal', value, expected),
      );
    });
  },
});
