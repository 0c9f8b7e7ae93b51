import { ValidationError } from '../errors/classes.js';
import { kindOf } from '../errors/describe.js';
import { atPath, quote } from '../errors/wording.js';
import { type Fragment, isFragment } from './fragment.js';
import { toPointer } from './pointer.js';
import { DEFAULT_DEPTH, isDate, isMap, isRecord, isScalar, type Key } from './value.js';

export type Scalar = null | boolean | number | bigint | string;

/** What a walk makes of each kind of value, bottom up. */
export interface Builder<Result> {
  scalar(value: Scalar): Result;
  fragment(fragment: Fragment): Result;
  array(elements: Result[], level: number): Result;
  object(keys: string[], values: Result[], level: number): Result;
}

export interface WalkSettings {
  readonly depth?: number;
  /** Turns foreign data into something that JSON can hold. */
  readonly convert?: (value: object) => unknown;
}

/** Thrown inside a walk, which adds keys on the way out. */
export class Unfit extends Error {
  readonly keys: Key[] = [];

  constructor(
    readonly code: 'TYPE_MISMATCH' | 'LIMIT_EXCEEDED' | 'AMBIGUOUS_FIELD',
    reason: string,
    readonly data?: unknown,
  ) {
    super(reason);
  }
}

export function unfitError(code: string, keys: readonly Key[], message: string): ValidationError {
  const path = toPointer(keys);
  return new ValidationError([{ code, path, message }], atPath(path, message));
}

export function tooDeep(depth: number): string {
  return `the data is nested more than ${depth} levels deep`;
}

function entriesOfMap(map: Map<unknown, unknown>): Map<string, unknown> {
  const entries = new Map<string, unknown>();
  for (const [key, value] of map) {
    if (key === null || !isScalar(key)) throw new Unfit('TYPE_MISMATCH', `a key cannot be ${kindOf(key)}`, map);
    const name = String(key);
    if (entries.has(name)) throw new Unfit('AMBIGUOUS_FIELD', `two keys are both written ${quote(name)}`, map);
    entries.set(name, value);
  }
  return entries;
}

class Walk<Result> {
  private readonly ancestors: object[] = [];

  constructor(
    private readonly builder: Builder<Result>,
    private readonly settings: WalkSettings,
  ) {}

  value(given: unknown): Result {
    const value = typeof given === 'object' && given && this.settings.convert ? this.settings.convert(given) : given;
    if (isScalar(value)) return this.builder.scalar(value);
    if (isFragment(value)) return this.builder.fragment(value);
    const isContainer = Array.isArray(value) || isRecord(value) || isMap(value);
    if (!isContainer) throw new Unfit('TYPE_MISMATCH', `JSON cannot hold ${unfitKind(value)}`, value);
    const level = this.ancestors.length;
    if (this.ancestors.includes(given as object)) throw new Unfit('TYPE_MISMATCH', 'the data contains itself');
    if (level >= (this.settings.depth ?? DEFAULT_DEPTH)) throw new Unfit('LIMIT_EXCEEDED', tooDeep(level));
    this.ancestors.push(given as object);
    const result = Array.isArray(value) ? this.array(value, level) : this.object(value, level);
    this.ancestors.pop();
    return result;
  }

  private array(array: unknown[], level: number): Result {
    const elements: Result[] = [];
    for (let index = 0; index < array.length; index++) elements.push(this.member(index, array[index]));
    return this.builder.array(elements, level);
  }

  private object(object: object, level: number): Result {
    const keys: string[] = [];
    const values: Result[] = [];
    for (const [key, value] of isMap(object) ? entriesOfMap(object) : Object.entries(object)) {
      if (value === undefined) continue;
      keys.push(key);
      values.push(this.member(key, value));
    }
    return this.builder.object(keys, values, level);
  }

  private member(key: Key, value: unknown): Result {
    try {
      return this.value(value);
    } catch (error) {
      if (error instanceof Unfit) error.keys.unshift(key);
      throw error;
    }
  }
}

const unfitKind = (value: unknown): string => (value === undefined ? 'undefined' : kindOf(value));

/** Goes through data, and gives an Unfit for the first thing that JSON cannot hold. */
export function tryWalk<Result>(value: unknown, builder: Builder<Result>, settings: WalkSettings): Result | Unfit {
  try {
    return new Walk(builder, settings).value(value);
  } catch (error) {
    if (error instanceof Unfit) return error;
    throw error;
  }
}

export function walk<Result>(value: unknown, builder: Builder<Result>, settings: WalkSettings = {}): Result {
  const result = tryWalk(value, builder, settings);
  if (result instanceof Unfit) throw unfitError(result.code, result.keys, result.message);
  return result;
}

/** Asks `toJSON`, but keeps an invalid Date, which that would turn into null. */
export function viaToJson(value: object): unknown {
  if (isDate(value) && Number.isNaN(value.getTime())) return value;
  const { toJSON } = value as { toJSON?: unknown };
  return typeof toJSON === 'function' ? toJSON.call(value) : value;
}
