/** The functions on text that take more than a line. Positions count code points. */
import { decimalText, powerOfTen, rescale } from '../json/decimal.js';
import { characterCount, unitIndex } from '../text/characters.js';
import { BadText } from '../text/fault.js';
import { type Pattern, Patterns } from '../text/patterns/pattern.js';
import { kindOf, misfit } from './kinds.js';
import { current, ELEMENT_COST, exceed, fail, type Meter, pay, payToRead } from './meter.js';
import { decimalOf, magnitude, type Numeric, toIndex } from './numbers.js';
import { spell } from './values.js';

const RADIXES: Record<string, number> = { b: 2, o: 8, x: 16, X: 16 };
const ESCAPED = '\x07\b\f\n\r\t\v\\"';

/** The letters that stand for control characters after a backslash. */
export function unescapeLetter(letter: string): string {
  return ESCAPED['abfnrtv'.indexOf(letter)] ?? letter;
}

export function quoteText(text: string): string {
  pay(text.length * 4);
  return `"${text.replace(/[\x07-\r\\"]/g, (character) => `\\${'abfnrtv\\"'[ESCAPED.indexOf(character)]}`)}"`;
}

export function encodeUtf8(text: string): Uint8Array {
  pay(120 + text.length);
  return new TextEncoder().encode(text);
}

/** At worst, a search tries all of the part at each position. */
export function payToSearch(text: string, part: string): void {
  payToRead((text.length * part.length) / 2);
}

function unitAt(text: string, position: Numeric): number {
  payToRead(2 * text.length);
  return unitIndex(text, toIndex(position, characterCount(text)));
}

export function substring(text: string, from: Numeric, to?: Numeric): string {
  const [start, end] = [unitAt(text, from), to === undefined ? text.length : unitAt(text, to)];
  return start <= end ? text.slice(start, end) : fail('the start lies after the end');
}

export function searching(method: 'indexOf' | 'lastIndexOf') {
  return (text: string, part: string, from?: Numeric): number => {
    payToSearch(text, part);
    const index = text[method](part, from === undefined ? undefined : unitAt(text, from));
    return index < 0 ? -1 : characterCount(text.slice(0, index));
  };
}

const WHITE_SPACE = /\p{White_Space}/u;

export function trim(text: string): string {
  const isSpace = (index: number): boolean => (pay(1), WHITE_SPACE.test(text.charAt(index)));
  let [start, end] = [0, text.length];
  while (isSpace(start)) start++;
  while (end > start && isSpace(end - 1)) end--;
  return text.slice(start, end);
}

function toLimit(most: Numeric): number {
  return typeof most === 'number' && most < 0 ? Infinity : toIndex(most, Infinity);
}

/** The parts, of which the last holds the rest once there are `most`. */
function cut(text: string, separator: string, most: number, parts: (text: string) => string[]): string[] {
  payToSearch(text, separator);
  pay(text.length * (separator === '' ? 4 : 1));
  const all = parts(text);
  pay(all.length * ELEMENT_COST);
  return all.length > most ? [...all.slice(0, most - 1), all.slice(most - 1).join(separator)] : all;
}

export function split(text: string, separator: string, most: Numeric = -1): string[] {
  return most === 0 ? [] : cut(text, separator, toLimit(most), () => (separator ? text.split(separator) : [...text]));
}

export function join(parts: unknown[], separator = ''): string {
  for (const part of parts) pay(2 + separator.length + (typeof part === 'string' ? part : misfit('join', part)).length);
  return parts.join(separator);
}

export function replace(text: string, old: string, fresh: string, most: Numeric = -1): string {
  return join(
    cut(text, old, toLimit(most) + 1, () => (old ? text.split(old) : ['', ...text, ''])),
    fresh,
  );
}

function formatValue(value: unknown, verb: string, places: number): string {
  const kind = kindOf(value);
  const radix = RADIXES[verb];
  if (verb === 's' || (verb === 'd' && kind === 'number')) return spell(value);
  if (verb === 'b' && kind === 'bool') return String(Number(value));
  if (radix === 16 && (kind === 'string' || kind === 'bytes')) {
    const bytes = typeof value === 'string' ? encodeUtf8(value) : (value as Uint8Array);
    pay(bytes.length * 4);
    return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  }
  if (kind === 'number') {
    const { units, scale } = decimalOf(value as Numeric);
    const rounded = (exponent: number): string =>
      decimalText(rescale({ units, scale: scale + exponent }, places, 'half-even'));
    if (radix && scale === 0) return units.toString(radix);
    if (verb === 'f') return rounded(0);
    if (verb === 'e') {
      let exponent = units === 0n ? 0 : magnitude(units, powerOfTen(scale));
      if (/^-?10/.test(rounded(exponent))) exponent++;
      return `${rounded(exponent)}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
    }
  }
  return misfit('a clause of the format', value);
}

export function format(template: string, values: unknown[]): string {
  let next = 0;
  return template.replace(/%(?:\.(\d{1,3}))?(.?)/gs, (clause, places: string | undefined, verb: string) => {
    pay(40 + Number(places ?? 0));
    if (clause === '%%') return '%';
    if (next === values.length) fail('the format has more clauses than values');
    const text = formatValue(values[next++], verb, Number(places ?? 6));
    return verb === 'X' ? text.toUpperCase() : text;
  });
}

/** Always linear, however far the schema is trusted. */
function compilePattern(source: string, patterns: Patterns): Pattern {
  // In a schema's patterns, unlike CEL's, a dot matches a line end.
  return patterns.get(source.replace(/\\./gs, '').includes('.') ? `(?-s)${source}` : source, false, false);
}

const patternsFromData = new WeakMap<Meter, Map<string, Pattern>>();

/** A pattern that the schema spells goes into its `patterns`. One from data is compiled once in a call. */
export function readPattern(source: string, patterns?: Patterns): Pattern {
  const known = patterns ? undefined : (patternsFromData.get(current.meter!) ?? new Map<string, Pattern>());
  try {
    if (!known) return compilePattern(source, patterns!);
    if (!known.has(source)) {
      pay(12_000 + 200 * source.length + 20_000 * (source.match(/\\p|\(\?\w*i/gi)?.length ?? 0));
      patternsFromData.set(current.meter!, known.set(source, compilePattern(source, new Patterns())));
      pay(Math.ceil(20_000 * (known.get(source)!.passes - 1)));
    }
    return known.get(source)!;
  } catch (error) {
    if (!(error instanceof BadText)) throw error;
    if (error.code === 'LIMIT_EXCEEDED') exceed(error.message);
    const cause = error.message.replace('(?-s)', '').replace('need a trusted schema', 'are not part of CEL');
    return fail(known ? 'the pattern is no regular expression' : cause);
  }
}

export function matches(text: string, pattern: Pattern): boolean {
  pay(pattern.passes > 1 ? Math.ceil((text.length + 4) * pattern.passes * 8) : 3 * text.length);
  return pattern.test(text);
}
