/** Looks into finished shapes. */
import { isBytes } from '../json/bytes.js';
import { isDate, isMap, isScalar, type Key } from '../json/value.js';
import { typeOfWord } from '../schema/constants.js';
import type { WordType } from '../schema/tree.js';
import { holds } from './holds.js';
import { ANY, isNever, NEVER, ONLY_NULL, provided, TOLERATED_NULL, unionOf } from './sets.js';
import type { Shape } from './shape.js';

/**
 * The plain shapes of which a value lies in at least one, in order: past unions and references, and with the members of
 * an intersection side by side.
 */
export function alternativesOf(root: Shape): Shape[] {
  const [found, seen] = [[] as Shape[], new Set<Shape>()];
  for (const pending = [root]; pending.length > 0;) {
    const shape = pending.pop()!;
    if (seen.has(shape) || isNever(shape)) continue;
    seen.add(shape);
    if (shape.kind === 'reference') pending.push(shape.target());
    else if (shape.kind === 'union' || shape.kind === 'intersection') {
      const telling = shape.members.filter(({ kind }) => shape.kind === 'union' || (kind !== 'not' && kind !== 'any'));
      for (const member of telling.length > 0 ? telling.toReversed() : [ANY]) pending.push(member);
    } else found.push(shape);
  }
  return found;
}

/** What may stand under a key or an index of the containers in a shape. Without a key: under any. */
export function memberOf(container: Shape, key?: Key): Shape {
  const members = alternativesOf(container).flatMap((shape): Shape | readonly Shape[] => {
    if (shape.kind === 'any' || shape.kind === 'not') return ANY;
    if (shape.kind === 'map') return shape.values;
    if (shape.kind === 'array') {
      if (key === undefined) return [...(shape.prefix ?? []), shape.rest];
      return typeof key === 'number' ? (shape.prefix?.[key] ?? shape.rest) : [];
    }
    if (shape.kind !== 'object' || typeof key === 'number') return [];
    const listed = shape.fields.filter((field) => key === undefined || field.key === key).map((field) => field.shape);
    if (key !== undefined && listed.length > 0) return listed;
    return [...listed, ...(shape.matching ?? []).map((each) => each.shape), shape.rest ?? NEVER];
  });
  return unionOf(members);
}

function typeOfData(value: unknown): WordType {
  if (isScalar(value)) return typeOfWord(value);
  return Array.isArray(value)
    ? 'array'
    : isMap(value)
      ? 'map'
      : isDate(value)
        ? 'date'
        : isBytes(value)
          ? 'bytes'
          : 'object';
}

const typesOfLists = new WeakMap<object, WordType[]>();

/** The types of the values in a shape, as far as it tells. */
export function typesOf(root: Shape): WordType[] {
  const types = alternativesOf(root).flatMap((shape) => {
    if (shape.kind === 'literal') {
      if (!typesOfLists.has(shape.values)) typesOfLists.set(shape.values, [...new Set(shape.values.map(typeOfData))]);
      return typesOfLists.get(shape.values)!;
    }
    return shape.kind === 'any' || shape.kind === 'not' ? [] : (shape.kind as WordType);
  });
  return [...new Set(types)];
}

/** The shapes that a shape is made of. */
export function partsOfShape(shape: Shape): readonly Shape[] {
  switch (shape.kind) {
    case 'array':
      return [...(shape.prefix ?? []), shape.rest, ...(shape.contains ? [shape.contains.shape] : [])];
    case 'object':
      return [
        ...[...shape.fields, ...(shape.matching ?? [])].map((each) => each.shape),
        shape.keys ?? [],
        shape.rest ?? [],
      ].flat();
    case 'map':
      return [shape.keys, shape.values];
    case 'union':
    case 'intersection':
      return shape.members;
    case 'not':
      return [shape.shape];
    default:
      return shape.kind === 'reference' ? [shape.target()] : [];
  }
}

/** A shape and all that it is made of, each once. */
export function shapesWithin(root: Shape): Set<Shape> {
  const shapes = new Set([root]);
  for (const shape of shapes) for (const part of partsOfShape(shape)) shapes.add(part);
  return shapes;
}

/** Null, if the shape holds it. */
export function nullPartOf(shape: Shape): Shape {
  const verdict = holds(shape, null);
  if (verdict === false) return NEVER;
  const isMeant = alternativesOf(shape).some((each) => !each.isTolerated && holds(each, null) !== false);
  const conditions = verdict ? [] : [{ reason: 'null may be refused' }];
  return provided(isMeant ? ONLY_NULL : TOLERATED_NULL, ...conditions);
}
