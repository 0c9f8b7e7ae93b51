import { isBytes } from '../json/bytes.js';
import { scalarText } from '../json/encode.js';
import { isScalar } from '../json/value.js';
import { UTF_8 } from './charsets.js';

/** The text of a value, for an operator that needs text. Undefined if it has none. */
export function textOf(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (value !== null && isScalar(value)) return scalarText(value);
  if (isBytes(value)) return UTF_8.decode(value);
  if (value instanceof Date && !Number.isNaN(value.getTime())) return String(Math.floor(value.getTime() / 1000));
  return undefined;
}

const BOOLEAN_WORDS = new Map([
  ...['1', 'true', 'yes', 'on'].map((word) => [word, true] as const),
  ...['0', 'false', 'no', 'off'].map((word) => [word, false] as const),
]);

export function readBoolean(text: string): boolean | undefined {
  return text.length > 5 ? undefined : BOOLEAN_WORDS.get(text.toLowerCase());
}
