/** Exact decimal numbers. */

/** Reading and writing a bigint takes more than linear time, so its length is bounded. */
export const MOST_DIGITS = 10_000;

/** `units / 10^scale`: 19.90 is 1990n with a scale of 2, and 5e3 is 5n with -3. There is no negative zero. */
export interface Decimal {
  readonly units: bigint;
  readonly scale: number;
}

/** `half-up` goes away from zero, and `down` toward it. */
export type Rounding = 'half-up' | 'half-even' | 'down';

const SPELLING = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
const SMALL_POWERS = Array.from({ length: 40 }, (_, power) => 10n ** BigInt(power));

export function powerOfTen(power: number): bigint {
  return SMALL_POWERS[power] ?? 10n ** BigInt(power);
}

/** Reads a JSON number, and also `+42`, `.5`, `5.` and `007`, unless it has too many digits when written out. */
export function readDecimal(text: string): Decimal | undefined {
  const match = SPELLING.exec(text);
  if (!match) return undefined;
  const [, sign, whole = '', fraction = '', exponent = 0] = match;
  const digits = (whole + fraction).replace(/^0+/, '');
  const scale = fraction.length - Number(exponent);
  if (digits === '') return { units: 0n, scale: scale > 0 && scale < MOST_DIGITS ? scale : 0 };
  const length = scale > 0 ? Math.max(digits.length, scale + 1) : digits.length - scale;
  return length > MOST_DIGITS ? undefined : { units: BigInt(sign + digits), scale };
}

/** A finite double is taken by its shortest text, so 0.1 is one tenth. */
export function toDecimal(value: number | bigint): Decimal {
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return { units: BigInt(value), scale: 0 };
  return readDecimal(String(value))!;
}

/** Text without an exponent, and with as many places as the scale says. */
export function decimalText({ units, scale }: Decimal): string {
  if (scale <= 0) return units === 0n ? '0' : units + '0'.repeat(-scale);
  const digits = String(units < 0n ? -units : units).padStart(scale + 1, '0');
  return `${units < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

export function divideRounding(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  if (divisor < 0n) return divideRounding(-dividend, -divisor, rounding);
  if (dividend < 0n) return -divideRounding(-dividend, divisor, rounding);
  const quotient = dividend / divisor;
  if (rounding === 'down') return quotient;
  const twiceRest = (dividend % divisor) * 2n;
  const goesUp = twiceRest === divisor ? rounding === 'half-up' || quotient % 2n === 1n : twiceRest > divisor;
  return goesUp ? quotient + 1n : quotient;
}

/** The value with so many places. Without `rounding`, undefined if it needs more. */
export function rescale(value: Decimal, scale: number, rounding: Rounding): Decimal;
export function rescale(value: Decimal, scale: number, rounding?: Rounding): Decimal | undefined;
export function rescale(value: Decimal, scale: number, rounding?: Rounding): Decimal | undefined {
  if (scale >= value.scale) return { units: unitsAt(value, scale), scale };
  const divisor = powerOfTen(value.scale - scale);
  if (!rounding && value.units % divisor !== 0n) return undefined;
  return { units: divideRounding(value.units, divisor, rounding ?? 'down'), scale };
}

function unitsAt(value: Decimal, scale: number): bigint {
  return scale === value.scale ? value.units : value.units * powerOfTen(scale - value.scale);
}

/** The units of both values at one scale, and that scale. */
export function aligned(a: Decimal, b: Decimal): [a: bigint, b: bigint, scale: number] {
  const scale = Math.max(a.scale, b.scale);
  return [unitsAt(a, scale), unitsAt(b, scale), scale];
}

export function compareDecimals(a: Decimal, b: Decimal): -1 | 0 | 1 {
  const [left, right] = aligned(a, b);
  return left < right ? -1 : left > right ? 1 : 0;
}

/** `factor` is not zero. */
export function isMultipleOf(value: Decimal, factor: Decimal): boolean {
  const [dividend, divisor] = aligned(value, factor);
  return dividend % divisor === 0n;
}
