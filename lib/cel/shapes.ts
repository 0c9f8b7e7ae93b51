/** What shapes say about the values that an expression meets. */
import { isScalar } from '../json/value.js';
import { partsOfShape } from '../shape/members.js';
import { ANY, arrayOf, isNever, STRING, unionOf } from '../shape/sets.js';
import type { FieldShape, ObjectShape, Shape } from '../shape/shape.js';
import { kindOf } from './kinds.js';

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

export function isDecimal(shape: Shape): boolean {
  return shape.format === 'decimal';
}

/** A shape and what `partsOf` leads to from there, each once. Undefined if there are too many. */
export function spanOf(root: Shape, partsOf: (shape: Shape) => readonly Shape[]): Shape[] | undefined {
  const shapes = new Set([root]);
  for (const shape of shapes) {
    const parts = partsOf(shape);
    if (shapes.size + parts.length > MOST_ALTERNATIVES) return undefined;
    for (const part of parts) shapes.add(part);
  }
  return [...shapes];
}

const isComposite = (shape: Shape): boolean => 'members' in shape || 'target' in shape;
const isVague = ({ kind }: Shape): boolean => kind === 'any' || kind === 'not';

/** The shapes that speak of the same value. What is only tolerated never reaches an expression. */
export function inPlace(shape: Shape): Shape[] {
  const parts = isComposite(shape) ? partsOfShape(shape).filter((part) => !part.isTolerated) : [];
  return shape.kind === 'intersection' && !parts.every(isVague) ? parts.filter((part) => !isVague(part)) : parts;
}

/** Plain shapes that hold all the values between them. */
export function meantBy(shape: Shape): Shape[] {
  return spanOf(shape, inPlace)?.filter((one) => !isComposite(one) && !isNever(one)) ?? [ANY];
}

/** The same, but only ANY if one of them says too little. */
export function alternativesOf(shape: Shape): Shape[] {
  const found = meantBy(shape);
  const holdsData = (one: Shape): boolean => one.kind === 'literal' && !one.values.every(isScalar);
  return found.some((one) => isVague(one) || holdsData(one)) ? [ANY] : found;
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

export function shapesByKey(shape: ObjectShape): Map<string, Shape> {
  if (!fieldTables.has(shape)) fieldTables.set(shape, new Map(shape.fields.map((field) => [field.key, field.shape])));
  return fieldTables.get(shape)!;
}

export function unlistedOf({ matching = [], rest }: ObjectShape): Shape[] {
  return [...matching.map(({ shape }) => shape), ...(rest && !rest.isTolerated ? [rest] : [])];
}

/** The shapes of what lies under a key, or else under any key or index. None if nothing can. */
export function membersOf(shape: Shape, key?: string): Shape[] {
  return alternativesOf(shape).flatMap((one) => {
    if (one.kind === 'map') return one.values;
    if (one.kind === 'array' && key === undefined) return [...(one.prefix ?? []), one.rest];
    if (one.kind !== 'object') return one === ANY ? ANY : [];
    if (key !== undefined) return shapesByKey(one).get(key) ?? unlistedOf(one);
    return one.fields.length > MOST_ALTERNATIVES ? ANY : [...shapesByKey(one).values(), ...unlistedOf(one)];
  });
}

/** What the variable of a loop over the shape holds: elements, or keys. */
export function itemOf(shape: Shape): Shape {
  const keyOrElement = (one: Shape): Shape[] =>
    one.kind === 'object' ? [STRING] : one.kind === 'map' ? [one.keys] : membersOf(one);
  return unionOf(alternativesOf(shape).flatMap(keyOrElement));
}

/** The type of a value once the program has it. Bounds and notes are left behind, and decimals are numbers. */
export function givenShape(whole: Shape): Shape {
  const open = new Set<Shape>();
  let parts = 0;
  const given = (shape: Shape): Shape => unionOf(alternativesOf(shape).map(one));
  const field = ({ key, shape, isRequired = false }: FieldShape): FieldShape => ({
    key,
    shape: given(shape),
    isRequired,
  });

  function container(shape: Shape): Shape {
    if (shape.kind === 'map') return { kind: 'map', keys: given(shape.keys), values: given(shape.values) };
    if (shape.kind !== 'object') return arrayOf(given(itemOf(shape)));
    const unlisted = unlistedOf(shape);
    return { kind: 'object', fields: shape.fields.map(field), ...(unlisted[0] && { rest: given(unionOf(unlisted)) }) };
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
