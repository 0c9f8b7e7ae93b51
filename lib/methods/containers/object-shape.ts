/** The shapes of `object`. */
import { type Describe, mayBe, type Outcome, type ShapeSite, takenAt } from '../../shape/describer.js';
import {
  ANY,
  arrayOf,
  complement,
  intersection,
  literal,
  NEVER,
  noted,
  provided,
  tupleOf,
  union,
  unionOf,
} from '../../shape/sets.js';
import type { FieldShape, ObjectShape, Shape } from '../../shape/shape.js';
import { alsoChecks, checksOf, sized } from '../shared/bound-shapes.js';
import { aliasesOf, namedFields } from './field-names.js';
import { containerShapes, entryOf } from './member-shapes.js';
import { matchingOf, restOf } from './unlisted.js';

export const allowsMissing = (outcome: Outcome): boolean => outcome === 'value' || outcome === 'optional';

const having = (key: string): Shape => ({ kind: 'object', fields: [{ key, shape: ANY, isRequired: true }], rest: ANY });

/** At most one of a field's names is given, and at least one if the field is required. */
function oneOfNames(names: readonly string[], isRequired: boolean): Shape {
  const one: Shape = { kind: 'union', members: names.map(having), isExclusive: true };
  return isRequired ? one : union(one, complement(unionOf(names.map(having))));
}

/** The parts of the two shapes that are about unlisted fields. */
function unlistedParts(site: ShapeSite<unknown>): Record<'takes' | 'gives', Partial<ObjectShape>> {
  const restNode = restOf(site.node);
  const rest = restNode && entryOf(site, restNode);
  const matching = matchingOf(site.node).map(([source, node]) => ({ pattern: { source }, ...entryOf(site, node) }));
  const dropped = site.has('-discard') ? noted(ANY, { isTolerated: true }) : undefined;
  // The first pattern that matches gives the value, whatever the others would make of it.
  const givenBy = (index: number): Shape =>
    matching.length === 1 ? matching[index]!.gives : unionOf(matching.map(({ gives }) => gives));
  const part = (others: Shape | undefined, shapeOf: (index: number) => Shape): Partial<ObjectShape> => ({
    ...(others && { rest: others }),
    ...(matching.length > 0 && {
      matching: matching.map(({ pattern }, index) => ({ pattern, shape: shapeOf(index) })),
    }),
  });
  return {
    takes: part(rest?.takes ?? dropped, (index) => matching[index]!.takes),
    gives: part(rest?.gives, givenBy),
  };
}

export function objectShapes(site: ShapeSite<unknown>): ReturnType<Describe> {
  return containerShapes(() => {
    const { isCollecting, node } = site;
    const isFilled = !isCollecting && site.has('-missing');
    const named = namedFields(node);
    const members = named.map(({ from, to, aliases, node: field }) => {
      const shapes = site.member(field);
      const onMissing: readonly Outcome[] = isFilled ? ['value', 'refused'] : shapes.onMissing();
      const [shape, isRequired] = [takenAt(shapes, ['optional']), !onMissing.some(allowsMissing)];
      return {
        taken: [
          { key: from, shape, isRequired: isRequired && aliases.length === 0 },
          ...aliases.map((key) => ({ key, shape: noted(shape, { isDeprecated: true }), isRequired: false })),
        ],
        names: aliases.length > 0 ? oneOfNames([from, ...aliases], isRequired) : ANY,
        given: { key: to, shape: shapes.gives(), isRequired: !mayBe(shapes, 'optional') },
        isUnsure: onMissing.some(allowsMissing) && !onMissing.every(allowsMissing),
      };
    });
    const [taken, given] = [members.flatMap((each) => each.taken), members.map((each) => each.given)];
    const unlisted = unlistedParts(site);
    const listed = new Set(taken.map(({ key }) => key));
    const reserved = [...named.map(({ to }) => to), ...aliasesOf(node)].filter((key) => !listed.has(key));
    const keys = reserved.length > 0 && restOf(node) ? { keys: complement(literal(reserved)) } : {};
    const isMixed = reserved.length > 0 && !restOf(node) && site.has('-matching');
    const conditions = [
      ...(members.some((each) => each.isUnsure)
        ? [site.condition('more fields may be required', undefined, isCollecting)]
        : []),
      ...(isMixed ? [site.condition('a field may meet a renamed one', '-matching')] : []),
    ];

    const [takesValues, givesValues] = [!isCollecting, isCollecting].map((is) => is && site.has('-values'));
    const bounded = (shape: Shape, isJsonSide: boolean): Shape =>
      isJsonSide
        ? sized(site, shape as ObjectShape)
        : provided(shape, ...checksOf(node).map((option) => alsoChecks(site, option)));
    const input = takesValues
      ? valuesTaken(taken, unlisted.takes.rest)
      : { kind: 'object' as const, fields: taken, ...unlisted.takes, ...keys };
    const output = givesValues ? valuesGiven(given) : { kind: 'object' as const, fields: given, ...unlisted.gives };
    return {
      takes: intersection(provided(bounded(input, isCollecting), ...conditions), ...members.map(({ names }) => names)),
      gives: bounded(output, !isCollecting),
    };
  });
}

function valuesTaken(fields: readonly FieldShape[], rest = NEVER): Shape {
  const min = fields.findLastIndex(({ isRequired }) => isRequired) + 1;
  return { kind: 'array', prefix: fields.map(({ shape }) => shape), rest, min };
}

/** A field that is left out moves those behind it. */
function valuesGiven(fields: readonly FieldShape[]): Shape {
  const shapes = fields.map(({ shape }) => shape);
  return fields.every(({ isRequired }) => isRequired) ? tupleOf(shapes) : arrayOf(unionOf(shapes));
}
