import { FIRST_TIME, isRealDay, LAST_TIME, midnight } from './calendar.js';
import { type Directive, readDirectives } from './directives.js';
import { ENGLISH } from './locales.js';
import { resolve, type Stated } from './resolve.js';
import { leadingDay, readRfc3339 } from './rfc3339.js';
import { asWritten, loosely, split } from './split.js';
import { instantOf, readOffset, UTC, type Zone, zoneCalled } from './zones.js';

/**
 * Milliseconds since 1970, or why there are none: the text has another form, it names no real time, or it counts
 * to a year outside 0 to 9999, which means that the count is in another unit.
 */
export type Reading = number | 'unreadable' | 'unreal' | 'far';

const ISO = /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[Tt ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?([Zz]|[+-][\d:]{2,5})?)?$/;
const LONGEST_TEXT = 1000;

const millisecondsOf = (fraction = ''): number => Number(fraction.slice(0, 3).padEnd(3, '0'));

export function fromEpoch(milliseconds: number): Reading {
  return milliseconds >= FIRST_TIME && milliseconds <= LAST_TIME ? milliseconds : 'far';
}

function readEpoch(piece: string, unit: string, millisecond = 0): Reading {
  if (unit === 'millisecond') return fromEpoch(Math.floor(Number(piece)));
  if (unit === 'second') return fromEpoch(Math.round(Number(piece) * 1000) + millisecond);
  const [seconds, fraction] = piece.split('.');
  return fromEpoch(Number(seconds) * 1000 + millisecondsOf(fraction));
}

function readPieces(pieces: readonly string[], directives: readonly Directive[], home: Zone): Reading {
  const stated: Stated = {};
  let epoch: [piece: string, unit: string] | undefined;
  let zoneAt: ((wall: number) => Zone | undefined) | undefined = () => home;
  for (const [index, directive] of directives.entries()) {
    const piece = pieces[index]!;
    if (directive.kind === 'number' || directive.kind === 'name') {
      const value =
        directive.kind === 'number'
          ? Number(piece)
          : directive.written.indexOf(piece) + 1 || directive.also.indexOf(piece) + 1;
      if ((stated[directive.quantity] ??= value) !== value) return 'unreadable';
    } else if (directive.kind === 'epoch') {
      if (!epoch || directive.unit !== 'second') epoch = [piece, directive.unit];
    } else if (directive.kind !== 'literal' && !(zoneAt = zoneCalled(piece, home))) return 'unreadable';
  }
  return epoch ? readEpoch(...epoch, stated.millisecond) : resolve(stated, zoneAt);
}

export function readFormatted(text: string, directives: readonly Directive[], zone: Zone): Reading {
  if (text.length > LONGEST_TEXT) return 'unreadable';
  const [first] = directives;
  if (directives.length === 1 && first?.kind === 'epoch' && /^-?\d+$/.test(text)) return readEpoch(text, first.unit);
  let reading: Reading = 'unreadable';
  const accept = (pieces: readonly string[]): boolean => {
    const found = readPieces(pieces, directives, zone);
    if (found !== 'unreadable') reading = found;
    return typeof found === 'number';
  };
  if (!split(text, directives, asWritten, accept)) split(text, directives, loosely, accept);
  return reading;
}

/** RFC 3339, or an ISO date or date and time with no offset. */
export function readIso(text: string, zone: Zone): Reading {
  const time = text.length === 10 && zone === UTC ? leadingDay(text) : readRfc3339(text);
  return time ?? readAnyIso(text, zone);
}

export function readAnyIso(text: string, zone: Zone): Reading {
  const match = ISO.exec(text);
  if (!match) return 'unreadable';
  const part = (index: number): number => Number(match[index] ?? 0);
  const [year, month, day] = [part(1), part(2), part(3)];
  if (!isRealDay(year, month, day) || part(4) > 23 || part(5) > 59 || part(6) > 59) return 'unreal';
  if (match[4] === undefined) return resolve({ year, month, day }, () => zone);
  const wall = midnight(year, month, day) + ((part(4) * 60 + part(5)) * 60 + part(6)) * 1000 + millisecondsOf(match[7]);
  if (match[8] === undefined) return instantOf(wall, zone) ?? 'unreal';
  const offset = readOffset(match[8]);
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
  const uncommented = text.replace(/ \([^()]*\)$/, '');
  for (const directives of usualFormats) {
    if (reading === 'unreadable') reading = readFormatted(uncommented, directives, zone);
  }
  return reading;
}
