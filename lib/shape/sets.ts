/** Makes shapes out of shapes. None of this follows a reference, so it is safe while a recursive shape is being made. */
import { holds } from './holds.js';
import type { Condition, Notes, Shape } from './shape.js';

export const ANY: Shape = { kind: 'any' };
export const NEVER: Shape = { kind: 'never' };
export const ONLY_NULL: Shape = { kind: 'literal', values: [null] };
/** Null where it stands for a missing value. */
export const TOLERATED_NULL: Shape = { ...ONLY_NULL, isTolerated: true };
export const NOT_NULL: Shape = { kind: 'not', shape: ONLY_NULL };
export const BOOLEAN: Shape = { kind: 'boolean' };
export const NUMBER: Shape = { kind: 'number' };
export const STRING: Shape = { kind: 'string' };
export const DATE: Shape = { kind: 'date' };
export const BYTES: Shape = { kind: 'bytes' };

export const isNever = (shape: Shape): boolean => shape.kind === 'never';
export const isOnlyNull = (shape: Shape): boolean =>
  shape.kind === 'literal' && shape.values.every((value) => value === null);

/** Whether the shape has nothing but the listed keys, so that nothing is lost by taking it apart. */
function isBare(shape: Shape, ...keys: string[]): boolean {
  return Object.keys(shape).every((key) => key === 'kind' || key === 'origin' || keys.includes(key));
}

export function literal(values: readonly unknown[]): Shape {
  return values.length === 0 ? NEVER : { kind: 'literal', values };
}

export function arrayOf(rest: Shape): Shape {
  return { kind: 'array', rest };
}

export function tupleOf(prefix: readonly Shape[]): Shape {
  return { kind: 'array', prefix, rest: NEVER, min: prefix.length, max: prefix.length };
}

export function union(...shapes: readonly Shape[]): Shape {
  return unionOf(shapes);
}

export function unionOf(shapes: readonly Shape[]): Shape {
  const some = shapes.filter((each) => !isNever(each));
  if (some.length < 2 && some[0]?.kind !== 'union') return some[0] ?? NEVER;
  const flat = some.flatMap((each) => (each.kind === 'union' && isBare(each, 'members') ? each.members : each));
  const whole = flat.find((each) => each.kind === 'any' && !each.conditions && !each.isTolerated);
  if (whole) return whole;
  const isNull = (each: Shape): boolean => isOnlyNull(each) && isBare(each, 'values', 'isTolerated');
  const members = [...new Set(flat.filter((each) => !isNever(each) && !isNull(each)))];
  // Null comes last, as people write it.
  if (flat.some(isNull)) members.push(flat.find((each) => isNull(each) && !each.isTolerated) ?? flat.find(isNull)!);
  return members.length < 2 ? (members[0] ?? NEVER) : { kind: 'union', members };
}

export function intersection(...shapes: readonly Shape[]): Shape {
  return intersectionOf(shapes);
}

export function intersectionOf(shapes: readonly Shape[]): Shape {
  const members = [...new Set(shapes.filter((each) => each.kind !== 'any' || !isBare(each)))];
  if (members.some(isNever)) return NEVER;
  if (members.length < 2) return members[0] ?? ANY;
  const listed = members.find((each) => each.kind === 'literal');
  if (!listed) return { kind: 'intersection', members };
  const others: Shape = { kind: 'intersection', members: members.filter((each) => each !== listed) };
  const verdicts = listed.values.map((value) => holds(others, value, 'glance'));
  if (verdicts.includes(undefined)) return { kind: 'intersection', members };
  return verdicts.includes(true) ? { ...listed, values: listed.values.filter((_, index) => verdicts[index]) } : NEVER;
}

export function complement(shape: Shape): Shape {
  if (isNever(shape)) return ANY;
  return shape.kind === 'any' && !shape.conditions ? NEVER : { kind: 'not', shape };
}

export function noted(shape: Shape, notes: Notes): Shape {
  return isNever(shape) ? shape : Object.assign({}, shape, notes);
}

export function provided(shape: Shape, ...conditions: readonly Condition[]): Shape {
  return conditions.length === 0 ? shape : noted(shape, { conditions: [...(shape.conditions ?? []), ...conditions] });
}

/** Changes each member of a union, and leaves null as it is. */
export function besideNull(shape: Shape, change: (shape: Shape) => Shape): Shape {
  if (isOnlyNull(shape) || isNever(shape)) return shape;
  if (shape.kind !== 'union' || shape.isExclusive || !shape.members.some(isOnlyNull)) return change(shape);
  return { ...shape, members: shape.members.map((member) => besideNull(member, change)) };
}

export function withoutNull(shape: Shape): Shape {
  if (holds(shape, null, 'glance') === false) return shape;
  if (shape.kind === 'literal') {
    return isOnlyNull(shape) ? NEVER : { ...shape, values: shape.values.filter((value) => value !== null) };
  }
  if (shape.kind !== 'union' || shape.isExclusive) return intersection(shape, NOT_NULL);
  const { kind: _, members, ...notes } = shape;
  const rest = unionOf(members.map(withoutNull));
  return provided(noted(rest, { ...notes, conditions: rest.conditions }), ...(notes.conditions ?? []));
}

/**
 * Changes what a shape is made of, through unions, and through references once they are followed. Of an intersection
 * only the first member is kept, so the result may hold too much.
 */
export function mapMembers(shape: Shape, change: (shape: Shape) => Shape, done = new Map<Shape, Shape>()): Shape {
  const map = (each: Shape): Shape => mapMembers(each, change, done);
  if (!done.has(shape)) {
    let mapped: Shape;
    if (shape.kind === 'union') mapped = unionOf(shape.members.map(map));
    else if (shape.kind === 'intersection') mapped = map(shape.members[0]!);
    else if (shape.kind === 'reference')
      mapped = { ...shape, name: `${shape.name}-part`, target: () => map(shape.target()) };
    else mapped = isNever(shape) ? shape : change(shape);
    done.set(shape, mapped);
  }
  return done.get(shape)!;
}
