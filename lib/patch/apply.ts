import { count } from '../errors/wording.js';
import { getOwn, isRecord, type JsonValue, type Key, setOwn } from '../json/value.js';
import { checkedCopy, dataMismatch, patchError, show, typeMismatch } from './faults.js';
import { type IndexChange, type KeyChange, type Patch, readPatch, reversed } from './format.js';
import { isExpected } from './values.js';

function expectValue(found: unknown, expected: JsonValue, keys: readonly Key[]): void {
  if (!isExpected(found, expected)) throw dataMismatch(keys, show(expected), found);
}

function applyKeys(object: unknown, changes: Record<string, KeyChange>, keys: readonly Key[]): unknown {
  if (!isRecord(object)) throw typeMismatch(keys, 'an object', object);
  for (const [key, change] of Object.entries(changes)) {
    const [found, here] = [getOwn(object, key), [...keys, key]];
    if (change[0] === 'add') {
      if (found !== undefined) throw dataMismatch(here, 'no such field yet', found);
      setOwn(object, key, change[1]);
    } else if (change[0] === 'delete') {
      expectValue(found, change[1], here);
      Reflect.deleteProperty(object, key);
    } else setOwn(object, key, applyToMember(found, change as Patch, here));
  }
  return object;
}

/** Keeps the array as two stacks that meet at the current index, so that changes in order take linear time. */
function applyIndices(array: unknown, changes: readonly [number, IndexChange][], keys: readonly Key[]): unknown {
  if (!Array.isArray(array)) throw typeMismatch(keys, 'an array', array);
  const [before, after]: [unknown[], unknown[]] = [array, []];
  for (const [index, change] of changes) {
    const length = before.length + after.length;
    if (index > length) {
      throw patchError(
        'DATA_MISMATCH',
        [...keys, index],
        `expected an array that reaches this index, found ${count(length, 'element')}`,
      );
    }
    while (before.length > index) after.push(before.pop());
    while (before.length < index) before.push(after.pop());
    if (change[0] === 'insert') for (const value of change[1]) before.push(value);
    else if (change[0] === 'remove')
      change[1].forEach((value, offset) => expectValue(after.pop(), value, [...keys, index + offset]));
    else before.push(applyToMember(after.pop(), change as Patch, [...keys, index]));
  }
  while (after.length > 0) before.push(after.pop());
  return before;
}

function applyToMember(found: unknown, change: Patch, keys: readonly Key[]): unknown {
  if (found === undefined) throw dataMismatch(keys, change[0] === 'replace' ? show(change[1]) : 'a value', found);
  return applyInPlace(found, change, keys);
}

/** Applies a checked patch, changing the document and taking over the patch's values. */
export function applyInPlace(document: unknown, change: Patch, keys: readonly Key[] = []): unknown {
  if (change[0] === 'keys') return applyKeys(document, change[1], keys);
  if (change[0] === 'indices') return applyIndices(document, change[1], keys);
  if (change[0] === undefined) return document;
  expectValue(document, change[1], keys);
  return change[2];
}

/** Gives a new document with the patch applied, or throws a PatchError. */
export function patch(document: unknown, changes: unknown): JsonValue {
  const checked = readPatch(changes);
  return applyInPlace(checkedCopy(document), checked) as JsonValue;
}

/** Undoes a patch. */
export function rpatch(document: unknown, changes: unknown): JsonValue {
  const checked = reversed(readPatch(changes));
  return applyInPlace(checkedCopy(document), checked) as JsonValue;
}
