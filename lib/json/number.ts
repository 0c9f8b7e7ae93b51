import { isMultipleOf, MOST_DIGITS, rescale, toDecimal } from './decimal.js';
import { DOT, MINUS, NINE, ZERO } from './scan.js';
import { narrowInteger } from './value.js';

export const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const LOOSE_INTEGER = /^[+-]?\d+$/;
export const LOOSE_NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

export const MOST_EXACT_DIGITS = 15;
export const POWERS_OF_TEN = Array.from({ length: MOST_EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

const CENTS = Array.from({ length: 100 }, (_, cents) => String(cents / 100).slice(1));

/** Text that decodes to the same value: a large double gets an exponent, or it would come back a bigint. */
export function numberText(value: number | bigint): string {
  if (typeof value === 'bigint') return String(value);
  if (value > 0 && value < 2e7) {
    // Most fractions are amounts of money, and the engine's general way to the shortest digits is slow.
    const cents = Math.round(value * 100);
    return cents / 100 === value ? (value | 0) + CENTS[cents % 100]! : `${value}`;
  }
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : `${value}`;
}

const TWO_PLACES = Array.from({ length: 100 }, (_, cents) => `.${String(cents).padStart(2, '0')}`);

/** The text of a whole number of up to 15 digits, with a point before its last `places`. */
export function unitsText(units: number, places: number): string {
  if (units < 0) return `-${unitsText(-units, places)}`;
  if (places === 0) return `${units}`;
  const whole = Math.floor(units / POWERS_OF_TEN[places]!);
  const rest = units - whole * POWERS_OF_TEN[places]!;
  return places === 2 ? whole + TWO_PLACES[rest]! : `${whole}.${`${rest}`.padStart(places, '0')}`;
}

/** The double of a number in up to 15 plain characters, which is the same number. Undefined for any other text. */
export function readShort(text: string): number | undefined {
  const first = text.charCodeAt(0) === MINUS ? 1 : 0;
  if (text.length === first || text.length > MOST_EXACT_DIGITS) return undefined;
  let units = 0;
  let places = 0;
  for (let index = first; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit >= ZERO && unit <= NINE) units = units * 10 + (unit - ZERO);
    else if (unit !== DOT || places > 0 || index === first || (places = text.length - index - 1) === 0)
      return undefined;
  }
  return (first ? -units : units) / POWERS_OF_TEN[places]!;
}

/** Reads decimal digits with an optional sign, exactly. */
export function readInteger(text: string): number | bigint | undefined {
  if (text.length > MOST_DIGITS || !LOOSE_INTEGER.test(text)) return undefined;
  const value = Number(text);
  return Number.isSafeInteger(value) ? value : narrowInteger(BigInt(text));
}

/** Reads a JSON number, and also `+42`, `.5`, `5.` and `007`. */
export function readNumber(text: string): number | bigint | undefined {
  const short = readShort(text);
  if (short !== undefined || !LOOSE_NUMBER.test(text)) return short;
  const value = Number(text);
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  return readInteger(text) ?? (Number.isFinite(value) ? value : undefined);
}

/** The integer that a whole number is written as: 1e23 is not 99999999999999991611392. */
export function toBigInt(value: number | bigint): bigint {
  return typeof value === 'bigint' ? value : rescale(toDecimal(value), 0, 'down').units;
}

/** Tests for multiples of `factor`, exactly: a double counts as its shortest text, so 0.07 is a multiple of 0.01. */
export function multipleTest(factor: number | bigint): (value: number | bigint) => boolean {
  const exact = toDecimal(factor);
  const [scale, step] = [Number(`1e${exact.scale}`), Number(exact.units)];
  const slowly = (value: number | bigint): boolean => isMultipleOf(toDecimal(value), exact);
  if (exact.scale < 0 || exact.scale > 15 || !Number.isSafeInteger(step)) return slowly;
  return (value) => {
    if (typeof value === 'bigint') return slowly(value);
    const units = Math.round(value * scale);
    // Up to 15 digits, `units / scale` is the only decimal with so many places that gives its double.
    return Math.abs(units) < 1e15 ? units / scale === value && (step === 1 || units % step === 0) : slowly(value);
  };
}

/** Text that is the same for all spellings of a JSON number, and for no other number. */
export function numberIdentity(text: string): string {
  const [, sign, whole, fraction = '', exponent = 0] = /^(-?)\+?(\d*)(?:\.(\d*))?(?:e(.+))?$/i.exec(text)!;
  const digits = (whole! + fraction).replace(/^0+/, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return end === 0 ? '0' : `${sign}0.${digits.slice(0, end)}e${Number(exponent) + digits.length - fraction.length}`;
}
