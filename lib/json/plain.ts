/** Quick ways through data that is plain JSON already. At anything else they give up, and `walk` does the job. */
import type { Fields } from './value.js';

// A cycle ends here, before the stack does.
const DEEPEST = 200;

function isPlainObject(value: object): value is Fields {
  return Object.getPrototypeOf(value) === Object.prototype;
}

function countWithin(value: unknown, room: number): number {
  if (typeof value !== 'object') {
    return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value) ? 1 : NaN;
  }
  if (value === null) return 1;
  if (room <= 0) return NaN;
  let count = 1;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length && count > 0; index++) count += countWithin(value[index], room - 1);
    return count;
  }
  if (!isPlainObject(value)) return NaN;
  for (const key in value) {
    const member = value[key];
    if (!((count += typeof member === 'string' ? 1 : countWithin(member, room - 1)) > 0)) break;
  }
  return count;
}

/** How many values the data holds, or NaN. */
export function countPlain(value: unknown, room: number): number {
  return countWithin(value, Math.min(room, DEEPEST));
}

/** A copy of data that `countPlain` has passed. */
export function copyPlain(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) {
    const elements = new Array<unknown>(value.length);
    for (let index = 0; index < value.length; index++) elements[index] = copyPlain(value[index]);
    return elements;
  }
  const copy: Fields = { ...value };
  for (const key in copy) {
    const member = copy[key];
    if (typeof member === 'object' && member !== null && Object.hasOwn(copy, key)) copy[key] = copyPlain(member);
  }
  return copy;
}
