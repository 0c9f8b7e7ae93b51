/** Reading and changing documents by path. Inputs stay as they are; results share the parts that did not change. */
import { describe } from '../errors/describe.js';
import { count } from '../errors/wording.js';
import { fromPointer, toIndex } from '../json/pointer.js';
import { contentOf, DEFAULT_DEPTH, type Fields, getOwn, isRecord, type Key, setOwn } from '../json/value.js';
import { tooDeep } from '../json/walk.js';
import { patchError, typeMismatch } from './faults.js';

/** A JSON Pointer, or an array of keys. */
export type Path = string | readonly (string | number)[];

export function keysOfPath(path: unknown): readonly Key[] {
  const isKey = (key: unknown): boolean => typeof key === 'string' || typeof key === 'number';
  const keys =
    typeof path === 'string'
      ? fromPointer(path)
      : Array.isArray(path) && path.every(isKey)
        ? (path as Key[])
        : undefined;
  if (!keys) throw patchError('MALFORMED_PATCH', [], `expected a JSON Pointer such as /a/0, found ${describe(path)}`);
  if (keys.length > DEFAULT_DEPTH) throw patchError('MALFORMED_PATCH', [], tooDeep(DEFAULT_DEPTH));
  return keys;
}

function memberOf(given: unknown, key: Key): unknown {
  const container = contentOf(given);
  if (!Array.isArray(container)) return isRecord(container) ? getOwn(container, String(key)) : undefined;
  const index = toIndex(key);
  return index === undefined ? undefined : container[index];
}

/** The value at a path, or undefined if there is none. */
export function getAt(document: unknown, path: Path): unknown {
  return keysOfPath(path).reduce(memberOf, document);
}

export function hasAt(document: unknown, path: Path): boolean {
  return getAt(document, path) !== undefined;
}

/** Where a new element may go: `-` and the length both mean the end. */
export function insertionIndex(array: readonly unknown[], keys: readonly Key[]): number {
  const index = keys.at(-1) === '-' ? array.length : toIndex(keys.at(-1)!);
  if (index !== undefined && index <= array.length) return index;
  throw patchError('DATA_MISMATCH', keys, `expected an array with this index, found ${count(array.length, 'element')}`);
}

/** A copy with the value at `keys` set, or removed if it is undefined. */
function changed(given: unknown, keys: readonly Key[], value: unknown, level = 0): unknown {
  if (level === keys.length) return value;
  const [container, key] = [contentOf(given), keys[level]!];
  const member = changed(memberOf(container, key), keys, value, level + 1);
  if (Array.isArray(container)) {
    const index = insertionIndex(container, keys.slice(0, level + 1));
    return member === undefined ? container.toSpliced(index, 1) : container.toSpliced(index, 1, member);
  }
  if (container !== undefined && !isRecord(container))
    throw typeMismatch(keys.slice(0, level), 'an object or an array', container);
  const copy: Fields = { ...container };
  if (member === undefined) Reflect.deleteProperty(copy, key);
  else setOwn(copy, String(key), member);
  return copy;
}

/** Missing objects on the way are made. */
export function setAt(document: unknown, path: Path, value: unknown): unknown {
  const keys = keysOfPath(path);
  if (value === undefined) throw patchError('TYPE_MISMATCH', keys, 'JSON cannot hold undefined; use removeAt');
  return changed(document, keys, value);
}

/** Where there is nothing to remove, the document comes back as it is. */
export function removeAt(document: unknown, path: Path): unknown {
  return hasAt(document, path) ? changed(document, keysOfPath(path), undefined) : document;
}

function picked(given: unknown, paths: readonly (readonly Key[])[], level: number): unknown {
  if (paths.some((keys) => keys.length === level)) return given;
  const value = contentOf(given);
  const byKey = new Map<string, (readonly Key[])[]>();
  for (const keys of paths) {
    const key = String(keys[level]);
    if (!byKey.get(key)?.push(keys)) byKey.set(key, [keys]);
  }
  const names = Array.isArray(value) || isRecord(value) ? Object.keys(value).filter((key) => byKey.has(key)) : [];
  const entries = names.map((key) => [key, picked(memberOf(value, key), byKey.get(key)!, level + 1)] as const);
  return Array.isArray(value) ? entries.map(([, member]) => member) : Object.fromEntries(entries);
}

/** A document with only the given paths, one after another or in one array. Elements of an array close up. */
export function pick(document: unknown, ...paths: readonly (Path | readonly Path[])[]): unknown {
  const isPath = (each: unknown): boolean => Array.isArray(each) || (typeof each === 'string' && /^(\/|$)/.test(each));
  const [first] = paths;
  const listed = paths.length === 1 && Array.isArray(first) && first.every(isPath) ? (first as Path[]) : paths;
  const present = listed.map(keysOfPath).filter((keys) => hasAt(document, keys));
  return picked(document, present, 0);
}
