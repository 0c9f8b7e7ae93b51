/** Decimal digits of a double, rounded as C does: from its exact value, with ties to even. */

const SMALL_POWERS = [1, 10, 100, 1000, 10_000];

function divideToEven(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  const twiceRest = (dividend % divisor) * 2n;
  return twiceRest > divisor || (twiceRest === divisor && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

/** `value × 10^power`, rounded to an integer. */
function scale(value: number | bigint, power: number): bigint {
  let divisor = 1n;
  for (; typeof value === 'number' && !Number.isInteger(value); value *= 2) divisor *= 2n;
  const factor = 10n ** BigInt(Math.abs(power));
  return power < 0 ? divideToEven(BigInt(value), divisor * factor) : divideToEven(BigInt(value) * factor, divisor);
}

/** `%f` of a value that is not negative. */
export function fixed(value: number | bigint, places: number): string {
  const unit = SMALL_POWERS[places];
  if (typeof value === 'number' && unit !== undefined && value * unit < 2 ** 31) {
    // This far from a tie, the rounding error of the product cannot change the result.
    const rounded = Math.round(value * unit);
    const whole = Math.floor(rounded / unit);
    if (Math.abs(value * unit - rounded) < 0.499)
      return places === 0 ? `${whole}` : `${whole}.${`${unit + (rounded % unit)}`.slice(1)}`;
  }
  // `toFixed` is exact too, and differs only on a tie.
  if (typeof value === 'number' && value < 1e21 && places <= 100 && (value * 2 ** (places + 1)) % 2 !== 1) {
    return value.toFixed(places);
  }
  const digits = String(scale(value, places)).padStart(places + 1, '0');
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/** The first `count` digits of a value that is not negative, and the power of ten of the first. */
export function significant(value: number | bigint, count: number): { digits: string; exponent: number } {
  if (Number(value) === 0) return { digits: '0'.repeat(count), exponent: 0 };
  let exponent = typeof value === 'bigint' ? String(value).length - 1 : Number(value.toExponential(99).split('e')[1]);
  const digits = String(scale(value, count - 1 - exponent));
  if (digits.length > count) exponent++;
  return { digits: digits.slice(0, count), exponent };
}
