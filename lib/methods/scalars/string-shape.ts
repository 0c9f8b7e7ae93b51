import type { ShapeSite } from '../../shape/describer.js';
import { literal, provided } from '../../shape/sets.js';
import type { Shape, StringShape } from '../../shape/shape.js';
import { globToRegexp } from '../../text/patterns/glob.js';
import { alsoChecks, withBound } from '../shared/bound-shapes.js';
import { EDIT_OPTIONS } from '../shared/edits.js';

const SETTINGS = ['-null', '-isolate', '-first', '-last'];

/** The checks of `string`, as far as they look at the text itself and a shape can say them. */
export function stringShape(site: ShapeSite<unknown>): Shape {
  const is = { edited: false, nocase: false, started: false, cut: false };
  let shape: StringShape = { kind: 'string' };
  const equals: Shape[] = [];
  for (const option of site.node.options) {
    const { name } = option;
    const text = option.value as string;
    const unsaid = (): void => void (shape = provided(shape, alsoChecks(site, option)) as StringShape);
    if (name === '-and' || name === '-reverse' || name === '-transform' || name in EDIT_OPTIONS) {
      is.edited = name !== '-and';
      if (name === '-transform') unsaid();
    } else if (name === '-nocase' || name === '-case') is.nocase = name === '-nocase';
    else if (name === '-start') is.started = text !== '';
    else if (name === '-clength') is.cut = option.value !== 0;
    else if (SETTINGS.includes(name)) continue;
    else if (is.edited || (name === '-regexp' && is.started) || (name === '-equal' && (is.nocase || is.cut))) unsaid();
    else if (name === '-is') shape = { ...shape, classes: [...(shape.classes ?? []), text] };
    else if (name === '-equal') equals.push(literal([text]));
    else if (name === '-match' || name === '-regexp') {
      const pattern = { source: name === '-match' ? globToRegexp(text) : text, ...(is.nocase && { ignoreCase: true }) };
      shape = { ...shape, patterns: [...(shape.patterns ?? []), pattern] };
    } else shape = withBound(site, shape, option);
  }
  // Its type stays `string`, as a literal's would not.
  return equals.length === 0 ? shape : { kind: 'intersection', members: [shape, ...equals] };
}
