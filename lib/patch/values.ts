/** Comparing and copying plain JSON, quickly. */
import { IDENTITY } from '../json/canonical.js';
import { type Fields, isRecord, isScalar, type JsonValue, setOwn } from '../json/value.js';
import { walk } from '../json/walk.js';

/** Undefined for anything but plain JSON within `room` levels. */
export function copyJson(value: unknown, room: number): JsonValue | undefined {
  if (typeof value !== 'object' || value === null) return isScalar(value) ? value : undefined;
  if (room <= 0) return undefined;
  if (Array.isArray(value)) {
    const array: JsonValue[] = [];
    for (let index = 0; index < value.length; index++) {
      const element = copyJson(value[index], room - 1);
      if (element === undefined) return undefined;
      array.push(element);
    }
    return array;
  }
  if (Object.getPrototypeOf(value) !== Object.prototype) return undefined;
  const object = { ...value } as Fields;
  for (const key in object) {
    if (!Object.prototype.hasOwnProperty.call(object, key)) continue;
    const member = object[key];
    if (typeof member === 'string') continue;
    const copy = copyJson(member, room - 1);
    if (copy === undefined) return undefined;
    if (copy !== member) setOwn(object, key, copy);
  }
  return object as JsonValue;
}

/** Whether two values are the very same JSON, key order aside. What is too deep or no JSON counts as different. */
export function isSame(a: unknown, b: unknown, room: number): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return Object.is(a, b);
  if (room <= 0) return false;
  if (Array.isArray(a)) {
    if (!Array.isArray(b) || a.length !== b.length) return false;
    for (let index = 0; index < a.length; index++) if (!isSame(a[index], b[index], room - 1)) return false;
    return true;
  }
  if (!isRecord(a) || !isRecord(b)) return false;
  const keys = Object.keys(a);
  if (keys.length !== Object.keys(b).length) return false;
  for (const key of keys) if (!Object.hasOwn(b, key) || !isSame(a[key], b[key], room - 1)) return false;
  return true;
}

/** Whether a document holds what a patch expects. Numbers compare by value, however they are held or written. */
export function isEqual(found: unknown, expected: JsonValue): boolean {
  return (
    isSame(found, expected, Infinity) || (found !== undefined && walk(found, IDENTITY) === walk(expected, IDENTITY))
  );
}
