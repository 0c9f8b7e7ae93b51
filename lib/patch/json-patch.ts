/** RFC 6902. */
import fastJsonPatch from 'fast-json-patch';
import { weigh } from '../json/data.js';
import { PLAIN } from '../json/encode.js';
import { toPointer } from '../json/pointer.js';
import { DEFAULT_DEPTH, type Fields, getOwn, isRecord, type JsonValue, type Key, setOwn } from '../json/value.js';
import { tryWalk } from '../json/walk.js';
import {
  checkedCopy,
  checkSize,
  type Copier,
  dataMismatch,
  patchError,
  plainCopy,
  show,
  typeMismatch,
} from './faults.js';
import { DEEPEST_PATCH, type IndexChange, type KeyChange, readPatch } from './format.js';
import { getAt, insertionIndex, keysOfPath } from './paths.js';
import { isEqual } from './values.js';

export type JsonPatchOperation =
  | { op: 'add' | 'replace' | 'test'; path: string; value: JsonValue }
  | { op: 'remove'; path: string }
  | { op: 'move' | 'copy'; from: string; path: string };

export function* operationsOf(change: KeyChange | IndexChange, keys: readonly Key[]): Iterable<JsonPatchOperation> {
  const path = toPointer(keys);
  switch (change[0]) {
    case 'replace':
      return yield { op: 'replace', path, value: change[2] };
    case 'add':
      return yield { op: 'add', path, value: change[1] };
    case 'delete':
      return yield { op: 'remove', path };
    case 'remove':
      return yield* change[1].map(() => ({ op: 'remove', path }) as const);
    case 'insert': {
      const [array, start] = [toPointer(keys.slice(0, -1)), keys.at(-1) as number];
      return yield* change[1].map(
        (value, offset) => ({ op: 'add', path: `${array}/${start + offset}`, value }) as const,
      );
    }
    case 'keys':
    case 'indices':
      for (const [key, inner] of change[0] === 'keys' ? Object.entries(change[1]) : change[1]) {
        yield* operationsOf(inner, [...keys, key]);
      }
  }
}

/** A patch as RFC 6902 operations. They check nothing, and run one way. */
export function toJsonPatch(patch: unknown): JsonPatchOperation[] {
  return [...operationsOf(readPatch(patch), [])];
}

const OPERATIONS = ['add', 'remove', 'replace', 'move', 'copy', 'test'];

// Each `copy` can double a document, so together they get an allowance.
const BASE_ALLOWANCE = 4 * 1024 * 1024;
const ALLOWANCE_PER_WEIGHT = 32;

/**
 * fast-json-patch makes the changes. It follows inherited names, takes `00` for an index and clones through JSON text,
 * so it gets only add, remove and replace, on paths and values that are checked here.
 */
class Application {
  private allowance: number | undefined;

  constructor(
    public document: unknown,
    private readonly operations: readonly unknown[],
    private readonly copier: Copier,
  ) {}

  perform(operation: unknown, position: number): void {
    const malformed = (wanted: string): Error =>
      patchError(
        'MALFORMED_PATCH',
        [],
        `malformed patch: operation ${position} needs ${wanted}, found ${show(operation)}`,
      );
    const [op, path, from, value] = ['op', 'path', 'from', 'value'].map(
      (key) => isRecord(operation) && getOwn(operation, key),
    );
    if (!OPERATIONS.includes(op as string)) throw malformed(`an "op" (${OPERATIONS.join(', ')})`);
    if (typeof path !== 'string') throw malformed('a "path"');
    const keys = keysOfPath(path);
    if (op === 'remove') return this.remove(keys);
    if (op === 'move' || op === 'copy') {
      if (typeof from !== 'string') throw malformed('a "from"');
      if (op === 'move' && path.startsWith(`${from}/`)) throw malformed('a "path" outside of its "from"');
      return this.transfer(op, keysOfPath(from), keys);
    }
    if (value === undefined) throw malformed('a "value"');
    const copy = this.copier(value, keys, 'MALFORMED_PATCH');
    if (op === 'add') return this.add(keys, copy);
    const found = this.existing(keys);
    if (op === 'replace') this.edit('replace', keys, copy);
    else if (!isEqual(found, copy)) throw dataMismatch(keys, show(copy), found);
  }

  private transfer(op: 'move' | 'copy', from: readonly Key[], to: readonly Key[]): void {
    const value = this.existing(from);
    if (op === 'move' && toPointer(from) === toPointer(to)) return;
    // Copying also checks the depth, which a move can only raise by going deeper.
    const copy = op === 'copy' || to.length > from.length ? this.copy(value, to) : undefined;
    if (op === 'move') this.remove(from);
    this.add(to, op === 'move' ? value : copy);
  }

  private copy(value: unknown, keys: readonly Key[]): JsonValue {
    this.allowance ??= BASE_ALLOWANCE + ALLOWANCE_PER_WEIGHT * this.weigh([this.document, this.operations]);
    this.allowance -= this.weigh(value);
    if (this.allowance < 0) throw patchError('MALFORMED_PATCH', keys, 'the patch copies too much data');
    return this.copier(value, keys, 'MALFORMED_PATCH');
  }

  /** Fragments count by their values. */
  private weigh(value: unknown): number {
    return weigh(this.copier === plainCopy ? value : tryWalk(value, PLAIN, { depth: DEEPEST_PATCH }));
  }

  private add(keys: readonly Key[], value: unknown): void {
    const parent = this.existing(keys.slice(0, -1));
    if (keys.length > 0 && Array.isArray(parent)) insertionIndex(parent, keys);
    else if (keys.length > 0 && !isRecord(parent))
      throw typeMismatch(keys.slice(0, -1), 'an object or an array', parent);
    this.edit('add', keys, value);
  }

  private remove(keys: readonly Key[]): void {
    if (keys.length === 0) throw patchError('MALFORMED_PATCH', keys, 'a patch cannot remove the whole document');
    this.existing(keys);
    this.edit('remove', keys, undefined);
  }

  private existing(keys: readonly Key[]): unknown {
    const value = getAt(this.document, keys);
    if (value === undefined) throw dataMismatch(keys, 'a value', value);
    return value;
  }

  private edit(op: 'add' | 'remove' | 'replace', keys: readonly Key[], value: unknown): void {
    if (keys.at(-1) === '__proto__' && op !== 'remove') {
      return setOwn(getAt(this.document, keys.slice(0, -1)) as Fields, '__proto__', value);
    }
    const operation = { op, path: toPointer(keys), value } as fastJsonPatch.Operation;
    this.document = fastJsonPatch.applyOperation(this.document, operation, false, true, false).newDocument;
  }
}

export function applyJsonPatchInPlace(document: unknown, operations: unknown, copier = plainCopy): unknown {
  checkSize(operations, 'MALFORMED_PATCH', DEFAULT_DEPTH + 2);
  if (!Array.isArray(operations)) {
    throw patchError(
      'MALFORMED_PATCH',
      [],
      `malformed patch: expected an array of operations, found ${show(operations)}`,
    );
  }
  const application = new Application(document, operations, copier);
  for (const [position, operation] of operations.entries()) application.perform(operation, position);
  return application.document;
}

/** Gives a new document with all the operations applied, or throws a PatchError. */
export function applyJsonPatch(document: unknown, operations: unknown): JsonValue {
  return applyJsonPatchInPlace(checkedCopy(document), operations) as JsonValue;
}
