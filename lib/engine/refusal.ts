import { blaming } from '../errors/blame.js';
import type { ValidationError } from '../errors/classes.js';
import { type Flaw, Signal } from '../runtime/outcome.js';
import { type Occasion, report, sentencesOf } from './report.js';

/** A call's refusal. The error is made only when someone asks for it. */
export class Refusal extends Signal {
  private error: ValidationError | undefined;

  constructor(
    readonly flaws: readonly Flaw[],
    private readonly occasion: Occasion,
  ) {
    super();
  }

  get sentences(): string[] {
    return sentencesOf(this.flaws, this.occasion.root);
  }

  toError(): ValidationError {
    this.error ??= report(this.flaws, this.occasion);
    return this.occasion.root.direction === 'compose' ? blaming('program', this.error) : this.error;
  }
}

export function orThrow(outcome: unknown): unknown {
  if (outcome instanceof Refusal) throw outcome.toError();
  return outcome;
}
