import { engineOf } from '../../engine/access.js';
import { type Issue, ValidationError } from '../../errors/classes.js';
import { weigh } from '../../json/data.js';
import type { Budget } from '../solver/budget.js';

export type Outcome = { readonly value: unknown; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** Runs a collector or a composer on an input. */
export function tryOn(object: unknown, input: unknown, budget: Budget, issueLimit = 1): Outcome {
  const engine = engineOf(object);
  budget.spend(500 + weigh(input) / 4);
  try {
    return { value: engine.orThrow(issueLimit > 1 ? engine.performIn({ issueLimit }, input) : engine.perform(input)) };
  } catch (error) {
    if (error instanceof ValidationError) return { issues: error.issues };
    throw error;
  }
}
