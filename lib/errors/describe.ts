import { quote, shorten, tame } from './wording.js';

/** The `Symbol.toStringTag` of a number that keeps its digits. */
export const NUMERAL_TAG = 'Numeral';

/** What sort of value this is, without any of its content. */
export function kindOf(value: unknown): string {
  if (value === null) return 'null';
  if (value === undefined) return 'nothing';
  if (typeof value === 'bigint') return 'a number';
  if (typeof value === 'number' && !Number.isFinite(value)) return String(value);
  if (typeof value !== 'object') return `a ${typeof value}`;
  if (Array.isArray(value)) return 'an array';
  if (ArrayBuffer.isView(value)) return 'bytes';
  const tag = tame(Object.prototype.toString.call(value).slice(8, -1), 40);
  if (tag === NUMERAL_TAG) return 'a number';
  if (tag === 'Date' && Number.isNaN((value as Partial<Date>).getTime?.())) return 'an invalid Date';
  return tag === 'Object' ? 'an object' : `${/^[AEIO]/.test(tag) ? 'an' : 'a'} ${tag}`;
}

/** A scalar as JSON spells it; anything else by its kind. */
export function spell(value: unknown, length = 60): string {
  if (typeof value === 'string') return quote(value, length);
  const isScalar = typeof value === 'boolean' || kindOf(value) === 'a number';
  return isScalar ? shorten(String(value), length) : kindOf(value);
}

/** A value as it stands after "got": `the string "12,70"`, `an array`, `true`. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return value === '' ? 'an empty string' : `the string ${spell(value)}`;
  return kindOf(value) === 'a number' ? `the number ${spell(value)}` : spell(value);
}
