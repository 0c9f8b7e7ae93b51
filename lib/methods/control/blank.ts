/** `-blank`: text that is empty or all white space counts as null. */
import { js } from '../../runtime/code/code.js';
import type { Behaviour } from '../../runtime/method.js';
import type { Site } from '../../runtime/site.js';
import { hasOption, type SchemaNode } from '../../schema/tree.js';
import { byAbsence, type Shapes, type ShapeSite } from '../../shape/describer.js';
import { holds } from '../../shape/holds.js';
import { alternativesOf, typesOf } from '../../shape/members.js';
import { complement, intersection, noted, provided, union } from '../../shape/sets.js';
import type { Shape } from '../../shape/shape.js';

export const BLANK_OPTION = { '-blank': 'flag' } as const;

// What `trim` takes off.
const BLANK: Shape = {
  kind: 'string',
  patterns: [
    {
      source: '^[\\t-\\r \\x{a0}\\x{1680}\\x{2000}-\\x{200a}\\x{2028}\\x{2029}\\x{202f}\\x{205f}\\x{3000}\\x{feff}]*$',
    },
  ],
};

export function blankAsNull(input: unknown): unknown {
  return typeof input === 'string' && input.trim() === '' ? null : input;
}

export function withBlank(site: Site, behaviour: Behaviour): Behaviour {
  if (!hasOption(site.node, '-blank')) return behaviour;
  return {
    ...behaviour,
    // A schema that is called would read the blank text itself.
    passesTo: site.hasCalls ? undefined : behaviour.passesTo,
    step: (input, run) => behaviour.step(blankAsNull(input), run),
    generate: (emitter, frame) =>
      behaviour.generate!(emitter, { ...frame, input: emitter.local(js`${emitter.ref(blankAsNull)}(${frame.input})`) }),
  };
}

/** `of` gives the method's shapes without the option, from those of its schema. */
export function withBlankShapes(site: ShapeSite<unknown>, inner: SchemaNode, of: (inner: Shapes) => Shapes): Shapes {
  const shapes = of(site.inner(inner));
  if (!site.has('-blank')) return shapes;
  const outline = of(site.inner(inner, { reach: 0 }));
  const changed = (part: (shapes: Shapes) => Shape): Shape => {
    const [whole, outer] = [part(shapes), part(outline)];
    const verdict = holds(outer, null);
    const mayBeText = alternativesOf(outer).some(
      (each) => typesOf(each).length === 0 || typesOf(each).includes('string'),
    );
    const others = mayBeText && !verdict ? intersection(whole, complement(BLANK)) : whole;
    if (verdict === false) return others;
    return union(
      others,
      provided(
        noted(BLANK, { isTolerated: true }),
        ...(verdict ? [] : [site.condition('blank text counts as null', '-blank')]),
      ),
    );
  };
  return {
    ...shapes,
    takes: () => changed((each) => each.takes()),
    absent: () => byAbsence((reason) => changed((each) => each.absent()[reason])),
  };
}
