/** The options of `decimal`, and the exact way between its two sides. */
import { either } from '../../errors/wording.js';
import { compareDecimals, type Decimal, decimalText, rescale, type Rounding, toDecimal } from '../../json/decimal.js';
import { readNumber } from '../../json/number.js';
import type { Site } from '../../runtime/site.js';
import { hasOption, optionsOf, type SchemaNode } from '../../schema/tree.js';
import type { Amount } from '../../shape/shape.js';

export const ROUNDINGS: readonly string[] = ['half-up', 'half-even', 'down'];
const MOST_PLACES = 1000;

export interface DecimalFormat {
  readonly places: number | undefined;
  /** The JSON side counts units of so many places. */
  readonly minor: number | undefined;
  readonly rounding: Rounding | undefined;
  readonly isText: boolean;
}

export function formatOf(node: SchemaNode): DecimalFormat {
  const [places, minor] = ['-places', '-minor'].map((name) => optionsOf<Amount>(node, name).map(Number)[0]);
  return {
    places: places ?? minor,
    minor,
    rounding: optionsOf<Rounding>(node, '-round')[0],
    isText: hasOption(node, '-string'),
  };
}

export function checkFormat(site: Site, { places, rounding }: DecimalFormat): void {
  for (const name of ['-places', '-minor']) {
    const count = site.option(name) as Amount | undefined;
    if (count !== undefined && (count < 0 || count > MOST_PLACES))
      site.reject(`${name} must be from 0 to ${MOST_PLACES}`, name);
  }
  if (site.option('-round') === undefined) return;
  if (!ROUNDINGS.includes(rounding!)) site.reject(`-round takes ${either(ROUNDINGS)}`, '-round');
  if (places === undefined) site.reject('-round needs -places or -minor, to say what to round to', '-round');
}

function toPlaces(value: Decimal | undefined, places: number | undefined, rounding?: Rounding): Decimal | undefined {
  return value && places !== undefined ? rescale(value, places, rounding) : value;
}

/** Each gives undefined for a value that needs more places. */
export function toProgram(
  { units, scale }: Decimal,
  { places, minor = 0, rounding }: DecimalFormat,
): Decimal | undefined {
  return toPlaces({ units, scale: scale + minor }, places, rounding);
}

export function toJson(value: Decimal, { places, minor, rounding }: DecimalFormat): Decimal | undefined {
  // Rounding twice could give another result.
  const fewest = minor === undefined ? places : Math.min(minor, places!);
  const json = toPlaces(toPlaces(value, fewest, rounding), minor);
  return json && minor !== undefined ? { units: json.units, scale: 0 } : json;
}

/** The number that a decimal is, if a double or a bigint spells it. */
export function amountOf(value: Decimal): Amount | undefined {
  const amount = readNumber(decimalText(value));
  return amount !== undefined && compareDecimals(toDecimal(amount), value) === 0 ? amount : undefined;
}
