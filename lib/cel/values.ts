/** What applies to values of any kind: looking inside, comparing, spelling, and handing to the program. */
import { type Fields, getOwn, isMap, setOwn } from '../json/value.js';
import { compare as compareText } from '../text/characters.js';
import { type Boxed, kindOf, misfit } from './kinds.js';
import { ELEMENT_COST, exceed, fail, pay, payToRead } from './meter.js';
import { compareNumbers, numberText, type Numeric, toNative } from './numbers.js';
import { durationText, nanosOf, type Time, timestampText, toDate } from './time.js';

export type Mapping = Fields | Map<unknown, unknown>;
type Entry = [key: unknown, value: unknown];

const ENTRY_COST = 16;
// V8 hashes longer text by its length alone.
const LONGEST_HASHED = 16_383;

/** A field that is `undefined` is missing. */
export function entriesOf(map: Mapping): Entry[] {
  const entries = isMap(map) ? [...map] : Object.keys(map).map((key): Entry => [key, map[key]]);
  pay(entries.length * ENTRY_COST);
  return entries.filter(([, value]) => value !== undefined);
}

/** Undefined if the key is missing. */
export function lookUp(map: Mapping, key: unknown): unknown {
  if (typeof key === 'string') {
    payToRead(key.length);
    return isMap(map) ? map.get(key) : getOwn(map, key);
  }
  if (!isMap(map)) return undefined;
  const isPlain = typeof key === 'boolean' || Number.isSafeInteger(key);
  return isPlain ? map.get(key) : entriesOf(map).find(([other]) => equals(key, other))?.[1];
}

/** An object if all keys are text, and otherwise a Map. */
export function toMapping(entries: Entry[]): Mapping {
  pay((entries.length + 2) * ENTRY_COST);
  const map: Mapping = entries.every(([key]) => typeof key === 'string') ? {} : new Map();
  for (const [given, value] of entries) {
    const key = toProgram(given);
    if (typeof key === 'object' || (typeof key === 'number' && key % 1 !== 0)) misfit('a key of a map', given);
    if (lookUp(map, key) !== undefined) fail('the map has a key twice');
    if (isMap(map)) map.set(key, value);
    else setOwn(map, key as string, value);
  }
  return map;
}

/** Bytes as text of one character each. */
function byteText(bytes: Uint8Array): string {
  pay(bytes.length);
  return bytes.reduce((text, byte) => text + String.fromCharCode(byte), '');
}

/** Negative, zero or positive. */
export function compare(a: unknown, b: unknown): number {
  if (a instanceof Date && b instanceof Date) return a.getTime() - b.getTime();
  const kind = kindOf(a);
  switch (kind === kindOf(b) && kind) {
    case 'number':
      return compareNumbers(a as Numeric, b as Numeric);
    case 'string':
      payToRead(4 * Math.min((a as string).length, (b as string).length));
      return compareText(a as string, b as string);
    case 'bool':
      return Number(a) - Number(b);
    case 'bytes':
      return compare(byteText(a as Uint8Array), byteText(b as Uint8Array));
    case 'timestamp':
    case 'duration':
      return Number(nanosOf(a as Time) - nanosOf(b as Time));
    default:
      return misfit('ordering', a, b);
  }
}

/** Values of different kinds are not equal. */
export function equals(a: unknown, b: unknown): boolean {
  if (typeof a === 'string') {
    if (typeof b === 'string' && a.length === b.length && a.length > 64) payToRead(a.length);
    return a === b;
  }
  if (typeof a === typeof b && typeof a !== 'object' && typeof a !== 'bigint') return a === b;
  const kind = kindOf(a);
  if (kind !== kindOf(b)) return false;
  pay(2);
  switch (kind) {
    case 'null':
      return true;
    case 'type':
      return (a as Boxed).content === (b as Boxed).content;
    case 'list': {
      const [left, right] = [a, b] as [unknown[], unknown[]];
      return left.length === right.length && left.every((element, index) => (pay(1), equals(element, right[index])));
    }
    case 'map': {
      const entries = entriesOf(a as Mapping);
      return (
        entries.length === entriesOf(b as Mapping).length &&
        entries.every(([key, value]) => {
          const other = lookUp(b as Mapping, key);
          return other !== undefined && equals(value, other);
        })
      );
    }
    default:
      return compare(a, b) === 0;
  }
}

function decodeUtf8(bytes: Uint8Array): string {
  pay(120);
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    pay(1000);
    return fail('the bytes are not UTF-8');
  }
}

function spellUnpaid(value: unknown, isKey: boolean): string {
  const inner = (member: unknown): string => spell(member, isKey);
  switch (kindOf(value)) {
    case 'number':
      return Number.isSafeInteger(value) ? String(value) : numberText(value as Numeric);
    case 'string':
      return isKey ? JSON.stringify(value) : (value as string);
    case 'bytes':
      return isKey ? `b${inner(byteText(value as Uint8Array))}` : decodeUtf8(value as Uint8Array);
    case 'timestamp':
      return timestampText(value as Time);
    case 'duration':
      return durationText(value as Time);
    case 'type':
      return (value as Boxed<string>).content;
    case 'list':
      return `[${(value as unknown[]).map(inner).join(', ')}]`;
    case 'map': {
      const entries = entriesOf(value as Mapping).map(([key, member]) => [inner(key), inner(member)]);
      entries.sort(([a], [b]) => compare(a, b));
      return `{${entries.map((entry) => entry.join(': ')).join(', ')}}`;
    }
    default:
      return String(value ?? null);
  }
}

/** The value as text. With `isKey`, two values have the same text only if they are equal. */
export function spell(value: unknown, isKey = false): string {
  const text = spellUnpaid(value, isKey);
  pay(ELEMENT_COST + text.length);
  return text;
}

export function distinct(list: unknown[]): unknown[] {
  const seen = new Set<string>();
  return list.filter((element) => {
    const key = spell(element, true);
    if (key.length > LONGEST_HASHED) payToRead((key.length * seen.size) / 16);
    return seen.size < seen.add(key).size;
  });
}

/** A copy in the program's own types. What is shared is paid for each time, as it will be written each time. */
export function toProgram(value: unknown, room = Infinity): unknown {
  const kind = kindOf(value);
  pay(ELEMENT_COST + (kind === 'string' || kind === 'bytes' ? (value as string).length : 0));
  if (room < 1 && (kind === 'list' || kind === 'map')) exceed('the value of the expression is nested too deeply');
  switch (kind) {
    case 'number':
      return toNative(value as Numeric);
    case 'timestamp':
      return toDate(value as Time);
    case 'duration':
    case 'type':
      return spell(value);
    case 'list':
      return (value as unknown[]).map((element) => toProgram(element, room - 1));
    case 'map': {
      const entries = entriesOf(value as Mapping).map((entry) => toProgram(entry, room) as Entry);
      return isMap(value) ? new Map(entries) : Object.fromEntries(entries);
    }
    default:
      return value ?? null;
  }
}
