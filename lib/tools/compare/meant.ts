/**
 * A composer also tries values of types that it is not meant for: `datetime` takes a string if that spells a date,
 * `coerce` if it spells a number, `-blank` if it is empty and `-null` if it is the word. So a field that was `string`
 * cannot become one of these, although all take strings.
 */
import { DISCARDED_WORD } from '../../shape/describer.js';
import { ANY, isOnlyNull, provided } from '../../shape/sets.js';
import type { Shape, UnionShape } from '../../shape/shape.js';

export function isMerelyTried(member: Shape, union: UnionShape): boolean {
  if (member.kind === 'any' && member.conditions?.some(({ test }) => test === DISCARDED_WORD)) return true;
  // What drops any value is meant for all of them.
  return (
    member.isTolerated === true && !isOnlyNull(member) && (member.kind !== 'any' || union.conditions !== undefined)
  );
}

/** Code, or a formula, that is handed any value: nothing is known of what it takes. */
export function isOpaque({ kind, conditions = [] }: Shape): boolean {
  return (kind === 'any' || kind === 'not') && conditions.some(({ test }) => test === undefined);
}

const known = new WeakMap<Shape, Shape>();

function rebuilt(shape: Shape): Shape {
  const within = <Holder extends { shape: Shape }>(holder: Holder): Holder => ({
    ...holder,
    shape: meant(holder.shape),
  });
  switch (shape.kind) {
    case 'array':
      return { ...shape, prefix: shape.prefix?.map(meant), rest: meant(shape.rest) };
    case 'object': {
      const { fields, matching, rest } = shape;
      return { ...shape, fields: fields.map(within), matching: matching?.map(within), rest: rest && meant(rest) };
    }
    case 'map':
      return { ...shape, values: meant(shape.values) };
    case 'union':
      return { ...shape, members: shape.members.filter((member) => !isMerelyTried(member, shape)).map(meant) };
    case 'intersection':
      return { ...shape, members: shape.members.map(meant) };
    case 'reference':
      return { ...shape, target: () => meant(shape.target()) };
    case 'not':
      return isOpaque(shape) ? { kind: 'intersection', members: [shape, provided(ANY, ...shape.conditions!)] } : shape;
    default:
      return shape;
  }
}

/** The shape without what is merely tried, at any depth. */
export function meant(shape: Shape): Shape {
  if (!known.has(shape)) known.set(shape, rebuilt(shape));
  return known.get(shape)!;
}
