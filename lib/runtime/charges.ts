/**
 * What a schema pays from the call's budget. Work and growth can multiply in two ways only: where made data is read
 * again, and where `nest` runs several times on the same data. There the guard around each method charges for it.
 */
import { isBytes } from '../json/bytes.js';
import { weigh } from '../json/data.js';
import type { Step } from './method.js';
import { type Failure, Signal } from './outcome.js';
import type { Run } from './run.js';
import type { Site } from './site.js';

// Reading text costs a share of what making it does. Short text is free.
const FREE_LENGTH = 256;
const READS_PER_CHARACTER = 16;
export const STEP_COST = 2;

export function haltOverBudget(site: Site, run: Run): Failure {
  return site.halt(run, { reason: 'the schema makes too much of this data, or takes too much work on it' });
}

export function pay(site: Site, run: Run, amount: number): Failure | undefined {
  return run.spend(amount) ? undefined : haltOverBudget(site, run);
}

/** The cost of `passes` over a text. A schema could otherwise grow a short input, and then read it over and over. */
export function readingCost(length: number, passes: number): number {
  return length <= FREE_LENGTH ? 0 : Math.ceil((length * passes) / READS_PER_CHARACTER);
}

export function payForInput(site: Site, input: unknown, run: Run): Failure | undefined {
  return pay(site, run, typeof input === 'string' ? 1 + readingCost(input.length, site.passes) : 1);
}

/** Charges each run of a method. One without inner schemas also pays for its result, as nothing else has. */
export function charged(site: Site, step: Step): Step {
  const { made } = site.scope;
  const paysForResult = made && site.children.length === 0;
  return (input, run) => {
    if (!made) run.left -= STEP_COST + (typeof input === 'string' ? readingCost(input.length, site.passes) : 0);
    const outcome = (made && payForInput(site, input, run)) || step(input, run);
    if (!paysForResult || outcome === input || outcome instanceof Signal) return outcome;
    return pay(site, run, weigh(outcome)) ?? outcome;
  };
}

const lengthOf = (value: unknown): number => (typeof value === 'string' || isBytes(value) ? value.length : 0);

/** Makes text out of `given`, within the budget. `make` may give up with undefined once it would pass `room`. */
export function grow<Made>(
  site: Site,
  run: Run,
  given: unknown,
  make: (room: number) => Made | undefined,
  passes = 1,
): Made | Failure {
  const length = lengthOf(given);
  const refusal = pay(site, run, readingCost(length, passes));
  if (refusal) return refusal;
  do {
    const made = make(length + run.left);
    const growth = Math.max(0, lengthOf(made) - length);
    if (made !== undefined && growth <= run.left) {
      run.left -= growth;
      return made;
    }
  } while (run.widen());
  return haltOverBudget(site, run);
}
