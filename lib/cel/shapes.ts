/** What shapes say about the values that an expression meets. */
import type { FieldShape, ObjectShape, Shape } from '../shape/shape.js';
import { kindOf } from './kinds.js';

export const ANY: Shape = { kind: 'any' };
export const STRING: Shape = { kind: 'string' };
export const NUMBER: Shape = { kind: 'number', isBig: true };
/** These two are text only once the program gets them. */
export const DURATION: Shape = { kind: 'string' };
export const TYPE: Shape = { kind: 'string' };

// Past these a shape counts as `any`, so that no schema makes checking slow.
const MOST_ALTERNATIVES = 500;
const MOST_PARTS = 2000;

const KINDS: Partial<Record<Shape['kind'], string>> = {
  boolean: 'bool',
  bigint: 'number',
  date: 'timestamp',
  array: 'list',
  object: 'map',
};

export function unite(shapes: readonly Shape[]): Shape {
  const members = [...new Set(shapes)];
  return members.length > 1 ? { kind: 'union', members } : (members[0] ?? { kind: 'never' });
}

export const listOf = (rest: Shape): Shape => ({ kind: 'array', rest });

export function isDecimal(shape: Shape): boolean {
  return shape.kind === 'string' && shape.format === 'decimal';
}

/** Shapes that hold all the values between them, none of which is made of others in the same place. */
export function alternativesOf(shape: Shape): Shape[] {
  const seen = new Set([shape]);
  const found: Shape[] = [];
  for (const next of seen) {
    if (seen.size > MOST_ALTERNATIVES || next.kind === 'any' || next.kind === 'not') return [ANY];
    if (next.kind === 'reference') seen.add(next.isLinked ? next.target() : ANY);
    else if ('members' in next) next.members.forEach((member) => seen.add(member));
    else if (next.kind === 'literal' && next.values.some((value) => value instanceof Object)) return [ANY];
    else if (next.kind !== 'never') found.push(next);
  }
  return found;
}

/** Whether a value of the shape can be of the kind. */
export function mayBe(shape: Shape, kind: string): boolean {
  return alternativesOf(shape).some((one) => {
    if (one === ANY || kind === 'any') return true;
    if (one.kind === 'literal') return one.values.some((value) => kindOf(value) === kind);
    const own = one === DURATION ? 'duration' : one === TYPE ? 'type' : isDecimal(one) ? 'number' : KINDS[one.kind];
    return kind === (own ?? one.kind);
  });
}

const fieldTables = new WeakMap<ObjectShape, Map<string, Shape>>();

export function fieldsOf(shape: ObjectShape): Map<string, Shape> {
  if (!fieldTables.has(shape)) fieldTables.set(shape, new Map(shape.fields.map((field) => [field.key, field.shape])));
  return fieldTables.get(shape)!;
}

export function unlistedOf({ matching = [], rest }: ObjectShape): Shape[] {
  return [...matching.map(({ shape }) => shape), ...(rest ? [rest] : [])];
}

/** The shapes of what lies under a key, or else under any key or index. None if nothing can. */
export function membersOf(shape: Shape, key?: string): Shape[] {
  return alternativesOf(shape).flatMap((one) => {
    if (one.kind === 'map') return one.values;
    if (one.kind === 'array' && key === undefined) return [...(one.prefix ?? []), one.rest];
    if (one.kind !== 'object') return one === ANY ? ANY : [];
    if (key !== undefined) return fieldsOf(one).get(key) ?? unlistedOf(one);
    return one.fields.length > MOST_ALTERNATIVES ? ANY : [...fieldsOf(one).values(), ...unlistedOf(one)];
  });
}

/** What the variable of a loop over the shape holds: elements, or keys. */
export function itemOf(shape: Shape): Shape {
  const keyOrElement = (one: Shape): Shape[] =>
    one.kind === 'object' ? [STRING] : one.kind === 'map' ? [one.keys] : membersOf(one);
  return unite(alternativesOf(shape).flatMap(keyOrElement));
}

/** The type of a value once the program has it. Bounds and notes are left behind, and decimals are numbers. */
export function givenShape(whole: Shape): Shape {
  const open = new Set<Shape>();
  let parts = 0;
  const given = (shape: Shape): Shape => unite(alternativesOf(shape).map(one));
  const field = ({ key, shape, isRequired = false }: FieldShape): FieldShape => ({
    key,
    shape: given(shape),
    isRequired,
  });

  function container(shape: Shape): Shape {
    if (shape.kind === 'map') return { kind: 'map', keys: given(shape.keys), values: given(shape.values) };
    if (shape.kind !== 'object') return listOf(given(itemOf(shape)));
    const unlisted = unlistedOf(shape);
    return { kind: 'object', fields: shape.fields.map(field), ...(unlisted[0] && { rest: given(unite(unlisted)) }) };
  }

  function one(shape: Shape): Shape {
    if (open.has(shape) || ++parts > MOST_PARTS) return ANY;
    if (shape.kind === 'literal') return shape.values.some(isLarge) ? ANY : { kind: 'literal', values: shape.values };
    if (shape.kind === 'number' && shape.isInteger && !shape.isBig) return { kind: 'number', isInteger: true };
    if (mayBe(shape, 'number')) return shape === ANY ? ANY : NUMBER;
    if (!mayBe(shape, 'list') && !mayBe(shape, 'map'))
      return shape.kind === 'string' ? STRING : ({ kind: shape.kind } as Shape);
    open.add(shape);
    const result = container(shape);
    open.delete(shape);
    return result;
  }

  return given(whole);
}

const isLarge = (value: unknown): boolean =>
  typeof value !== 'string' && Math.abs(Number(value)) > Number.MAX_SAFE_INTEGER;
