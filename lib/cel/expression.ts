/** An expression in CEL: what the rest of the library sees of this folder. */
import { isExhaustion } from '../errors/exhaustion.js';
import type { Shape } from '../shape/shape.js';
import type { Patterns } from '../text/patterns/pattern.js';
import { check } from './check.js';
import { compile, type Evaluate } from './compile.js';
import { current, Fault, type Meter, pay } from './meter.js';
import { parse, type Tree } from './parse.js';
import { ANY, givenShape } from './shapes.js';

/** Gives what `work` makes of `value` at the meter's expense, or a Fault. */
export function metered<Result>(meter: Meter, work: (value: unknown) => Result, value: unknown): Result | Fault {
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
  private readonly tree: Tree;
  private readonly closure: Evaluate;

  constructor(source: string, patterns: Patterns) {
    this.tree = parse(source);
    check(this.tree, ANY);
    this.closure = compile(this.tree, ['self'], patterns);
  }

  /** Checks the fields against the shape of `self`, and gives the shape of what the program would get. */
  shapeFor(self: Shape): Shape {
    return givenShape(check(this.tree, self));
  }

  /** To be called under `metered`. */
  evaluate(self: unknown): unknown {
    pay(this.tree.size);
    return this.closure([self]);
  }
}
