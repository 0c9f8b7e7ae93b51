/** Sets of values as formulas over a few plain tests. Equal formulas are one object. */
import { isBytes } from '../../json/bytes.js';
import { type Decimal, decimalText, toDecimal } from '../../json/decimal.js';
import { isDate, isMap } from '../../json/value.js';
import { identityOf as textOf } from '../../shape/holds.js';
import type { Amount, TextPattern } from '../../shape/shape.js';
import type { Budget } from './budget.js';

/** In the order in which an example is looked for. */
export const JSON_KINDS = ['string', 'number', 'boolean', 'object', 'array', 'null'] as const;
export const PROGRAM_KINDS = [...JSON_KINDS, 'bigint', 'date', 'bytes', 'map'] as const;
export type Kind = (typeof PROGRAM_KINDS)[number];

/** A test on values of one kind. It always stands beside a `kind` that says which. */
export type Test =
  | { readonly op: 'values'; readonly values: ReadonlyMap<string, unknown> }
  /**
   * A predicate of which little is known: values that are likely to pass, and that it implies another of its family
   * whose level is no higher, and whose parts may be all that its own may be (`within`).
   */
  | {
      readonly op: 'condition';
      readonly family: string;
      readonly level: Amount;
      readonly within: Term;
      readonly specimens: readonly unknown[];
    }
  | { readonly op: 'least'; readonly bound: Decimal; readonly isStrict: boolean }
  | { readonly op: 'multiple'; readonly factor: Decimal }
  | { readonly op: 'size'; readonly min: number }
  | { readonly op: 'pattern'; readonly pattern: TextPattern }
  | { readonly op: 'class'; readonly name: string }
  /** There is an element at the index, and it lies in the term. */
  | { readonly op: 'element'; readonly index: number; readonly term: Term }
  /** At least `min` elements from an index on lie in the term. */
  | { readonly op: 'count'; readonly from: number; readonly term: Term; readonly min: number }
  | { readonly op: 'unique' }
  /** Some entry has such a key and such a value. `key` is set if there is just one. */
  | { readonly op: 'entry'; readonly keys: Term; readonly key?: string; readonly term: Term };

type Formula =
  | Test
  | { readonly op: 'and' | 'or'; readonly parts: readonly Term[] }
  /** Never around `and`, `or` or `not`. */
  | { readonly op: 'not'; readonly part: Term }
  | { readonly op: 'kind'; readonly kind: Kind }
  /** Worked out when it is needed, so it may hold itself. `core` is known to lie within it. */
  | { readonly op: 'lazy'; readonly body: () => Term; readonly core: Term | undefined };

export type Term = Formula & { readonly id: number; opposite?: Term; byKind?: Partial<Record<Kind, Term>> };

const strangers = new WeakMap<object, number>();
let strangerCount = 0;

/** Text that is equal for equal data. A function, or whatever else JSON cannot spell, equals only itself. */
export function identityOf(value: unknown): string {
  const text = typeof value === 'string' ? JSON.stringify(value) : textOf(value);
  if (text !== undefined || Object(value) !== value) return text ?? String(value);
  if (!strangers.has(value as object)) strangers.set(value as object, strangerCount++);
  return `#${strangers.get(value as object)}`;
}

export class Terms {
  private readonly known = new Map<string, Term>();
  readonly any = this.intern('and', { op: 'and', parts: [] });
  readonly never = this.intern('or', { op: 'or', parts: [] });
  readonly unique = this.intern('unique', { op: 'unique' });

  /** On the JSON side a bigint is a number like any other, and there are no Dates, bytes or Maps. */
  constructor(
    readonly side: 'json' | 'program',
    readonly budget: Budget,
  ) {}

  private intern(key: string, formula: Formula): Term {
    let term = this.known.get(key);
    if (!term) this.known.set(key, (term = Object.assign(formula, { id: this.known.size })));
    return term;
  }

  kindOf(value: unknown): Kind {
    if (typeof value === 'bigint') return this.side === 'json' ? 'number' : 'bigint';
    if (value === null || value === undefined) return 'null';
    if (typeof value !== 'object') return typeof value as Kind;
    return Array.isArray(value)
      ? 'array'
      : isMap(value)
        ? 'map'
        : isDate(value)
          ? 'date'
          : isBytes(value)
            ? 'bytes'
            : 'object';
  }

  and(...terms: readonly Term[]): Term {
    return this.join('and', terms);
  }

  or(...terms: readonly Term[]): Term {
    return this.join('or', terms);
  }

  join(op: 'and' | 'or', terms: readonly Term[]): Term {
    const [neutral, final] = op === 'and' ? [this.any, this.never] : [this.never, this.any];
    const parts = new Set<Term>();
    for (const term of terms) {
      if (term === final) return final;
      if (term.op === op) for (const part of term.parts) parts.add(part);
      else parts.add(term);
    }
    this.budget.spend(1 + parts.size);
    for (const part of parts) {
      if (part.opposite && parts.has(part.opposite)) return final;
      const core = op === 'and' && part.op === 'not' && part.part.op === 'lazy' && part.part.core;
      if (core && parts.has(core)) return final;
    }
    const list = [...parts];
    if (list.length < 2) return list[0] ?? neutral;
    return this.intern(
      op +
        list
          .map(({ id }) => id)
          .sort((a, b) => a - b)
          .join(),
      { op, parts: list },
    );
  }

  not(term: Term): Term {
    if (!term.opposite) {
      term.opposite =
        'parts' in term
          ? this.join(
              term.op === 'and' ? 'or' : 'and',
              term.parts.map((part) => this.not(part)),
            )
          : this.intern(`not${term.id}`, { op: 'not', part: term });
      term.opposite.opposite ??= term;
    }
    return term.opposite;
  }

  without(term: Term, other: Term): Term {
    return this.and(term, this.not(other));
  }

  /** What lies in at least two of the terms. Halving keeps it far smaller than a list of all pairs. */
  several(terms: readonly Term[]): Term {
    if (terms.length < 2) return this.never;
    const [left, right] = [terms.slice(0, terms.length >> 1), terms.slice(terms.length >> 1)];
    return this.or(this.several(left), this.several(right), this.and(this.join('or', left), this.join('or', right)));
  }

  lazy(name: string, make: () => Term, core?: Term): Term {
    let body: Term | undefined;
    return this.intern(`lazy${name}`, { op: 'lazy', body: () => (body ??= make()), core });
  }

  kind(kind: Kind, ...tests: readonly Term[]): Term {
    return this.join('and', [this.intern(kind, { op: 'kind', kind }), ...tests]);
  }

  condition(family: string, level: Amount = 0, parts = this.any, specimens: readonly unknown[] = []): Term {
    return this.intern(`condition${family} ${level} ${parts.id}`, {
      op: 'condition',
      family,
      level,
      within: parts,
      specimens,
    });
  }

  least(amount: Amount, isStrict: boolean): Term {
    if (amount === Infinity || amount === -Infinity) return amount < 0 ? this.any : this.never;
    const bound = toDecimal(amount);
    return this.intern(`${isStrict ? '>' : '>='}${decimalText(bound)}`, { op: 'least', bound, isStrict });
  }

  multiple(amount: Amount): Term {
    const factor = toDecimal(amount < 0 ? -amount : amount);
    return this.intern(`multiple${decimalText(factor)}`, { op: 'multiple', factor });
  }

  size(min = 0, max = Infinity): Term {
    const from = (least: number): Term =>
      least <= 0 ? this.any : least === Infinity ? this.never : this.intern(`size${least}`, { op: 'size', min: least });
    return this.without(from(min), from(max + 1));
  }

  pattern(pattern: TextPattern): Term {
    return this.intern(`pattern${+!!pattern.ignoreCase}${pattern.source}`, { op: 'pattern', pattern });
  }

  class(name: string): Term {
    return this.intern(`class${name}`, { op: 'class', name });
  }

  element(index: number, term: Term): Term {
    return term === this.never ? term : this.intern(`element${index},${term.id}`, { op: 'element', index, term });
  }

  count(from: number, term: Term, min: number): Term {
    if (min <= 0) return this.any;
    if (term === this.never || min === Infinity) return this.never;
    if (term === this.any) return this.size(from + min);
    return this.intern(`count${from},${term.id},${min}`, { op: 'count', from, term, min });
  }

  entry(keys: Term, term: Term): Term {
    if (keys === this.never || term === this.never) return this.never;
    return this.intern(`entry${keys.id},${term.id}`, { op: 'entry', keys, term });
  }

  field(key: string, term: Term): Term {
    if (term === this.never) return term;
    const name = `field${term.id},${key}`;
    return this.known.get(name) ?? this.intern(name, { op: 'entry', keys: this.literal([key]), key, term });
  }

  /** One of the values. With `isOpen`, their objects may have more fields. */
  literal(values: readonly unknown[], isOpen = false): Term {
    const scalars = new Map<Kind, Map<string, unknown>>();
    const parts: Term[] = [];
    this.budget.spend(values.length);
    for (const value of values) {
      const kind = this.kindOf(value);
      if (kind === 'array' || kind === 'object' || kind === 'map')
        parts.push(this.container(kind, value as object, isOpen));
      else scalars.set(kind, (scalars.get(kind) ?? new Map<string, unknown>()).set(identityOf(value), value));
    }
    for (const [kind, members] of scalars) {
      const test = (): Term =>
        this.intern(`values${kind}${[...members.keys()].sort().join()}`, { op: 'values', values: members });
      parts.push(kind === 'null' ? this.kind(kind) : this.kind(kind, test()));
    }
    return this.join('or', parts);
  }

  private container(kind: 'array' | 'object' | 'map', value: object, isOpen: boolean): Term {
    const just = (member: unknown): Term => this.literal([member], isOpen);
    let tests: Term[];
    if (Array.isArray(value)) tests = value.map((element, index) => this.element(index, just(element)));
    else if (isMap(value)) tests = Array.from(value, ([key, member]) => this.entry(just(key), just(member)));
    else tests = Object.entries(value).map(([key, member]) => this.field(key, just(member)));
    return this.kind(
      kind,
      this.join('and', tests),
      this.size(0, isOpen && kind === 'object' ? Infinity : tests.length),
    );
  }

  /** The term as it is for values of one kind: tests, with no `kind` and no `lazy` but within them. */
  restrict(term: Term, kind: Kind): Term {
    if (term.op === 'kind') return term.kind === kind ? this.any : this.never;
    if (term.op === 'not') return this.not(this.restrict(term.part, kind));
    if (term.op !== 'lazy' && !('parts' in term)) return term;
    const byKind = (term.byKind ??= {});
    if (byKind[kind]) return byKind[kind];
    if (term.op === 'lazy') {
      // A shape that holds itself with no container in between says nothing.
      byKind[kind] = this.condition(`endless${term.id}`);
      let restricted;
      try {
        return (restricted = this.restrict(term.body(), kind));
      } finally {
        byKind[kind] = restricted;
      }
    }
    const [final, parts] = [term.op === 'and' ? this.never : this.any, [] as Term[]];
    for (const part of term.parts) if (parts[parts.push(this.restrict(part, kind)) - 1] === final) break;
    return (byKind[kind] = this.join(term.op, parts));
  }
}
