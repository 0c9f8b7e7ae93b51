/**
 * Numbers that keep their digits on the way from JSON text to a method. Only those that a double would misstate become
 * numerals, and only for a schema that cares, so nearly all data has none.
 */
import { NUMERAL_TAG } from '../errors/describe.js';
import { readDecimal, rescale } from './decimal.js';
import { Fragment } from './fragment.js';
import { JSON_NUMBER, numberIdentity, numberText, readNumber } from './number.js';
import { type Fields, getOwn, hasClass, isRecord, setOwn } from './value.js';

/** Which digits a schema cares for. Each includes those before it. */
export const Digits = {
  none: 0,
  /** Those of a number that a double would pass off as another integer. */
  whole: 1,
  /** Also `19.90` and `1e3`. */
  all: 2,
} as const;
export type Digits = (typeof Digits)[keyof typeof Digits];

export const ROUNDED_BEFORE = "this integer is too large for the server's JSON parser to keep exact";

export class Numeral extends Fragment {
  declare readonly value: number;

  /** `isRounded`: another parser has read the number, and `text` is only that of its double. */
  constructor(
    text: string,
    value: number,
    readonly isRounded = false,
  ) {
    super(text, value);
  }

  override get [Symbol.toStringTag](): string {
    return NUMERAL_TAG;
  }

  override toString(): string {
    return this.text;
  }

  /** Whether the double, taken by its shortest text, is another number. */
  get isMisread(): boolean {
    return numberIdentity(this.text) !== numberIdentity(String(this.value));
  }

  /** The integer that the digits spell, if they spell one. */
  get integer(): number | bigint | undefined {
    const exact = readDecimal(this.text);
    const whole = exact && rescale(exact, 0);
    return whole && (Number.isSafeInteger(this.value) ? this.value : whole.units);
  }
}

/** The value that `text` was read as, or a Numeral if that loses digits that count. */
export function keepingDigits(text: string, value: number | bigint, digits: Digits): number | bigint | Numeral {
  if (digits === Digits.none || typeof value === 'bigint') return value;
  if (digits === Digits.whole && !Number.isInteger(value)) return value;
  if (numberText(value) === text) return value;
  const numeral = new Numeral(text, value);
  return digits === Digits.all || numeral.isMisread ? numeral : value;
}

// Up to 15 digits a double is faithful, unless the number is too small for it.
const MISREADABLE = [/[\d.]{16}/g, /[eE]-0*\d{3}/g];
const SUSPECTS = [[], MISREADABLE, [MISREADABLE[0]!, /\.\d*0(?!\d)|\d[eE][+-]?\d|0\.0{6}/g]];
const WITHIN_NUMBER = /[\w.+-]/;

/** False only if valid JSON text has no number that would become a Numeral. What looks like one in a string may count. */
export function mayHoldNumerals(text: string, digits: Digits): boolean {
  return SUSPECTS[digits]!.some((suspect) => {
    for (suspect.lastIndex = 0; suspect.test(text);) {
      let [start, end] = [suspect.lastIndex, suspect.lastIndex];
      while (WITHIN_NUMBER.test(text.charAt(start - 1))) start--;
      while (WITHIN_NUMBER.test(text.charAt(end))) end++;
      const word = text.slice(start, end);
      const value = text[start - 1] !== '"' && JSON_NUMBER.test(word) ? readNumber(word) : undefined;
      if (value !== undefined && keepingDigits(word, value, digits) instanceof Numeral) return true;
      suspect.lastIndex = end;
    }
    return false;
  });
}

/** The data with some numbers replaced. What holds none of them is shared, and so is what lies too deep to be collected. */
function replacing(data: unknown, replace: (number: number | Numeral) => unknown, room: number): unknown {
  if (typeof data === 'number' || data instanceof Numeral) return replace(data);
  if (room < 0 || (!Array.isArray(data) && (!isRecord(data) || hasClass(data)))) return data;
  let copy: Fields | undefined;
  for (const key of Array.isArray(data) ? data.keys() : Object.keys(data)) {
    const member = (data as Fields)[key];
    const replaced = replacing(member, replace, room - 1);
    if (Object.is(replaced, member)) continue;
    copy ??= (Array.isArray(data) ? [...data] : { ...data }) as Fields;
    setOwn(copy, String(key), replaced);
  }
  return copy ?? data;
}

/** The data as `decode` gives it, for code that is not ours. */
export function withoutNumerals(data: unknown, depth: number): unknown {
  return replacing(data, (number) => (typeof number === 'number' ? number : number.value), depth);
}

/** Marks the integers that `JSON.parse` may have rounded. */
export function withRoundedMarked(data: unknown, depth: number): unknown {
  const isSuspect = (number: unknown): number is number => Number.isInteger(number) && !Number.isSafeInteger(number);
  return replacing(
    data,
    (number) => (isSuspect(number) ? new Numeral(numberText(number), number, true) : number),
    depth,
  );
}

/** `edited` with the numerals of `original` wherever their doubles still stand. */
export function withNumeralsOf(original: unknown, edited: unknown): unknown {
  if (original instanceof Numeral) return Object.is(original.value, edited) ? original : edited;
  if (Array.isArray(original) && Array.isArray(edited)) {
    return edited.map((element, index) => withNumeralsOf(original[index], element));
  }
  if (!isRecord(original) || !isRecord(edited) || hasClass(edited)) return edited;
  return Object.fromEntries(
    Object.entries(edited).map(([key, member]) => [key, withNumeralsOf(getOwn(original, key), member)]),
  );
}
