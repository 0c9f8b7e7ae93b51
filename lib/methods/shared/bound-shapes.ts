/** BOUNDS and `-test`, as parts of a shape. */
import { isNumeric } from '../../json/value.js';
import type { Argument, SchemaNode } from '../../schema/tree.js';
import type { Describe, ShapeSite } from '../../shape/describer.js';
import { noted, provided, union } from '../../shape/sets.js';
import type { Amount, Condition, NumberShape, Shape, Size } from '../../shape/shape.js';
import { textOf } from '../../text/text-of.js';
import { BOUNDS } from './bounds.js';

const CHECKS = [...BOUNDS, '-test'];

export const checksOf = (node: SchemaNode): Argument[] => node.options.filter(({ name }) => CHECKS.includes(name));

/** A check that the shape cannot say. */
export function alsoChecks(site: ShapeSite<unknown>, option: Argument): Condition {
  return site.condition(`it also checks ${option.name}`, option, true);
}

export function boundedNumber(site: ShapeSite<unknown>, base: NumberShape, checks = checksOf(site.node)): NumberShape {
  let shape = base;
  for (const option of checks) {
    const [name, limit] = [option.name.slice(1) as 'min' | 'max' | 'xmin' | 'xmax', option.value as Amount];
    if (!isNumeric(limit)) shape = provided(shape, alsoChecks(site, option)) as NumberShape;
    else if (option.name === '-multipleof') shape = { ...shape, multiplesOf: [...(shape.multiplesOf ?? []), limit] };
    else if (shape[name] === undefined || limit > shape[name] === name.endsWith('min'))
      shape = { ...shape, [name]: limit };
  }
  return shape;
}

/** Narrows the size of a shape by one bound. `factor` is the number of members that count as one. */
export function withBound<Sized extends Shape & Size>(
  site: ShapeSite<unknown>,
  shape: Sized,
  option: Argument,
  factor = 1,
): Sized {
  const { name, value } = option;
  const size = (Number(value) + (name === '-xmin' ? 1 : name === '-xmax' ? -1 : 0)) * factor;
  if (name === '-min' || name === '-xmin') return { ...shape, min: Math.max(shape.min ?? 0, size) };
  if (name === '-max' || name === '-xmax') return { ...shape, max: Math.min(shape.max ?? Infinity, size) };
  return name === '-multipleof' && value === 1 ? shape : (provided(shape, alsoChecks(site, option)) as Sized);
}

/** Where members can be left out, they do not count, and only a lower bound still holds for the input. */
export function sized(site: ShapeSite<unknown>, base: Shape & Size, { leavesOut = false, factor = 1 } = {}): Shape {
  return checksOf(site.node).reduce<Shape & Size>((shape, option) => {
    if (!leavesOut) return withBound(site, shape, option, factor);
    const bounded = option.name.endsWith('min') ? withBound(site, shape, option, factor) : shape;
    return provided(bounded, site.condition('what is left out does not count', option, true)) as Shape & Size;
  }, base);
}

/** For a scalar. Under `coerce` it also takes the `spellings`. */
export function scalarShapes(
  site: ShapeSite<unknown>,
  takes: Shape,
  spellings: readonly Shape[],
  gives = takes,
): ReturnType<Describe> {
  const parts = { shape: takes, join: ([value]: unknown[]) => textOf(value) };
  const loose = {
    isTolerated: true,
    conditions: [{ ...site.condition('coerced values are checked too', 'coerce'), parts }],
  };
  return {
    takes: () => (site.setting.coerce ? union(takes, ...spellings.map((each) => noted(each, loose))) : takes),
    gives: () => gives,
  };
}
