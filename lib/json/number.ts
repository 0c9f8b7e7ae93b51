import { narrowInteger } from './value.js';

/** Reading and writing a bigint takes more than linear time, so its length is bounded. */
export const MOST_DIGITS = 10_000;

export const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const LOOSE_INTEGER = /^[+-]?\d+$/;
const LOOSE_NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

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

/** Reads decimal digits with an optional sign, exactly. */
export function readInteger(text: string): number | bigint | undefined {
  if (text.length > MOST_DIGITS || !LOOSE_INTEGER.test(text)) return undefined;
  const value = Number(text);
  return Number.isSafeInteger(value) ? value : narrowInteger(BigInt(text));
}

/** Reads a JSON number, and also `+42`, `.5`, `5.` and `007`. */
export function readNumber(text: string): number | bigint | undefined {
  if (!LOOSE_NUMBER.test(text)) return undefined;
  const value = Number(text);
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  return readInteger(text) ?? (Number.isFinite(value) ? value : undefined);
}

/** A number as it is written, `digits × 10^exponent`, free of binary rounding. */
function toDecimal(value: number | bigint): { digits: bigint; exponent: number } {
  if (typeof value === 'bigint') return { digits: value, exponent: 0 };
  const [mantissa = '', exponent] = value.toExponential().split('e');
  const [whole = '', fraction = ''] = mantissa.split('.');
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
}

/** The integer that a whole number is written as: 1e23 is not 99999999999999991611392. */
export function toBigInt(value: number | bigint): bigint {
  if (Number.isSafeInteger(value)) return BigInt(value);
  const { digits, exponent } = toDecimal(value);
  return digits * 10n ** BigInt(exponent);
}

export function isMultiple(value: number | bigint, factor: number | bigint): boolean {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(factor)) return Number(value) % Number(factor) === 0;
  const [a, b] = [toDecimal(value), toDecimal(factor)];
  const shift = 10n ** BigInt(Math.abs(a.exponent - b.exponent));
  return (a.exponent > b.exponent ? (a.digits * shift) % b.digits : a.digits % (b.digits * shift)) === 0n;
}
