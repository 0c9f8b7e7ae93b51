/** The digits of a number, rounded as C does: from its exact value, with ties to even. */
import { type Decimal, decimalText, rescale } from '../json/decimal.js';
import { unitsText } from '../json/number.js';

const SMALL_POWERS = [1, 10, 100, 1000, 10_000];

/** All the digits of a double: each halving takes one more place. */
function exactly(value: number | Decimal): Decimal {
  if (typeof value !== 'number') return value;
  let scale = 0;
  for (; !Number.isInteger(value); value *= 2) scale++;
  return { units: BigInt(value) * 5n ** BigInt(scale), scale };
}

/** `%f` of a value that is not negative. */
export function fixed(value: number | Decimal, places: number): string {
  const unit = SMALL_POWERS[places];
  if (typeof value === 'number' && unit !== undefined && value * unit < 2 ** 31) {
    // This far from a tie, the rounding error of the product cannot change the result.
    const rounded = Math.round(value * unit);
    if (Math.abs(value * unit - rounded) < 0.499) return unitsText(rounded, places);
  }
  // `toFixed` is exact too, and differs only on a tie.
  if (typeof value === 'number' && value < 1e21 && places <= 100 && (value * 2 ** (places + 1)) % 2 !== 1) {
    return value.toFixed(places);
  }
  return decimalText(rescale(exactly(value), places, 'half-even'));
}

/** The first `count` digits of a value that is not negative, and the power of ten of the first. */
export function significant(value: number | Decimal, count: number): { digits: string; exponent: number } {
  const exact = exactly(value);
  if (exact.units === 0n) return { digits: '0'.repeat(count), exponent: 0 };
  let exponent = String(exact.units).length - 1 - exact.scale;
  const digits = String(rescale(exact, count - 1 - exponent, 'half-even').units);
  if (digits.length > count) exponent++;
  return { digits: digits.slice(0, count), exponent };
}
