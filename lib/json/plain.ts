/** Quick ways through data that is plain JSON already. At anything else they give up, and `walk` does the job. */
import type { Fields } from './value.js';

// A cycle ends here, before the stack does.
const DEEPEST = 200;

function isPlainObject(value: object): value is Fields {
  // Where objects have many shapes, this is far quicker than asking for the prototype.
  return value.constructor === Object && (value as Fields).toJSON === undefined;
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

/** For data that `countPlain` has passed. */
export function arePlainEqual(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b;
  if (Array.isArray(a) || Array.isArray(b)) {
    return (
      Array.isArray(a) &&
      Array.isArray(b) &&
      a.length === b.length &&
      a.every((each, index) => arePlainEqual(each, b[index]))
    );
  }
  for (const key in a)
    if (Object.hasOwn(a, key) && !arePlainEqual((a as Fields)[key], (b as Fields)[key])) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => Object.hasOwn(b, key));
}

/** The same for equal plain data. It looks only at the outermost level, and at a part of each long string. */
export function hashPlain(value: unknown, isInner = false): number {
  if (typeof value === 'number') return (value * 1021) | 0;
  if (typeof value === 'string') {
    let hash = value.length;
    for (let index = value.length - 1; index >= 0; index -= 1 + (value.length >> 6))
      hash = (Math.imul(hash, 31) + value.charCodeAt(index)) | 0;
    return hash;
  }
  if (typeof value !== 'object' || value === null || isInner) return value ? 1 : 0;
  return Object.values(value).reduce((hash: number, member) => (hash + hashPlain(member, true)) | 0, 0);
}
