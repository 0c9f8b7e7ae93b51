/** An expression in CEL, from its text to its value. */
import { isExhaustion } from '../errors/exhaustion.js';
import type { Shape } from '../shape/shape.js';
import type { Patterns } from '../text/patterns/pattern.js';
import { check } from './check.js';
import { compile, type Evaluate, toBool } from './compile.js';
import { current, Fault, type Meter, pay } from './meter.js';
import { parse, type Tree } from './parse.js';

const LARGEST_CHEAP = 32;

/** Gives what `work` makes of `value` at the meter's expense, or a Fault. */
export function metered<Result>(
  meter: Meter | undefined,
  work: (value: unknown) => Result,
  value: unknown,
): Result | Fault {
  // A getter in the data may start another call.
  const outer = current.meter;
  current.meter = meter;
  try {
    return work(value);
  } catch (error) {
    if (error instanceof Fault) return error;
    if (isExhaustion(error)) return new Fault('the data is too deep or too large for the expression', 0, true);
    throw error;
  } finally {
    current.meter = outer;
  }
}

/** Whatever is wrong with an expression is thrown as a Fault. */
export class Expression {
  readonly tree: Tree;
  private readonly closure: Evaluate;

  constructor(
    readonly source: string,
    self: Shape,
    patterns: Patterns,
  ) {
    this.tree = parse(source);
    check(this.tree, self);
    this.closure = compile(this.tree, ['self'], patterns);
  }

  /** Whether it only compares a few fields, and so costs no more than any other check of them. */
  get isCheap(): boolean {
    const compares = ({ kind, name, args }: Tree): boolean =>
      (kind === 'call' ? /^[<>=!&|?]/.test(name) : kind !== 'loop' && name !== 'now') && args.every(compares);
    return this.tree.size <= LARGEST_CHEAP && compares(this.tree);
  }

  /** To be called under `metered`, like `holdsOf`. */
  readonly evaluate = (self: unknown): unknown => {
    pay(this.tree.size);
    return this.closure([self]);
  };

  readonly holdsOf = (self: unknown): boolean => toBool(this.evaluate(self), this.tree.offset);
}
