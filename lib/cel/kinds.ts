/** The kinds of value. Data is used as it is, and only what JavaScript lacks has a class. */
import { isBytes } from '../json/bytes.js';
import { isDate, isMap, isNumeric, isRecord } from '../json/value.js';
import { fail } from './meter.js';

export type Kind = 'null' | 'bool' | 'number' | 'string' | 'bytes' | 'list' | 'map' | 'timestamp' | 'duration' | 'type';

/**
 * A number that no double spells, as its text; a timestamp or duration, as nanoseconds; or a type, as its name.
 * It has no own properties, so an expression finds no field in it.
 */
export class Boxed<Content = unknown> {
  readonly #kind: Kind;
  readonly #content: Content;

  constructor(kind: Kind, content: Content) {
    this.#kind = kind;
    this.#content = content;
  }

  get kind(): Kind {
    return this.#kind;
  }

  get content(): Content {
    return this.#content;
  }
}

export function kindOf(value: unknown): Kind {
  if (typeof value === 'string') return 'string';
  if (typeof value === 'boolean') return 'bool';
  if (isNumeric(value)) return 'number';
  if (value === null || value === undefined) return 'null';
  if (Array.isArray(value)) return 'list';
  if (value instanceof Boxed) return value.kind;
  if (!(value instanceof Date) && (isRecord(value) || isMap(value))) return 'map';
  if (isDate(value) && !Number.isNaN(value.getTime())) return 'timestamp';
  return isBytes(value) ? 'bytes' : fail('this value is not data');
}

/** `what` cannot work on values of these kinds. */
export function misfit(what: string, ...values: unknown[]): never {
  return fail(`${what} does not apply to ${values.map(kindOf).join(' and ')}`);
}

/** Text that has been a key is compared and looked up by identity, which is much quicker. */
export function interned(text: string): string {
  return Object.keys({ [text]: 0 })[0]!;
}
