import { isBytes } from '../json/bytes.js';
import { scalarText } from '../json/encode.js';
import { Numeral } from '../json/numeral.js';
import { isDate, isScalar } from '../json/value.js';
import { UTF_8 } from './charsets.js';

/** The text of a value, for an operator that needs text. Undefined if it has none. */
export function textOf(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (value !== null && isScalar(value)) return scalarText(value);
  if (value instanceof Numeral) return value.isMisread ? value.text : scalarText(value.value);
  if (isBytes(value)) return UTF_8.decode(value);
  if (isDate(value) && !Number.isNaN(value.getTime())) return String(Math.floor(value.getTime() / 1000));
  return undefined;
}

const BOOLEAN_WORDS = new Map([
  ...['1', 'true', 'yes', 'on'].map((word) => [word, true] as const),
  ...['0', 'false', 'no', 'off'].map((word) => [word, false] as const),
]);

export function readBoolean(text: string): boolean | undefined {
  return text.length > 5 ? undefined : BOOLEAN_WORDS.get(text.toLowerCase());
}

/** The text of a key in an object. A Date keeps its milliseconds, so that it can be read back. */
export function keyTextOf(key: unknown): string | undefined {
  return isDate(key) && !Number.isNaN(key.getTime()) ? String(key.getTime() / 1000) : textOf(key);
}
