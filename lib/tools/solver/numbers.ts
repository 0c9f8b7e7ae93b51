import { compareDecimals, type Decimal, decimalText, powerOfTen, rescale, toDecimal } from '../../json/decimal.js';
import { type Demands, found, type Result } from './search.js';
import type { Terms } from './terms.js';

// Finer steps than any bound has, to find a number between those that are ruled out.
const EXTRA_PLACES = 6;

const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? a : gcd(b, a % b));
const floorDivide = (a: bigint, b: bigint): bigint => a / b - (a % b < 0n ? 1n : 0n);

/** The whole numbers from `low` to `high`, those nearest to zero first. */
function* outwards(low: bigint | undefined, high: bigint | undefined): Generator<bigint> {
  let up = low !== undefined && low > 0n ? low : 0n;
  let down = high !== undefined && high < -1n ? high : -1n;
  for (let isGoing = true; isGoing; up++, down--) {
    const [hasUp, hasDown] = [high === undefined || up <= high, low === undefined || down >= low];
    if (hasUp) yield up;
    if (hasDown) yield down;
    isGoing = hasUp || hasDown;
  }
}

/** The number as data holds it, or undefined if no double or bigint is that number. */
function valueOf(decimal: Decimal, kind: 'number' | 'bigint', terms: Terms): number | bigint | undefined {
  const whole = rescale(decimal, 0)?.units;
  const double = Number(decimalText(decimal));
  if (kind === 'bigint' || (whole !== undefined && !Number.isSafeInteger(double) && terms.side === 'json'))
    return whole;
  return Number.isFinite(double) && compareDecimals(toDecimal(double), decimal) === 0 ? double : undefined;
}

/** Works in whole units of the finest place, so all is exact. */
export function findNumber(terms: Terms, demands: Demands, kind: 'number' | 'bigint'): Result {
  const [lower, upper] = [demands.passed('least'), demands.failed('least')];
  const factors = demands.passed('multiple').map(({ factor }) => factor);
  if (kind === 'bigint') factors.push(toDecimal(1));
  const shunned = demands.failed('multiple').map(({ factor }) => factor);
  const places = [...factors, ...shunned, ...[...lower, ...upper].map(({ bound }) => bound)].map((each) => each.scale);
  const scale = Math.max(0, ...places) + EXTRA_PLACES;
  const units = (decimal: Decimal): bigint => rescale(decimal, scale)!.units;

  const lows = lower.map(({ bound, isStrict }) => units(bound) + (isStrict ? 1n : 0n));
  const highs = upper.map(({ bound, isStrict }) => units(bound) - (isStrict ? 0n : 1n));
  const low = lows.length > 0 ? lows.reduce((a, b) => (a > b ? a : b)) : undefined;
  const high = highs.length > 0 ? highs.reduce((a, b) => (a < b ? a : b)) : undefined;
  if (low !== undefined && high !== undefined && low > high) return 'empty';

  function among(step: bigint): Result {
    if (shunned.some((factor) => step % units(factor) === 0n)) return 'empty';
    let unfit = 0;
    for (const times of outwards(low && -floorDivide(-low, step), high && floorDivide(high, step))) {
      terms.budget.spend(2 + (scale >> 4));
      if (shunned.some((factor) => (times * step) % units(factor) === 0n)) continue;
      const value = valueOf({ units: times * step, scale }, kind, terms);
      if (value !== undefined && demands.admit(terms, value)) return found(value);
      if (value === undefined && ++unfit > 20) break;
    }
    return unfit > 0 ? 'unknown' : 'empty';
  }

  if (factors.length > 0) return among(factors.map(units).reduce((a, b) => (a / gcd(a, b)) * b));
  if (low !== undefined && low === high) return among(1n);
  for (let power = scale; power >= 0; power--) {
    for (const step of power < scale ? [5n, 1n] : [1n]) {
      const result = among(step * powerOfTen(power));
      if (typeof result === 'object') return result;
    }
  }
  return 'unknown';
}
