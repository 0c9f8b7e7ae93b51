/** The values of a schema's keywords, each checked for its kind. */
import { describe } from '../../errors/describe.js';
import { didYouMean } from '../../errors/suggest.js';
import { PLAIN } from '../../json/encode.js';
import { type Fields, isNumeric, isRecord, type JsonValue } from '../../json/value.js';
import { tryWalk, Unfit } from '../../json/walk.js';
import type { Amount } from '../../shape/shape.js';
import type { Dialect } from './dialects.js';
import { at, faultAt, type Location } from './location.js';
import {
  ARRAY,
  BOOLEAN,
  INTEGER,
  type Notes,
  NULL,
  NUMBER,
  type NumberRules,
  OBJECT,
  STRING,
  type Types,
} from './terms.js';

const TYPES = new Map<unknown, Types>(
  Object.entries({
    null: NULL,
    boolean: BOOLEAN,
    integer: INTEGER,
    number: NUMBER,
    string: STRING,
    array: ARRAY,
    object: OBJECT,
  }),
);

/** Undefined if no rule is given. */
export function ifAny<Rules extends object>(rules: Rules): Rules | undefined {
  for (const name in rules) if (rules[name] !== undefined) return rules;
  return undefined;
}

export class Keywords {
  private readonly known = new Map<string, unknown>();

  constructor(
    private readonly schema: Fields,
    readonly location: Location,
    readonly dialect: Dialect,
  ) {
    // Before draft 2019-09, nothing beside a reference counts.
    const names = dialect.draft < 2019 && Object.hasOwn(schema, '$ref') ? ['$ref'] : Object.keys(schema);
    for (const name of names) if (dialect.keywords.has(name)) this.known.set(name, schema[name]);
  }

  get(name: string): unknown {
    return this.known.get(name);
  }

  at(name: string): Location {
    return at(this.location, name);
  }

  wrong(name: string, expected: string, hint = ''): Error {
    return faultAt(this.at(name), `${name} must be ${expected}, not ${describe(this.get(name))}${hint}`);
  }

  private checked<Value>(name: string, fits: (value: unknown) => boolean, expected: string): Value | undefined {
    const value = this.get(name);
    if (value !== undefined && !fits(value)) throw this.wrong(name, expected);
    return value as Value | undefined;
  }

  text(name: string): string | undefined {
    return this.checked(name, (value) => typeof value === 'string', 'a string');
  }

  flag(name: string): boolean | undefined {
    return this.checked(name, (value) => typeof value === 'boolean', 'true or false');
  }

  list(name: string): readonly unknown[] | undefined {
    return this.checked(name, Array.isArray, 'an array');
  }

  table(name: string): Fields | undefined {
    return this.checked(name, isRecord, 'an object');
  }

  count(name: string): number | undefined {
    const isCount = (value: unknown): boolean => isNumeric(value) && value >= 0 && Number.isInteger(Number(value));
    const count = this.checked<Amount>(name, isCount, 'a whole number, 0 or more');
    return count === undefined ? undefined : Math.min(Number(count), Number.MAX_SAFE_INTEGER);
  }

  keys(value: unknown, location: Location): readonly string[] {
    if (Array.isArray(value) && value.every((key) => typeof key === 'string')) return value;
    throw faultAt(location, `expected an array of the names of fields, got ${describe(value)}`);
  }

  json(value: unknown, name: string): JsonValue {
    const copy = typeof value === 'string' ? value : tryWalk(value, PLAIN, {});
    if (copy instanceof Unfit) throw faultAt(this.at(name), `${name} must hold JSON: ${copy.message}`);
    return copy as JsonValue;
  }

  types(): Types | undefined {
    const given = this.get('type');
    if (given === undefined) return undefined;
    let types = this.flag('nullable') ? NULL : 0;
    for (const name of Array.isArray(given) && given.length > 0 ? (given as unknown[]) : [given]) {
      const hint =
        TYPES.has(name) || typeof name !== 'string' ? '' : didYouMean(name, TYPES.keys() as Iterable<string>);
      if (!TYPES.has(name))
        throw faultAt(this.at('type'), `expected the name of a JSON type, got ${describe(name)}${hint}`);
      types |= TYPES.get(name)!;
    }
    return types;
  }

  numberRules(): NumberRules | undefined {
    const [min, xmin] = this.bounds('minimum', 'exclusiveMinimum');
    const [max, xmax] = this.bounds('maximum', 'exclusiveMaximum');
    const factor = this.checked<Amount>('multipleOf', (value) => isNumeric(value) && value > 0, 'a number above 0');
    return ifAny({ min, xmin, max, xmax, factor });
  }

  /** Draft 4 has a flag where later drafts have a second bound. Documents mix them up, and the meaning is plain. */
  private bounds(inclusive: string, exclusive: string): (Amount | undefined)[] {
    const bound = this.checked<Amount>(inclusive, isNumeric, 'a number');
    const flag = this.get(exclusive);
    if (typeof flag === 'boolean' && (bound !== undefined || this.dialect.draft === 4))
      return flag ? [undefined, bound] : [bound];
    return [bound, this.checked<Amount>(exclusive, isNumeric, 'a number')];
  }

  /** Notes ask nothing, so one of the wrong kind is passed over. */
  notes(): Notes | undefined {
    const { title, description, deprecated, default: fallback } = this.schema;
    if (!title && !description && deprecated !== true && fallback === undefined) return undefined;
    return {
      ...(title && typeof title === 'string' ? { title } : {}),
      ...(description && typeof description === 'string' ? { description } : {}),
      ...(deprecated === true && { isDeprecated: true }),
      ...(fallback !== undefined && { default: fallback }),
    };
  }
}
