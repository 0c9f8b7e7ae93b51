/** Comparing and copying plain JSON, quickly. */
import { sorted } from '../json/canonical.js';
import { isFragment } from '../json/fragment.js';
import { isRounded } from '../json/lossless.js';
import { numberIdentity } from '../json/number.js';
import { type Fields, isNumeric, isRecord, isScalar, type JsonValue, setOwn } from '../json/value.js';
import { type Builder, walk } from '../json/walk.js';

const BY_DOUBLES = sorted((value) => (isNumeric(value) ? numberIdentity(String(value)) : JSON.stringify(value)));
const BY_DIGITS: Builder<string> = {
  ...BY_DOUBLES,
  fragment: (fragment) => (isRounded(fragment) ? numberIdentity(fragment.text) : BY_DOUBLES.fragment(fragment)),
};

/** Undefined for anything but plain JSON within `room` levels. */
export function copyJson(value: unknown, room: number): JsonValue | undefined {
  if (typeof value !== 'object' || value === null) return isScalar(value) ? value : undefined;
  if (room <= 0 || typeof (value as Fields).toJSON === 'function') return undefined;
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

export const bare = (value: unknown): unknown => (isFragment(value) ? value.value : value);

/** Whether two numbers, of which one at least has its text, have one value. */
export function isSameNumber(a: unknown, b: unknown): boolean {
  if (!isFragment(a) && !isFragment(b)) return false;
  if (!isNumeric(bare(a)) || !isNumeric(bare(b)) || !Object.is(Number(bare(a)), Number(bare(b)))) return false;
  return walk(a, BY_DIGITS) === walk(b, BY_DIGITS);
}

/** Whether two values are the very same JSON, key order aside. */
export function isSame(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null)
    return Object.is(a, b) || (typeof a !== typeof b && isSameNumber(a, b));
  if (Array.isArray(a)) {
    if (!Array.isArray(b) || a.length !== b.length) return false;
    for (let index = 0; index < a.length; index++) if (!isSame(a[index], b[index])) return false;
    return true;
  }
  if (!isRecord(a) || !isRecord(b)) return isSameNumber(a, b);
  const keys = Object.keys(a);
  if (keys.length !== Object.keys(b).length) return false;
  for (const key of keys) if (!Object.hasOwn(b, key) || !isSame(a[key], b[key])) return false;
  return true;
}

/** Numbers compare by value, however they are held or written. */
export function isEqual(found: unknown, expected: JsonValue): boolean {
  return isSame(found, expected) || (found !== undefined && walk(found, BY_DIGITS) === walk(expected, BY_DIGITS));
}

/** The same, or else what `decode` makes of `found` is `expected`: a program's patch has seen only doubles. */
export function isExpected(found: unknown, expected: JsonValue): boolean {
  return isEqual(found, expected) || (found !== undefined && walk(found, BY_DOUBLES) === walk(expected, BY_DIGITS));
}
