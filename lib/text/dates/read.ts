import { DAY, fromIsoWeek, isRealDay, midnight } from './calendar.js';
import { type Directive, QUANTITIES, type Quantity, readDirectives } from './directives.js';
import { ENGLISH } from './locales.js';
import { fixedZone, instantOf, readOffset, tryZone, type Zone } from './zones.js';

/** Milliseconds since 1970, or why there are none: the text has another form, or names no real time. */
export type Reading = number | 'unreadable' | 'unreal';

type Stated = Partial<Record<Quantity, number>>;

const ISO = /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[Tt ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?([Zz]|[+-][\d:]{2,5})?)?$/;
const ZONE = /^(?:[+-]\d\d(?::?\d\d){0,2}|[a-z]+(?:\/[\w+-]+)*)/i;
const LONGEST_TEXT = 1000;

function fullYear(short: number | undefined, century?: number): number | undefined {
  return short === undefined ? undefined : short + 100 * (century ?? (short < 69 ? 20 : 19));
}

function dayOf(stated: Stated): number {
  const year = stated.year ?? fullYear(stated.shortYear, stated.century) ?? 1970;
  const weekday = stated.weekday ?? (stated.weekdayFromSunday === 0 ? 7 : stated.weekdayFromSunday);
  if (stated.month !== undefined || stated.day !== undefined) return midnight(year, stated.month ?? 1, stated.day ?? 1);
  if (stated.week !== undefined) {
    return fromIsoWeek(stated.weekYear ?? fullYear(stated.shortWeekYear) ?? year, stated.week, weekday ?? 1);
  }
  const newYear = midnight(year, 1, 1);
  const [week, firstDay] = stated.sundayWeek === undefined ? [stated.mondayWeek, 1] : [stated.sundayWeek, 7];
  if (week === undefined) return newYear + ((stated.dayOfYear ?? 1) - 1) * DAY;
  const firstWeek = (firstDay + 7 - new Date(newYear).getUTCDay()) % 7;
  return newYear + (firstWeek + (week - 1) * 7 + (((weekday ?? firstDay) + 7 - firstDay) % 7)) * DAY;
}

/** Builds the time, then holds every stated number against it: 31 April and a wrong weekday both fail. */
function resolve(stated: Stated, zone: Zone): Reading {
  const hour = stated.hour ?? ((stated.hourOfTwelve ?? 0) % 12) + (stated.halfOfDay === 2 ? 12 : 0);
  const seconds = (hour * 60 + (stated.minute ?? 0)) * 60 + (stated.second ?? 0);
  const wall = new Date(dayOf(stated) + seconds * 1000 + (stated.millisecond ?? 0));
  const isReal = Object.entries(stated).every(([quantity, value]) => QUANTITIES[quantity as Quantity](wall) === value);
  return (isReal ? instantOf(wall.getTime(), zone) : undefined) ?? 'unreal';
}

class Scanner {
  readonly stated: Stated = {};
  epoch?: number;

  constructor(
    public rest: string,
    public zone: Zone,
  ) {}

  read(directive: Directive): boolean {
    switch (directive.kind) {
      case 'literal':
        return directive.text
          .split(/(\s+)/)
          .every((piece) => (/^\s/.test(piece) ? this.take(/^\s+/) : this.skip(piece)));
      case 'number': {
        const { quantity, width } = directive;
        const digits = this.take(width > 2 ? (width > 3 ? /^\d{4}/ : /^\d{3}/) : width > 1 ? /^ ?\d\d?/ : /^\d/);
        return digits !== undefined && this.state(quantity, Number(digits));
      }
      case 'name': {
        const names = [directive.written, directive.also].flatMap((list) => [...list.entries()]);
        const found = names.sort(([, a], [, b]) => b.length - a.length).find(([, name]) => this.skip(name));
        return found !== undefined && this.state(directive.quantity, found[0] + 1);
      }
      case 'epoch':
        this.epoch = Math.round(Number(this.take(/^[+-]?\d+(?:\.\d+)?/)) * 1000);
        return !Number.isNaN(this.epoch);
      default: {
        const name = this.take(ZONE) ?? '';
        const offset = readOffset(name);
        const zone = offset !== undefined ? fixedZone(offset) : name.includes('/') ? tryZone(name) : undefined;
        if (zone) this.zone = zone;
        return zone !== undefined;
      }
    }
  }

  private state(quantity: Quantity, value: number): boolean {
    return (this.stated[quantity] ??= value) === value;
  }

  private take(pattern: RegExp): string | undefined {
    const text = pattern.exec(this.rest)?.[0];
    if (text !== undefined) this.rest = this.rest.slice(text.length);
    return text;
  }

  private skip(text: string): boolean {
    if (this.rest.slice(0, text.length).toLowerCase() !== text.toLowerCase()) return false;
    this.rest = this.rest.slice(text.length);
    return true;
  }
}

export function readFormatted(text: string, directives: readonly Directive[], zone: Zone): Reading {
  const scanner = new Scanner(text, zone);
  const fits = text.length <= LONGEST_TEXT && directives.every((directive) => scanner.read(directive));
  if (!fits || scanner.rest !== '') return 'unreadable';
  return scanner.epoch ?? resolve(scanner.stated, scanner.zone);
}

/** RFC 3339, or an ISO date or date and time with no offset. */
export function readIso(text: string, zone: Zone): Reading {
  const match = ISO.exec(text);
  if (!match) return 'unreadable';
  const part = (index: number): number => Number(match[index] ?? 0);
  if (!isRealDay(part(1), part(2), part(3)) || part(4) > 23 || part(5) > 59 || part(6) > 59) return 'unreal';
  const millisecond = match[7] ? Number(match[7].slice(0, 3).padEnd(3, '0')) : 0;
  const wall = midnight(part(1), part(2), part(3)) + ((part(4) * 60 + part(5)) * 60 + part(6)) * 1000 + millisecond;
  if (match[8] === undefined) return instantOf(wall, zone) ?? 'unreal';
  const offset = match[8] === 'Z' ? 0 : readOffset(match[8]);
  return offset === undefined ? 'unreadable' : wall - offset;
}

let usualFormats: Directive[][] | undefined;

/** ISO, RFC 2822, or what Tcl's `clock format` writes. */
export function readUsual(text: string, zone: Zone): Reading {
  let reading = readIso(text, zone);
  if (reading !== 'unreadable' || text.length > LONGEST_TEXT) return reading;
  usualFormats ??= ['%a, %d %b %Y %T %Z', '%a, %d %b %Y %R %Z', '%d %b %Y %T %Z', '%d %b %Y %R %Z', '%+'].map(
    (format) => readDirectives(format, ENGLISH),
  );
  const uncommented = text.replace(/ \([\w ]*\)$/, '');
  for (const directives of usualFormats) {
    if (reading === 'unreadable') reading = readFormatted(uncommented, directives, zone);
  }
  return reading;
}
