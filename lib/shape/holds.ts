/** Whether a value lies in a shape. */
import { isBytes } from '../json/bytes.js';
import { IDENTITY } from '../json/canonical.js';
import { multipleTest } from '../json/number.js';
import { toTyped } from '../json/typed.js';
import { type Fields, isDate, isMap, isNumeric, isRecord } from '../json/value.js';
import { tryWalk } from '../json/walk.js';
import { characterCount } from '../text/characters.js';
import { findClass } from '../text/classes.js';
import { type Pattern, Patterns } from '../text/patterns/pattern.js';
import type { Amount, ArrayShape, NumberShape, ObjectShape, Shape, Size, StringShape, TextPattern } from './shape.js';

/** `undefined` where a condition decides. */
export type Verdict = boolean | undefined;

/**
 * How closely to look. `type` heeds what TypeScript would, and no bound, pattern or condition. `glance` is safe while
 * shapes are being made: it follows no reference and compiles no pattern, and is unsure of these.
 */
export type Scrutiny = 'full' | 'glance' | 'type';

const compiled = new WeakMap<TextPattern, Pattern>();

export function matches(pattern: TextPattern, text: string): boolean {
  // The schema that it comes from has passed the limits on patterns.
  if (!compiled.has(pattern)) compiled.set(pattern, new Patterns().get(pattern.source, !!pattern.ignoreCase, true));
  return compiled.get(pattern)!.test(text);
}

function all<Each>(list: Iterable<Each>, judge: (each: Each) => Verdict): Verdict {
  let verdict: Verdict = true;
  for (const each of list) {
    const own = judge(each);
    if (own === false) return false;
    verdict &&= own;
  }
  return verdict;
}

const both = (first: Verdict, then: () => Verdict): Verdict => first !== false && all([first, then()], (each) => each);
const opposite = (verdict: Verdict): Verdict => (verdict === undefined ? undefined : !verdict);

/** Whether the number of true verdicts lies within a size. */
function counted(verdicts: readonly Verdict[], { min = 0, max = Infinity }: Size): Verdict {
  const [sure, possible] = [verdicts.filter(Boolean).length, verdicts.filter((each) => each !== false).length];
  return possible < min || sure > max ? false : (sure >= min && possible <= max) || undefined;
}

/** Text that is equal for equal data. */
export function identityOf(value: unknown): string | undefined {
  const convert = (object: object): unknown => (isDate(object) || isBytes(object) ? toTyped(object) : object);
  const text = tryWalk(value, IDENTITY, { convert });
  return typeof text === 'string' ? text : undefined;
}

function isAmong(values: readonly unknown[], value: unknown): boolean {
  if (values.includes(value)) return true;
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return false;
  const identity = identityOf(value);
  return identity !== undefined && values.some((each) => typeof each !== 'string' && identityOf(each) === identity);
}

/** Judges one value. It remembers its verdicts, since shapes share their parts, and may refer to themselves. */
class Judge {
  private readonly verdicts = new Map<Shape, Verdict>();

  constructor(
    private readonly value: unknown,
    private readonly scrutiny: Scrutiny,
  ) {}

  readonly of = (shape: Shape): Verdict => {
    if (!this.verdicts.has(shape)) {
      this.verdicts.set(shape, undefined);
      const verdict = this.byKind(shape);
      this.verdicts.set(shape, verdict && shape.conditions && !this.isLenient ? undefined : verdict);
    }
    return this.verdicts.get(shape);
  };

  private get isLenient(): boolean {
    return this.scrutiny === 'type';
  }

  private member(shape: Shape | undefined, value: unknown): Verdict {
    return shape !== undefined && holds(shape, value, this.scrutiny);
  }

  private fits(size: number, { min = 0, max = Infinity }: Size): boolean {
    return this.isLenient || (size >= min && size <= max);
  }

  private byKind(shape: Shape): Verdict {
    const { value } = this;
    switch (shape.kind) {
      case 'any':
      case 'never':
        return shape.kind === 'any';
      case 'boolean':
        return typeof value === 'boolean';
      case 'date':
        return isDate(value);
      case 'bytes':
        return isBytes(value);
      case 'literal':
        return isAmong(shape.values, value);
      case 'number':
      case 'bigint':
        return isNumeric(value) && (shape.kind === 'number' || typeof value === 'bigint') && this.number(shape, value);
      case 'string':
        return typeof value === 'string' && this.string(shape, value);
      case 'array':
        return Array.isArray(value) && this.array(shape, value);
      case 'object':
        return (isRecord(value) || isMap(value)) && this.object(shape, value);
      case 'map':
        return (
          isMap(value) &&
          this.fits(value.size, shape) &&
          all(value, ([key, member]) => both(this.member(shape.keys, key), () => this.member(shape.values, member)))
        );
      case 'union':
        if (shape.isExclusive && !this.isLenient) return counted(shape.members.map(this.of), { min: 1, max: 1 });
        return opposite(all(shape.members, (member) => opposite(this.of(member))));
      case 'intersection':
        return all(shape.members, this.of);
      case 'not':
        return this.isLenient || opposite(this.of(shape.shape));
      case 'reference':
        return this.scrutiny === 'glance' ? undefined : this.of(shape.target());
    }
  }

  private number(shape: NumberShape, value: Amount): boolean {
    if (this.isLenient) return typeof value === shape.kind || shape.isBig === true;
    const { min = -Infinity, max = Infinity, xmin = -Infinity, xmax = Infinity, multiplesOf = [] } = shape;
    if (shape.isInteger && typeof value === 'number' && !Number.isInteger(value)) return false;
    const isWithin = value >= min && value <= max && value > xmin && value < xmax;
    return isWithin && multiplesOf.every((factor) => multipleTest(factor)(value));
  }

  private string(shape: StringShape, text: string): Verdict {
    const { patterns = [], classes = [] } = shape;
    if (!this.fits(characterCount(text), shape)) return false;
    if (this.scrutiny !== 'full') return this.isLenient || patterns.length + classes.length === 0 || undefined;
    return classes.every((name) => findClass(name).test(text)) && patterns.every((pattern) => matches(pattern, text));
  }

  private array(shape: ArrayShape, elements: readonly unknown[]): Verdict {
    const { prefix = [], rest, contains, isUnique } = shape;
    if (!this.fits(elements.length, shape)) return false;
    const verdict = all(elements.entries(), ([index, element]) => this.member(prefix[index] ?? rest, element));
    if (this.isLenient) return verdict;
    if (isUnique && new Set(elements.map(identityOf)).size < elements.length) return false;
    return contains
      ? both(verdict, () =>
          counted(
            elements.map((each) => this.member(contains.shape, each)),
            contains,
          ),
        )
      : verdict;
  }

  private object(shape: ObjectShape, object: Fields | Map<unknown, unknown>): Verdict {
    const given = isMap(object)
      ? Array.from(object, ([key, member]) => [String(key), member] as const)
      : Object.entries(object);
    const entries = new Map(given.filter(([, member]) => member !== undefined));
    if (!this.fits(entries.size, shape)) return false;
    const listed = all(shape.fields, ({ key, shape: field, isRequired }) => {
      const member = entries.get(key);
      return entries.delete(key) ? this.member(field, member) : !isRequired;
    });
    return both(listed, () => all(entries, ([key, member]) => this.unlisted(shape, key, member)));
  }

  private unlisted({ keys, matching = [], rest }: ObjectShape, key: string, value: unknown): Verdict {
    if (this.scrutiny === 'glance' && matching.length > 0) return undefined;
    const matched = matching.filter(({ pattern }) => matches(pattern, key));
    return both(!keys || this.member(keys, key), () =>
      matched.length > 0 ? all(matched, ({ shape }) => this.member(shape, value)) : this.member(rest, value),
    );
  }
}

export function holds(shape: Shape, value: unknown, scrutiny: Scrutiny = 'full'): Verdict {
  return new Judge(value, scrutiny).of(shape);
}
