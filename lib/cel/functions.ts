/** The operators and functions, by their signatures. Both the check and the evaluator read this table. */
import { characterCount, firstCharacters, reverse } from '../text/characters.js';
import type { Zone } from '../text/dates/zones.js';
import type { Patterns } from '../text/patterns/pattern.js';
import { Boxed, interned, kindOf } from './kinds.js';
import { ELEMENT_COST, fail, pay } from './meter.js';
import * as numbers from './numbers.js';
import * as strings from './strings.js';
import * as time from './time.js';
import { compare, distinct, entriesOf, equals, lookUp, type Mapping, spell } from './values.js';

type Numeric = numbers.Numeric;
type Time = time.Time;
type Apply = (...args: never[]) => unknown;

/** Makes something of text, as the last argument. Where that is a literal, it runs once, with the schema's patterns. */
type Read = (text: string, patterns?: Patterns) => unknown;

export interface Overload {
  /** Kinds, or `any`. The receiver of a method is the first. */
  readonly takes: readonly string[];
  readonly fewest: number;
  /** A kind, `int`, `strings`, `any`, the `same` as the arguments, or an `element` or the `sum` of the first. */
  readonly gives: string;
  readonly apply: (...args: unknown[]) => unknown;
  readonly read: Read | undefined;
}

const { nanosOf, duration, timestamp, UNITS } = time;
const same = (value: unknown): unknown => value;
const addDurations = (a: Time, b: Time): Time => duration(nanosOf(a) + nanosOf(b));
const addToTimestamp = (a: Time, b: Time): Time => timestamp(nanosOf(a) + nanosOf(b));
const difference = (a: Time, b: Time): Time => duration(nanosOf(a) - nanosOf(b));

function concatenate(a: ArrayLike<unknown>, b: ArrayLike<unknown>): unknown[] {
  pay((a.length + b.length) * ELEMENT_COST);
  return Array.from(a).concat(Array.from(b));
}

function readInteger(text: string): Numeric {
  return /^[+-]?\d+$/.test(text) ? numbers.readNumeric(text) : fail('this is not a whole number');
}

function unsigned(value: Numeric): Numeric {
  return compare(value, 0) < 0 ? fail('the number is negative') : numbers.truncate(value);
}

function readBool(text: string): boolean {
  return /^(1|t|true|True|TRUE)$/.test(text) || (!/^(0|f|false|False|FALSE)$/.test(text) && fail('this is not a bool'));
}

function sum(list: unknown[]): unknown {
  const kind = kindOf(list[0]) === 'duration' ? 'duration' : 'number';
  const add = (kind === 'number' ? numbers.add : addDurations) as Overload['apply'];
  pay(list.length * 2);
  return list.reduce(
    (total, element) => (kindOf(element) === kind ? add(total, element) : fail('sum takes numbers, or durations')),
    kind === 'number' ? 0 : duration(0n),
  );
}

const paidCompare = (a: unknown, b: unknown): number => (pay(2), compare(a, b));

function extreme(sign: number): Apply {
  return (list: unknown[]) =>
    list.length === 0
      ? fail('the list is empty')
      : list.reduce((best, element) => (sign * paidCompare(element, best) > 0 ? element : best), list[0]);
}

function changeCase(letters: RegExp, method: 'toLowerCase' | 'toUpperCase'): Apply {
  return (text: string) => (pay(text.length * 2), text.replace(letters, (run) => run[method]()));
}

/** A name with a dot is a method. `:` offers a function in both forms. */
const SIGNATURES: Record<string, Apply | [Apply, Read]> = {
  '+(number number) number': numbers.add,
  '+(string string) string': (a: string, b: string) => (pay(a.length + b.length), a + b),
  '+(list list) same': concatenate,
  '+(bytes bytes) bytes': (a: Uint8Array, b: Uint8Array) => Uint8Array.from(concatenate(a, b) as number[]),
  '+(timestamp duration) timestamp': addToTimestamp,
  '+(duration timestamp) timestamp': addToTimestamp,
  '+(duration duration) duration': addDurations,
  '-(number number) number': (a: Numeric, b: Numeric) => numbers.add(a, numbers.negate(b)),
  '-(timestamp duration) timestamp': (a: Time, b: Time) => timestamp(nanosOf(a) - nanosOf(b)),
  '-(timestamp timestamp) duration': difference,
  '-(duration duration) duration': difference,
  '-(number) number': numbers.negate,
  '-(duration) duration': (a: Time) => duration(-nanosOf(a)),
  '*(number number) number': numbers.multiply,
  '/(number number) number': numbers.divide,
  '%(number number) number': numbers.remainder,
  '!(bool) bool': (value: boolean) => !value,
  'in(any list) bool': (value: unknown, list: unknown[]) => list.some((element) => (pay(1), equals(value, element))),
  'in(any map) bool': (key: unknown, map: Mapping) => lookUp(map, key) !== undefined,
  '[](list number) element': (list: unknown[], index: Numeric) => list[numbers.toIndex(index, list.length - 1)] ?? null,
  '[](map any) element': (map: Mapping, key: unknown) => {
    const value = lookUp(map, key);
    return value === undefined ? fail('the key is missing') : value;
  },

  ':size(string) int': characterCount,
  ':size(list) int': (list: unknown[]) => list.length,
  ':size(bytes) int': (bytes: Uint8Array) => bytes.length,
  ':size(map) int': (map: Mapping) => entriesOf(map).length,
  'dyn(any) any': same,
  'type(any) type': (value: unknown) => new Boxed('type', kindOf(value)),
  'bool(bool) bool': same,
  'bool(string) bool': readBool,
  'int(number) number': numbers.truncate,
  'int(string) number': readInteger,
  'int(timestamp) int': (value: Time) => time.since1970(value, UNITS.s),
  'uint(number) number': unsigned,
  'uint(string) number': (text: string) => unsigned(readInteger(text)),
  'double(number) number': same,
  'double(string) number': numbers.readNumeric,
  'bytes(bytes) bytes': same,
  'bytes(string) bytes': strings.encodeUtf8,
  'timestamp(timestamp) timestamp': same,
  'timestamp(string) timestamp': [same, time.readTimestamp],
  'timestamp(number) timestamp': (value: Numeric) => timestamp(time.toNanos(numbers.decimalOf(value), UNITS.s)),
  'duration(duration) duration': same,
  'duration(string) duration': [same, time.readDuration],
  '.getHours(duration) int': (value: Time) => Number(nanosOf(value) / UNITS.h),
  '.getMinutes(duration) int': (value: Time) => Number(nanosOf(value) / UNITS.m),
  '.getSeconds(duration) int': (value: Time) => Number(nanosOf(value) / UNITS.s),
  '.getMilliseconds(duration) int': (value: Time) => Number((nanosOf(value) / UNITS.ms) % 1000n),

  ':matches(string string) bool': [strings.matches, strings.readPattern],
  '.contains(string string) bool': (text: string, part: string) => (
    strings.payToSearch(text, part),
    text.includes(part)
  ),
  '.startsWith(string string) bool': (text: string, part: string) => text.startsWith(part),
  '.endsWith(string string) bool': (text: string, part: string) => text.endsWith(part),
  '.charAt(string number) string': (text: string, index: Numeric) => firstCharacters(strings.substring(text, index), 1),
  '.indexOf(string string number?) int': strings.searching('indexOf'),
  '.lastIndexOf(string string number?) int': strings.searching('lastIndexOf'),
  '.substring(string number number?) string': strings.substring,
  '.lowerAscii(string) string': changeCase(/[A-Z]+/g, 'toLowerCase'),
  '.upperAscii(string) string': changeCase(/[a-z]+/g, 'toUpperCase'),
  '.trim(string) string': strings.trim,
  '.reverse(string) string': (text: string) => (pay(text.length * 4), reverse(text)),
  '.replace(string string string number?) string': strings.replace,
  '.split(string string number?) strings': strings.split,
  '.join(list string?) string': strings.join,
  '.format(string list) string': strings.format,
  'strings.quote(string) string': strings.quoteText,

  '.sum(list) sum': sum,
  '.min(list) element': extreme(-1),
  '.max(list) element': extreme(1),
  '.sort(list) same': (list: unknown[]) => concatenate(list, []).sort(paidCompare),
  '.distinct(list) same': distinct,
};

for (const kind of ['string', 'number', 'bool', 'bytes', 'timestamp', 'duration']) {
  SIGNATURES[`string(${kind}) string`] = spell;
}
for (const [name, field] of Object.entries(time.CLOCK_FIELDS)) {
  const apply = (value: Time, zone?: Zone): number => field(time.wallClock(value, zone));
  SIGNATURES[`.get${name}(timestamp) int`] = apply;
  SIGNATURES[`.get${name}(timestamp string) int`] = [apply, time.readZone];
}

export const FUNCTIONS = new Map<string, Overload[]>();

for (const [signature, entry] of Object.entries(SIGNATURES)) {
  const [names, parameters, gives] = signature.split(/\(|\) /) as [string, string, string];
  const [apply, read] = [entry].flat() as [Overload['apply'], Read?];
  const takes = parameters.replace('?', '').split(' ').map(interned);
  const overload = { takes, fewest: takes.length - Number(parameters.endsWith('?')), gives, apply, read };
  for (const name of new Set([names.replace(':', ''), names.replace(':', '.')])) {
    FUNCTIONS.set(name, [...(FUNCTIONS.get(name) ?? []), overload]);
  }
}

/** The overloads that take so many arguments. */
export function overloadsOf(name: string, count: number): Overload[] {
  return FUNCTIONS.get(name)?.filter(({ takes, fewest }) => count >= fewest && count <= takes.length) ?? [];
}

/** The names that stand for types, as in `type(self) == string`. */
export const TYPES = new Map(
  Object.entries({ int: 'number', uint: 'number', double: 'number', null_type: 'null' }).concat(
    'bool string bytes list map type timestamp duration'.split(' ').map((name) => [name, name]),
  ),
);
