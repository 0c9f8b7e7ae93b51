/** Writes what a collector gives as one line of JSON, by the quickest way that is right for its shape. */
import { Composer } from '../engine/composer.js';
import { SchemaError } from '../errors/classes.js';
import { COMPACT } from '../json/encode.js';
import { toIndex } from '../json/pointer.js';
import { showData } from '../json/show.js';
import type { Fields } from '../json/value.js';
import { isOnlyNull } from '../shape/sets.js';
import type { Shape } from '../shape/shape.js';

// A larger outline would take longer to build than it saves.
const LARGEST_OUTLINE = 2000;
// So that a cycle ends soon.
const REFERENCE_WEIGHT = 20;

/** A schema that composes just what a shape holds, without its checks. Undefined if there is no plain one. */
function outlineOf(shape: Shape, room: { left: number }): unknown {
  const outlines = (shapes: readonly Shape[]): unknown[] | undefined => {
    const all = shapes.map((each) => outlineOf(each, room));
    return all.includes(undefined) ? undefined : all;
  };
  if (--room.left < 0) return undefined;
  switch (shape.kind) {
    case 'string':
    case 'boolean':
      return shape.kind;
    case 'number':
      return shape.isBig ? undefined : 'number';
    case 'bigint':
      return 'integer';
    case 'date':
      return ['datetime', 'string'];
    case 'literal':
      return shape.values.every((value) => typeof value === 'string') ? 'string' : undefined;
    case 'reference':
      room.left -= REFERENCE_WEIGHT;
      return outlineOf(shape.target(), room);
    case 'array': {
      const element = shape.prefix ? undefined : outlineOf(shape.rest, room);
      return element && ['array', element];
    }
    case 'union': {
      const [inner, other] = outlines(shape.members.filter((member) => !isOnlyNull(member))) ?? [];
      return other ? undefined : inner && ['nullable', inner];
    }
    case 'object': {
      // A plain object has keys such as "2" at its front, wherever the schema lists them.
      const isListed = !shape.rest && !shape.matching && shape.fields.every(({ key }) => toIndex(key) === undefined);
      const fields = isListed ? outlines(shape.fields.map((field) => field.shape)) : undefined;
      const table =
        fields &&
        shape.fields.flatMap(({ key, isRequired }, index) => [
          key,
          isRequired ? fields[index] : ['optional', fields[index]],
        ]);
      return table && ['object', '--', table];
    }
    default:
      return undefined;
  }
}

/** Whether `JSON.stringify` writes the data as we would. It changes -0, large doubles, bytes and Maps, and refuses bigints. */
function suitsNative(data: unknown): boolean {
  if (typeof data === 'number') return Math.abs(data) <= Number.MAX_SAFE_INTEGER && !Object.is(data, -0);
  if (typeof data !== 'object' || data === null)
    return typeof data === 'string' || typeof data === 'boolean' || data === null;
  if (Array.isArray(data)) return data.every(suitsNative);
  if (Object.getPrototypeOf(data) !== Object.prototype) return data instanceof Date && !Number.isNaN(data.getTime());
  for (const key in data) if (!suitsNative((data as Fields)[key])) return false;
  return true;
}

export function recordWriter(gives: Shape): (data: unknown) => string {
  const outline = outlineOf(gives, { left: LARGEST_OUTLINE });
  const anyData = (data: unknown): string => (suitsNative(data) ? JSON.stringify(data) : showData(data, COMPACT));
  if (!outline) return anyData;
  let composer: Composer;
  try {
    composer = new Composer(outline);
  } catch (error) {
    // Nested schemas together can be deeper than one may be.
    if (error instanceof SchemaError) return anyData;
    throw error;
  }
  return (data) => (data === undefined ? 'null' : composer.stringify(data));
}
