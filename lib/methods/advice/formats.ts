import { count, quote } from '../../errors/wording.js';
import { argumentOf, type SchemaNode } from '../../schema/tree.js';
import { alternativesOf } from '../../shape/members.js';
import { isOnlyNull } from '../../shape/sets.js';
import type { Shape } from '../../shape/shape.js';
import { type Advice, given } from './advice.js';
import { LONGEST_WORD } from './words.js';

const CONVERSION = /%(?:(\d+)\$)?[-+ 0#]*(?:\d+|\*)?(?:\.(?:\d*|\*))?(?:ll?)?[a-z]/gi;

/** The conversion that a spreadsheet's, .NET's or Python's format stands for. */
function conversionFor(format: string): string {
  const [, zeros, counted] = /[0#]\.([0#]+)|(?:\.|\b[FNC])(\d)/.exec(format) ?? [];
  if (zeros ?? counted) return `%.${counted ?? zeros!.length}f`;
  return /^0{2,}$/.test(format) ? `%0${format.length}d` : '%s for text, %d for a whole number or %.2f for two places';
}

/** False where the text cannot have come from a `format` of one number. */
export function couldWrite(node: SchemaNode, text: string): boolean {
  const [, before, after] =
    /^([^%]*)%[-+ 0#]{0,5}\d{0,5}(?:\.\d{0,5})?[dif]([^%]*)$/.exec(argumentOf(node, 'format')) ?? [];
  if (before === undefined) return true;
  const number = text.slice(before.length, text.length - after!.length).trim();
  return text.startsWith(before) && text.endsWith(after!) && /^[-+]?\d+(?:\.\d*)?$/.test(number);
}

/** The fewest and the most values that a shape gives to be spread. */
function valuesIn(shape: Shape): readonly [number, number] {
  if (shape.kind === 'array') return [shape.min ?? 0, shape.max ?? Infinity];
  return shape.kind === 'any' || shape.kind === 'not' || shape.kind === 'literal' ? [1, Infinity] : [1, 1];
}

export const formats: Advice = (it) => {
  const argument = given(it.node, 'format')!;
  const format = argument.value as string;
  if (format.length > LONGEST_WORD) return;
  const conversions = Array.from(format.replaceAll('%%', '').matchAll(CONVERSION));
  if (conversions.length === 0) {
    const fix = `write a printf conversion, such as ${conversionFor(format)}`;
    return it.warn(
      'SUSPECT_FORMAT',
      `this format has no % conversion, so the value is dropped and the result is always ${quote(format)}; ${fix}`,
      argument,
    );
  }
  const narrow = conversions.find(([text]) => /^%0?[1-4]f$/.test(text))?.[0];
  if (narrow) {
    it.warn(
      'SUSPECT_FORMAT',
      `${narrow} sets the width, and writes six decimal places; the places come after a point: %.${narrow.at(-2)}f`,
      argument,
    );
  }
  if (!it.isCollecting) return;

  const shapes = alternativesOf(it.shapesOf(it.node.children[0]!).gives()).filter((shape) => !isOnlyNull(shape));
  if (shapes.length === 0) return;
  const isNumbered = conversions[0]![1] !== undefined;
  const needed = isNumbered
    ? Math.max(...conversions.map(([, position]) => Number(position)))
    : conversions.reduce((sum, [text]) => sum + text.split('*').length, 0);
  const sizes = shapes.map(valuesIn);
  const [only, other] = shapes;
  if (sizes.every(([, most]) => most < needed)) {
    it.warn(
      'ACCEPTS_NOTHING',
      `this format accepts nothing: it needs ${needed} values, and its schema gives fewer; use a tuple of that many, or %1$s to repeat one`,
      argument,
    );
  } else if (!isNumbered && sizes.every(([fewest]) => fewest > needed)) {
    it.warn(
      'DATA_DROPPED',
      `this format uses ${count(needed, 'value')}, and the rest of its array is dropped; add a % conversion for each, or number those that you want, as in %1$s`,
      argument,
    );
  } else if (!other && only!.kind === 'array' && !isNumbered && needed === 1 && sizes[0]![1] > 1) {
    it.warn(
      'DATA_DROPPED',
      'this format uses the first element, and the rest of the array is dropped; to format each one, put it inside: array {format …}',
      argument,
    );
  } else if (
    !other &&
    only!.kind === 'number' &&
    !only!.isInteger &&
    !only!.multiplesOf &&
    /[di]$/.test(conversions[0]![0])
  ) {
    it.warn(
      'SUSPECT_FORMAT',
      '%d refuses a number with a fraction, and does not round it; write %.0f to round, or integer for the schema',
      argument,
    );
  }
};
