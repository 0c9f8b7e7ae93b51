/** Gives shapes that are the same one number, so that what an edit left alone needs no proof. */
import type { Shape } from '../../shape/shape.js';
import type { Budget } from './budget.js';
import { Conditions, type Predicate } from './conditions.js';
import { identityOf } from './terms.js';

/** All that decides a shape's set: its own part as text, and the shapes in it. */
interface Outline {
  readonly text: string;
  readonly parts: readonly Shape[];
}

interface Pair {
  readonly a: Shape;
  readonly b: Shape;
  readonly within?: Pair;
}

function ownOutline(shape: Shape): [own: unknown[], parts: (Shape | undefined)[]] {
  switch (shape.kind) {
    case 'literal':
      return [shape.values.map((value) => typeof value + identityOf(value)), []];
    case 'number':
    case 'bigint':
      return [
        [shape.isInteger, shape.isBig, shape.min, shape.max, shape.xmin, shape.xmax, shape.multiplesOf].map(String),
        [],
      ];
    case 'string':
      return [[shape.min, shape.max, shape.patterns, shape.classes], []];
    case 'array': {
      const { min, max, isUnique, contains, rest, prefix = [] } = shape;
      return [
        [min, max, isUnique, contains?.min, contains?.max],
        [rest, contains?.shape, ...prefix],
      ];
    }
    case 'object': {
      const { min, max, fields, matching = [], rest, keys } = shape;
      const names = [fields.map(({ key, isRequired }) => [key, isRequired]), matching.map(({ pattern }) => pattern)];
      return [
        [min, max, names],
        [rest, keys, ...[...fields, ...matching].map((each) => each.shape)],
      ];
    }
    case 'map':
      return [
        [shape.min, shape.max],
        [shape.keys, shape.values],
      ];
    case 'union':
    case 'intersection':
      return [['isExclusive' in shape && shape.isExclusive], [...shape.members]];
    case 'not':
      return [[], [shape.shape]];
    case 'reference':
      return [[], [shape.target()]];
    default:
      return [[], []];
  }
}

export class Likeness {
  private readonly outlines = new Map<Shape, Outline>();
  private readonly numbers = new Map<Shape | string, number>();
  private readonly targetsByName = new Map<string, Shape[]>();
  private readonly targetNumbers = new Map<Shape, number>();
  private readonly verdicts = new Map<Shape, Map<Shape, boolean>>();
  private readonly conditions: Conditions;

  constructor(private readonly budget: Budget) {
    this.conditions = new Conditions(budget);
  }

  predicatesOf(shape: Shape): Predicate[] {
    return (shape.conditions ?? []).map((condition) => this.conditions.predicateOf(condition, shape));
  }

  numberOf(shape: Shape): number {
    const { numbers } = this;
    if (!numbers.has(shape)) {
      const { text, parts } = this.outlineOf(shape);
      const name =
        text +
        (shape.kind === 'reference' && parts.length === 1
          ? this.targetNumber(shape.name, parts[0]!)
          : parts.map((part) => this.numberOf(part)).join());
      if (!numbers.has(name)) numbers.set(name, numbers.size);
      numbers.set(shape, numbers.get(name)!);
    }
    return numbers.get(shape)!;
  }

  private outlineOf(shape: Shape): Outline {
    if (!this.outlines.has(shape)) {
      const [own, parts] = ownOutline(shape);
      parts.push(...(shape.conditions ?? []).map((condition) => condition.parts?.shape));
      this.budget.spend(2 + own.length + parts.length);
      const text = JSON.stringify([
        shape.kind,
        own,
        parts.map((part) => +!!part),
        this.predicatesOf(shape).map(({ family, level }) => `${family} ${level}`),
      ]);
      this.outlines.set(shape, { text, parts: parts.filter((part) => part !== undefined) });
    }
    return this.outlines.get(shape)!;
  }

  /** A target may hold itself, so it is held against the last few of its name instead. */
  private targetNumber(name: string, target: Shape): number {
    if (!this.targetNumbers.has(target)) {
      const earlier = this.targetsByName.get(name) ?? [];
      const same = earlier.find((other) => this.areSame(other, target));
      this.targetNumbers.set(target, same ? this.targetNumbers.get(same)! : this.targetNumbers.size);
      if (!same) this.targetsByName.set(name, [target, ...earlier.slice(0, 3)]);
    }
    return this.targetNumbers.get(target)!;
  }

  private areSame(first: Shape, second: Shape): boolean {
    const note = (table: Likeness['verdicts'], { a, b }: Pair, verdict: boolean): unknown =>
      table.set(a, (table.get(a) ?? new Map<Shape, boolean>()).set(b, verdict));
    const assumed: Likeness['verdicts'] = new Map();
    const pairs: Pair[] = [{ a: first, b: second }];
    for (const pair of pairs) {
      const { a, b } = pair;
      const known = a === b || (this.verdicts.get(a)?.get(b) ?? assumed.get(a)?.get(b));
      this.budget.spend();
      if (known) continue;
      const [one, other] = [this.outlineOf(a), this.outlineOf(b)];
      if (known === false || one.text !== other.text) {
        for (let outer: Pair | undefined = pair; outer; outer = outer.within) note(this.verdicts, outer, false);
        return false;
      }
      note(assumed, pair, true);
      one.parts.forEach((part, index) => pairs.push({ a: part, b: other.parts[index]!, within: pair }));
    }
    for (const pair of pairs) note(this.verdicts, pair, true);
    return true;
  }
}
