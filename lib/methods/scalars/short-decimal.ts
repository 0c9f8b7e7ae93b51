/**
 * `decimal` for the usual values, without bigints. Up to 15 digits a whole number of units is an exact double, and a
 * division by a power of ten gives the one double whose shortest text it is.
 */
import { numberText, POWERS_OF_TEN, readShort, unitsText } from '../../json/number.js';
import { Numeral } from '../../json/numeral.js';
import type { DecimalFormat } from './decimal-format.js';

const MOST_PLACES = 15;
const SHORT = 1e15;

interface Setting extends DecimalFormat {
  readonly isCollecting: boolean;
  readonly takesText: boolean;
  readonly takesNumbers: boolean;
  readonly bounds: readonly ((json: number) => boolean)[];
}

/** Gives a function for the text of the result. That gives undefined where rounding, an error or more digits come in. */
export function shortDecimals(setting: Setting): ((input: unknown) => string | undefined) | undefined {
  const { places, minor, isCollecting, takesText, takesNumbers, bounds } = setting;
  if ((places ?? 0) > MOST_PLACES || (minor ?? places) !== places) return undefined;
  const givenPlaces = minor !== undefined && isCollecting ? 0 : places;

  const fromDouble = (value: number | undefined, scale: number): string | undefined => {
    const units = Math.round(value! * POWERS_OF_TEN[scale]!);
    if (units / POWERS_OF_TEN[scale]! !== value || Math.abs(units) >= SHORT) return undefined;
    const json = minor === undefined ? value : units;
    for (let index = 0; index < bounds.length; index++) if (!bounds[index]!(json)) return undefined;
    return unitsText(units, minor === undefined ? scale : isCollecting ? minor : 0);
  };
  const fromText = (text: string): string | undefined =>
    fromDouble(readShort(text), givenPlaces ?? (text.includes('.') ? text.length - text.indexOf('.') - 1 : 0));

  return (input) => {
    if (typeof input === 'string') return takesText ? fromText(input) : undefined;
    if (!takesNumbers) return undefined;
    if (typeof input !== 'number') return input instanceof Numeral ? fromText(input.text) : undefined;
    return givenPlaces === undefined ? fromText(numberText(input)) : fromDouble(input, givenPlaces);
  };
}
