/** The patch format: its types, the check of a patch from outside, and its reversal. */
import { quote } from '../errors/wording.js';
import type { PatchErrorCode } from '../errors/classes.js';
import { DEFAULT_DEPTH, type Fields, isRecord, type JsonValue, type Key, setOwn } from '../json/value.js';
import { tooDeep } from '../json/walk.js';
import { checkSize, type Copier, patchError, plainCopy, show } from './faults.js';
import { bare } from './values.js';

export type Patch =
  | []
  | ['replace', old: JsonValue, fresh: JsonValue]
  | ['keys', { [key: string]: KeyChange }]
  | ['indices', [index: number, IndexChange][]];

export type KeyChange = Patch | ['add' | 'delete', JsonValue];
export type IndexChange = Patch | ['insert' | 'remove', JsonValue[]];
type Change = KeyChange | IndexChange;

/** A patch takes up to three levels for each level of its document. */
export const DEEPEST_PATCH = 3 * DEFAULT_DEPTH + 3;

const ANYWHERE = ['replace', 'keys', 'indices'];
const IN_KEYS = [...ANYWHERE, 'add', 'delete'];
const IN_INDICES = [...ANYWHERE, 'insert', 'remove'];

class PatchReader {
  private readonly keys: Key[] = [];

  constructor(
    private readonly copy: Copier,
    private readonly unfitCode: PatchErrorCode,
  ) {}

  change(given: unknown, allowed: readonly string[]): Change {
    if (!Array.isArray(given)) return this.malformed('a change, which is an array', given);
    if (given.length === 0) return [];
    const name = given[0] as string;
    if (!allowed.includes(name)) return this.malformed(`a change that starts with ${allowed.join(', ')}`, given);
    if (given.length !== (name === 'replace' ? 3 : 2)) {
      return this.malformed(`${quote(name)} and ${name === 'replace' ? 'two values' : 'one value'}`, given);
    }
    if (name === 'replace') return [name, this.value(given[1]), this.value(given[2])];
    if (name === 'add' || name === 'delete') return [name, this.value(given[1])];
    if (name === 'insert' || name === 'remove') {
      if (!Array.isArray(given[1])) return this.malformed(`an array of values to ${name}`, given[1]);
      return [name, Array.from(given[1], (value) => this.value(value))];
    }
    if (this.keys.length >= DEFAULT_DEPTH) throw patchError(this.unfitCode, this.keys, tooDeep(DEFAULT_DEPTH));
    return name === 'keys' ? this.byKey(given[1]) : this.byIndex(given[1]);
  }

  private byKey(given: unknown): Patch {
    if (!isRecord(given)) return this.malformed('an object of changes after "keys"', given);
    const changes: Fields = {};
    for (const key of Object.keys(given)) setOwn(changes, key, this.within(key, given[key], IN_KEYS));
    return ['keys', changes as Record<string, KeyChange>];
  }

  private byIndex(given: unknown): Patch {
    if (!Array.isArray(given)) return this.malformed('an array of changes after "indices"', given);
    const changes = Array.from(given, (pair: unknown): [number, IndexChange] => {
      const [written, change] = Array.isArray(pair) && pair.length === 2 ? (pair as unknown[]) : [];
      const index = bare(written) as number;
      if (!Number.isSafeInteger(index) || index < 0) return this.malformed('a pair of an index and a change', pair);
      return [index, this.within(index, change, IN_INDICES) as IndexChange];
    });
    return ['indices', changes];
  }

  private within(key: Key, given: unknown, allowed: readonly string[]): Change {
    this.keys.push(key);
    const change = this.change(given, allowed);
    this.keys.pop();
    return change;
  }

  private value(given: unknown): JsonValue {
    return typeof given === 'string' ? given : this.copy(given, this.keys, this.unfitCode);
  }

  private malformed(expected: string, found: unknown): never {
    throw patchError('MALFORMED_PATCH', this.keys, `malformed patch: expected ${expected}, found ${show(found)}`);
  }
}

/** A checked copy, which shares nothing with what was given. */
export function readPatch(given: unknown, copy = plainCopy, unfitCode: PatchErrorCode = 'MALFORMED_PATCH'): Patch {
  checkSize(given, unfitCode, DEEPEST_PATCH);
  return new PatchReader(copy, unfitCode).change(given, ANYWHERE) as Patch;
}

const OPPOSITES = { add: 'delete', delete: 'add', insert: 'remove', remove: 'insert' } as const;

function reverseChange(change: Change): Change {
  switch (change[0]) {
    case undefined:
      return change;
    case 'replace':
      return ['replace', change[2], change[1]];
    case 'keys':
      return [
        'keys',
        Object.fromEntries(Object.entries(change[1]).map(([key, inner]) => [key, reverseChange(inner) as KeyChange])),
      ];
    case 'indices':
      return ['indices', change[1].toReversed().map(([index, inner]) => [index, reverseChange(inner)])] as Patch;
    default:
      return [OPPOSITES[change[0]], change[1]] as Change;
  }
}

export function reversed(patch: Patch): Patch {
  return reverseChange(patch) as Patch;
}
