/** Exact decimal arithmetic. A double stands for its shortest text, so 0.1 is one tenth. */
import {
  aligned,
  compareDecimals,
  type Decimal,
  decimalText,
  divideRounding,
  MOST_DIGITS,
  powerOfTen,
  readDecimal,
  rescale,
  toDecimal,
} from '../json/decimal.js';
import { readShort } from '../json/number.js';
import { Boxed } from './kinds.js';
import { exceed, fail, pay } from './meter.js';

export type Numeric = number | bigint | Boxed<string>;

const DIVISION_DIGITS = 34;
const TOO_LONG = `a number can have at most ${MOST_DIGITS} digits`;

// Each decimal of 15 digits is the shortest text of its nearest double. Whole numbers below this are exact,
// and one division by a power of ten rounds to that nearest double.
const SHORT = 1e15;

/** A power of ten that makes a short whole number of the value. NaN, which spoils any result, if there is none. */
function unitOf(value: number): number {
  if ((value | 0) === value) return 1;
  for (let unit = Number.isInteger(value) ? 1 : 100; unit <= 1e6; unit *= 100) {
    const units = Math.round(value * unit);
    if (units / unit === value && Math.abs(units) < SHORT) return unit;
  }
  return NaN;
}

function shortSum(a: number, b: number): number | undefined {
  const unit = Math.max(unitOf(a), unitOf(b));
  const left = Math.round(a * unit);
  const right = Math.round(b * unit);
  return Math.abs(left) + Math.abs(right) < SHORT ? (left + right) / unit : undefined;
}

function shortProduct(a: number, b: number): number | undefined {
  const unitA = unitOf(a);
  const unitB = unitOf(b);
  const units = Math.round(a * unitA) * Math.round(b * unitB);
  return Math.abs(units) < SHORT ? units / (unitA * unitB) : undefined;
}

function payForDigits(digits: number): void {
  pay(16 + Math.floor(digits / 4 + (digits * digits) / 4000));
}

/** The exact text, without an exponent or needless zeros. */
export function numberText(value: Numeric): string {
  const text = value instanceof Boxed ? value.content : decimalText(toDecimal(value));
  payForDigits(text.length);
  return text;
}

export function decimalOf(value: Numeric): Decimal {
  if (Number.isSafeInteger(value)) return toDecimal(value as number);
  return readDecimal(numberText(value)) ?? exceed(TOO_LONG);
}

function fromDecimal(value: Decimal): Numeric {
  let text = decimalText(value);
  let end = text.length;
  payForDigits(end);
  if (value.scale > 0) {
    while (text[end - 1] === '0') end--;
    text = text.slice(0, text[end - 1] === '.' ? end - 1 : end);
  }
  if (text.length > MOST_DIGITS && !readDecimal(text)) exceed(TOO_LONG);
  return text.length < 25 && String(Number(text)) === text ? Number(text) : new Boxed('number', text);
}

export function readNumeric(text: string): Numeric {
  const short = readShort(text);
  if (short !== undefined) return short;
  payForDigits(Math.min(text.length, MOST_DIGITS));
  return fromDecimal(readDecimal(text) ?? fail(`this is not a number of up to ${MOST_DIGITS} digits`));
}

/** As the program gets it: a double, or a bigint if it is whole and past 2^53. */
export function toNative(value: Numeric): number | bigint {
  if (typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value + 0;
  const text = numberText(value);
  const double = Number(text);
  if (!Number.isSafeInteger(double) && !text.includes('.')) return BigInt(text);
  return Number.isFinite(double) ? double + 0 : fail('the number is too large for a double');
}

const nearest = (value: Numeric): number => (typeof value === 'number' ? value : Number(numberText(value)));

export function compareNumbers(a: Numeric, b: Numeric): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  // Rounding keeps the order, so only numbers with the same nearest double need a closer look.
  return nearest(a) - nearest(b) || compareDecimals(decimalOf(a), decimalOf(b));
}

export function add(a: Numeric, b: Numeric): Numeric {
  const short = typeof a === 'number' && typeof b === 'number' ? shortSum(a, b) : undefined;
  if (short !== undefined) return short;
  const [left, right, scale] = aligned(decimalOf(a), decimalOf(b));
  return fromDecimal({ units: left + right, scale });
}

export function multiply(a: Numeric, b: Numeric): Numeric {
  const short = typeof a === 'number' && typeof b === 'number' ? shortProduct(a, b) : undefined;
  if (short !== undefined) return short;
  const [left, right] = [decimalOf(a), decimalOf(b)];
  return fromDecimal({ units: left.units * right.units, scale: left.scale + right.scale });
}

export function negate(value: Numeric): Numeric {
  return typeof value === 'number' ? -value : multiply(value, -1);
}

function alignedToDivide(a: Numeric, b: Numeric): ReturnType<typeof aligned> {
  const both = aligned(decimalOf(a), decimalOf(b));
  return both[1] === 0n ? fail('division by zero') : both;
}

/** The power of ten of the first digit of a quotient. */
export function magnitude(dividend: bigint, divisor: bigint): number {
  const [a, b] = [dividend, divisor].map((units) => String(units).replace('-', '')) as [string, string];
  return a.length - b.length - (a.padEnd(b.length, '0') < b ? 1 : 0);
}

export function divide(a: Numeric, b: Numeric): Numeric {
  if (typeof a === 'number' && typeof b === 'number') {
    const guess = Math.round((a / b) * 1e6) / 1e6;
    if (shortProduct(guess, b) === a) return guess;
  }
  const [dividend, divisor] = alignedToDivide(a, b);
  payForDigits(DIVISION_DIGITS);
  const scale = DIVISION_DIGITS - 1 - magnitude(dividend, divisor);
  const [up, down] = [powerOfTen(Math.max(scale, 0)), powerOfTen(Math.max(-scale, 0))];
  return fromDecimal({ units: divideRounding(dividend * up, divisor * down, 'half-even'), scale });
}

export function remainder(a: Numeric, b: Numeric): Numeric {
  if (Number.isSafeInteger(a) && Number.isSafeInteger(b) && b !== 0) return (a as number) % (b as number);
  const [dividend, divisor, scale] = alignedToDivide(a, b);
  return fromDecimal({ units: dividend % divisor, scale });
}

export function truncate(value: Numeric): Numeric {
  return typeof value === 'number' ? Math.trunc(value) : fromDecimal(rescale(decimalOf(value), 0, 'down'));
}

/** A position from 0 to `last`. */
export function toIndex(value: Numeric, last: number): number {
  const index = typeof value === 'bigint' ? Number(value) : value;
  const fits = typeof index === 'number' && Number.isInteger(index) && index >= 0 && index <= last;
  return fits ? index : fail('the index is out of range');
}
