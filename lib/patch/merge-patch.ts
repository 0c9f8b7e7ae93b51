/** RFC 7396. */
import { type Fields, getOwn, isRecord, type JsonValue, type Key, setOwn } from '../json/value.js';
import { checkedCopy, patchError } from './faults.js';
import { isEqual } from './values.js';

function merged(target: unknown, patch: unknown): unknown {
  if (!isRecord(patch)) return patch;
  const result = isRecord(target) ? target : {};
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) Reflect.deleteProperty(result, key);
    else setOwn(result, key, merged(getOwn(result, key), value));
  }
  return result;
}

/** Gives a new document with the merge patch applied. */
export function applyMergePatch(document: unknown, patch: unknown): JsonValue {
  return merged(checkedCopy(document), checkedCopy(patch, 'MALFORMED_PATCH')) as JsonValue;
}

function changeOf(before: unknown, after: unknown, keys: readonly Key[]): unknown {
  if (!isRecord(after)) return after;
  const old = isRecord(before) ? before : {};
  const patch: Fields = {};
  for (const key of Object.keys(old)) if (!Object.hasOwn(after, key)) setOwn(patch, key, null);
  for (const [key, value] of Object.entries(after)) {
    const was = getOwn(old, key);
    const areObjects = isRecord(was) && isRecord(value);
    if (!areObjects && isEqual(was, value as JsonValue)) continue;
    if (value === null) {
      throw patchError(
        'TYPE_MISMATCH',
        [...keys, key],
        'a merge patch cannot set a field to null: there, null removes it',
      );
    }
    const change = changeOf(was, value, [...keys, key]);
    if (!areObjects || Object.keys(change as Fields).length > 0) setOwn(patch, key, change);
  }
  return patch;
}

/** The merge patch that turns `before` into `after`, or a PatchError if there is none. */
export function toMergePatch(before: unknown, after: unknown): JsonValue {
  return changeOf(checkedCopy(before), checkedCopy(after), []) as JsonValue;
}
