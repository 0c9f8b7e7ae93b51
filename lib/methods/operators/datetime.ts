import { tame } from '../../errors/wording.js';
import { readNumber } from '../../json/number.js';
import { isDate, isNumeric } from '../../json/value.js';
import { grow } from '../../runtime/charges.js';
import { define } from '../../runtime/method.js';
import type { Failure } from '../../runtime/outcome.js';
import type { Site } from '../../runtime/site.js';
import { optionsOf } from '../../schema/tree.js';
import type { ShapeSite } from '../../shape/describer.js';
import { DATE, noted, NUMBER, STRING, union } from '../../shape/sets.js';
import type { Notes, Shape } from '../../shape/shape.js';
import { type Directive, readDirectives } from '../../text/dates/directives.js';
import { findLocale } from '../../text/dates/locales.js';
import { fromEpoch, readFormatted, type Reading, readUsual } from '../../text/dates/read.js';
import { writeRfc3339 } from '../../text/dates/rfc3339.js';
import { writeDate } from '../../text/dates/write.js';
import { findZone, LAST_INSTANT, type Zone } from '../../text/dates/zones.js';
import { textOf } from '../../text/text-of.js';
import { textShapes } from './operator-shape.js';
import { makingText } from './operator.js';

type Unit = 'seconds' | 'milliseconds';

const USUAL = 'a date such as 2024-12-31T23:59:00Z';

/** `unit` is what a number counts. */
function refusal(site: Site, reading: Reading, value: unknown, expected: string, unit: Unit): Failure {
  const hint = unit === 'seconds' ? ' (for milliseconds, use -format %Q)' : '';
  if (reading === 'far') expected = `epoch ${unit} within the years 0 to 9999${hint}`;
  else if (reading !== 'unreadable') expected = 'a day and time that exist';
  return site.mismatch(expected, value, 'CLOCK_VALUE');
}

function isTime(reading: Reading): reading is number {
  return typeof reading === 'number' && Math.abs(reading) <= LAST_INSTANT;
}

/** When composing: a Date, a number since the epoch, or text in one of the usual forms. */
function instantOf(value: unknown, zone: Zone, unit: Unit, coerce: boolean): Reading {
  if (isDate(value)) return value.getTime();
  const count = coerce && typeof value === 'string' ? readNumber(value) : value;
  if (isNumeric(count)) return fromEpoch(Math.round(Number(count) * (unit === 'seconds' ? 1000 : 1)));
  return typeof value === 'string' ? readUsual(value, zone) : 'unreadable';
}

const SPECIMENS = ['2024-07-01T10:30:00Z', '2025-01-15T08:05:09Z', '2023-11-28T17:45:30Z', '2031-03-09T23:00:00Z'];

function notesOf(site: ShapeSite<unknown>): Notes {
  const format = site.option('-format');
  if (format === undefined) return { format: 'date-time', specimens: SPECIMENS };
  const [zone, locale] = [findZone(site.option('-timezone') ?? 'UTC'), findLocale(site.option('-locale') ?? 'en')];
  const texts = SPECIMENS.flatMap((text) => writeDate(Date.parse(text), readDirectives(format, locale), zone) ?? []);
  const specimens = [...texts, ...texts.flatMap((text) => readNumber(text) ?? [])];
  return { format: format === '%F' || format === '%Y-%m-%d' ? 'date' : 'formatted-date', specimens };
}

function unitOf(directives: readonly Directive[] = []): Unit {
  return directives.some((each) => each.kind === 'epoch' && each.unit === 'millisecond') ? 'milliseconds' : 'seconds';
}

function composedOf(site: ShapeSite<unknown>): Shape {
  let [zone, unit]: [Zone?, Unit?] = [];
  const settle = (value: unknown): Date => {
    zone ??= findZone(site.option('-timezone') ?? 'UTC');
    unit ??= unitOf(readDirectives(site.option('-format') ?? '', findLocale('en')));
    return new Date(instantOf(value, zone, unit, site.setting.coerce));
  };
  return union(DATE, ...[NUMBER, STRING].map((shape) => noted(shape, { isTolerated: true, settle })));
}

export const datetime = define({
  summary: 'Text on the JSON side, a Date on the program side.',
  spellsTwice: (node) => optionsOf<string>(node, '-format').some((format) => format.includes('%Q')),
  options: { '-format': 'text', '-timezone': 'text', '-locale': 'text' },
  args: { inner: 'schema' },
  shape: (site) =>
    textShapes(site, {
      collected: DATE,
      composed: () => composedOf(site),
      notes: () => notesOf(site),
    }),
  both(site) {
    const format = site.option('-format');
    const zone = site.reading('-timezone', () => findZone(site.option('-timezone') ?? 'UTC'));
    const locale = site.reading('-locale', () => findLocale(site.option('-locale') ?? 'en'));
    const directives: Directive[] | undefined =
      format === undefined ? undefined : site.reading('-format', () => readDirectives(format, locale));
    const expected = format === undefined ? USUAL : `a date in the form ${tame(format, 60)}`;
    const unit = unitOf(directives);

    if (site.direction === 'collect') {
      return makingText(site, site.args.inner, (value) => {
        const text = textOf(value);
        const reading =
          text === undefined
            ? 'unreadable'
            : directives
              ? readFormatted(text, directives, zone)
              : readUsual(text, zone);
        return isTime(reading) ? new Date(reading) : refusal(site, reading, value, expected, unit);
      });
    }
    return makingText(site, site.args.inner, (value, run) => {
      const time = instantOf(value, zone, unit, site.scope.coerce);
      if (!isTime(time)) return refusal(site, time, value, `a Date, epoch ${unit} or ${USUAL}`, unit);
      if (!directives) return writeRfc3339(time);
      return grow(
        site,
        run,
        0,
        () => writeDate(time, directives, zone) ?? refusal(site, 'unreal', value, expected, unit),
      );
    });
  },
});
