/** Turns shapes into terms. */
import type { ArrayShape, Condition, NumberShape, ObjectShape, Shape, Size } from '../../shape/shape.js';
import type { Budget } from './budget.js';
import { classTerm } from './classes.js';
import { evaluate } from './evaluate.js';
import { Likeness } from './likeness.js';
import type { Result } from './search.js';
import { Solver } from './solver.js';
import { JSON_KINDS, type Term, Terms } from './terms.js';

/**
 * How a shape is read. Each reading holds the exact one.
 * - `open`: an object that lists all its fields may have more.
 * - `given`: the type that a program is given, as TypeScript would say it. More fields are fine.
 * - `taken`: the type that is taken from a program. More fields are not.
 */
export type Reading = 'exact' | 'open' | 'given' | 'taken';

const isType = (reading: Reading): boolean => reading === 'given' || reading === 'taken';
const isOpen = (reading: Reading): boolean => reading === 'open' || reading === 'given';

/** The shapes of one side, as sets that can be asked about. It remembers its answers. */
export class Sets {
  readonly terms: Terms;
  private readonly solver: Solver;
  private readonly likeness: Likeness;
  private inputs: Sets | undefined;

  constructor(side: Terms['side'], budget: Budget) {
    this.terms = new Terms(side, budget);
    this.solver = new Solver(this.terms);
    this.likeness = new Likeness(budget);
  }

  find(term: Term): Result {
    return this.solver.find(term);
  }

  /** Undefined where a condition decides. */
  holds(term: Term, value: unknown): boolean | undefined {
    return evaluate(this.terms, term, value);
  }

  /** Whether the value is one that this side can hold. */
  isOfSide(value: unknown): boolean {
    const kind = this.terms.kindOf(value);
    if (this.terms.side === 'program') return true;
    this.terms.budget.spend();
    if (kind === 'array' || kind === 'object')
      return Object.values(value as object).every((member) => this.isOfSide(member));
    return JSON_KINDS.some((each) => each === kind);
  }

  of(shape: Shape, reading: Reading = 'exact'): Term {
    const { terms } = this;
    if (shape.kind === 'never' || (shape.kind === 'any' && !shape.conditions)) return terms[shape.kind];
    const make = (): Term => terms.and(this.bare(shape, reading), this.conditions(shape, reading));
    return terms.lazy(
      `${reading}${this.likeness.numberOf(shape)}`,
      make,
      reading === 'exact' ? undefined : this.of(shape),
    );
  }

  private conditions(shape: Shape, reading: Reading): Term {
    const { terms } = this;
    const { conditions = [], specimens = [], examples = [] } = shape;
    if (reading === 'given') return terms.any;
    if (conditions.some(({ isLeniency }) => isLeniency)) return terms.never;
    if (reading === 'taken') {
      // Of a method that says nothing about what it takes, the type is not known either.
      const isOpaque = shape.kind === 'any' && conditions.some(({ test }) => test === undefined);
      return isOpaque ? terms.condition('opaque') : terms.any;
    }
    const tests = this.likeness.predicatesOf(shape).map(({ family, level }, index) => {
      const condition = conditions[index]!;
      const parts = condition.parts && this.of(condition.parts.shape, reading);
      return this.isIdle(condition)
        ? terms.any
        : terms.condition(`${family}`, level, parts, [...specimens, ...examples]);
    });
    return terms.join('and', tests);
  }

  /** Whether a condition on what a composer gives is proved to leave nothing out. */
  private isIdle({ refused }: Condition): boolean {
    if (!refused || this.terms.side === 'program') return false;
    this.inputs ??= new Sets('program', this.terms.budget);
    return this.inputs.find(this.inputs.of(refused())) === 'empty';
  }

  private size({ min, max }: Size, reading: Reading): Term {
    return isType(reading) ? this.terms.any : this.terms.size(min, max);
  }

  private bare(shape: Shape, reading: Reading): Term {
    const { terms } = this;
    const of = (part: Shape): Term => this.of(part, reading);
    switch (shape.kind) {
      case 'any':
      case 'never':
        return terms[shape.kind];
      case 'literal':
        return terms.literal(shape.values, isOpen(reading));
      case 'number':
      case 'bigint':
        return this.number(shape, reading);
      case 'string': {
        if (isType(reading)) return terms.kind('string');
        const patterns = (shape.patterns ?? []).map((pattern) => terms.pattern(pattern));
        const classes = (shape.classes ?? []).map((name) => classTerm(terms, name));
        return terms.kind('string', this.size(shape, reading), terms.join('and', [...patterns, ...classes]));
      }
      case 'array':
        return this.array(shape, reading);
      case 'object':
        return this.object(shape, reading);
      case 'map': {
        const misfits = [
          terms.entry(terms.not(of(shape.keys)), terms.any),
          terms.entry(terms.any, terms.not(of(shape.values))),
        ];
        return terms.kind('map', this.size(shape, reading), terms.not(terms.join('or', misfits)));
      }
      case 'union': {
        const several =
          shape.isExclusive && !isType(reading)
            ? terms.several(shape.members.map((member) => this.of(member)))
            : terms.never;
        return terms.without(terms.join('or', shape.members.map(of)), several);
      }
      case 'intersection':
        return terms.join('and', shape.members.map(of));
      case 'not':
        if (!isType(reading)) return terms.not(this.of(shape.shape));
        // Of all that may be ruled out, a type tells only null.
        return this.holds(this.of(shape.shape), null) ? terms.not(terms.kind('null')) : terms.any;
      case 'reference':
        return of(shape.target());
      default:
        return terms.kind(shape.kind);
    }
  }

  private number(shape: NumberShape, reading: Reading): Term {
    const { terms } = this;
    const { min = -Infinity, xmin = -Infinity, max = Infinity, xmax = Infinity, multiplesOf = [] } = shape;
    const kinds =
      terms.side === 'json' ? (['number'] as const) : shape.isBig ? (['number', 'bigint'] as const) : [shape.kind];
    const tests = isType(reading)
      ? []
      : [
          ...[...(shape.isInteger || shape.kind === 'bigint' ? [1] : []), ...multiplesOf].map((factor) =>
            terms.multiple(factor),
          ),
          terms.least(min, false),
          terms.least(xmin, true),
          terms.not(terms.least(max, true)),
          terms.not(terms.least(xmax, false)),
        ];
    return terms.join(
      'or',
      kinds.map((kind) => terms.kind(kind, ...tests)),
    );
  }

  private array(shape: ArrayShape, reading: Reading): Term {
    const { terms } = this;
    const { prefix = [], rest, contains } = shape;
    const outside = (part: Shape): Term => terms.not(this.of(part, reading));
    const misfits = [
      ...prefix.map((part, index) => terms.element(index, outside(part))),
      terms.count(prefix.length, outside(rest), 1),
    ];
    const elements = terms.not(terms.join('or', misfits));
    // The length of a tuple is part of its type.
    if (isType(reading)) return terms.kind('array', terms.size(Math.min(shape.min ?? 0, prefix.length)), elements);
    const counted = contains
      ? terms.without(
          terms.count(0, this.of(contains.shape, reading), contains.min ?? 0),
          terms.count(0, this.of(contains.shape), (contains.max ?? Infinity) + 1),
        )
      : terms.any;
    return terms.kind('array', this.size(shape, reading), elements, shape.isUnique ? terms.unique : terms.any, counted);
  }

  private object(shape: ObjectShape, reading: Reading): Term {
    const { terms } = this;
    const { fields, matching = [], rest, keys } = shape;
    const of = (part: Shape | undefined): Term => (part ? this.of(part, reading) : terms.never);
    const misfits = fields.flatMap(({ key, shape: field, isRequired }) => [
      isRequired ? terms.not(terms.field(key, terms.any)) : terms.never,
      terms.field(key, terms.not(of(field))),
    ]);
    const takesMore = isOpen(reading) && of(rest) === terms.never && !keys && matching.length === 0;
    if (!takesMore) {
      const unlisted = terms.not(terms.literal(fields.map(({ key }) => key)));
      const outside = (among: Term, values: Term): Term => terms.entry(terms.and(unlisted, among), terms.not(values));
      if (keys) misfits.push(outside(terms.not(of(keys)), terms.never));
      if (isType(reading))
        misfits.push(outside(terms.any, terms.or(of(rest), ...matching.map((each) => of(each.shape)))));
      else {
        const patterns = matching.map(({ pattern }) => terms.kind('string', terms.pattern(pattern)));
        misfits.push(...matching.map((each, index) => outside(patterns[index]!, of(each.shape))));
        misfits.push(outside(terms.not(terms.join('or', patterns)), of(rest)));
      }
    }
    return terms.kind('object', terms.not(terms.join('or', misfits)), this.size(shape, reading));
  }
}
