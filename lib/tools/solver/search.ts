/** What the solver and its searches for each kind of value share. */
import { evaluate } from './evaluate.js';
import { identityOf, type Term, type Terms, type Test } from './terms.js';

export interface Found {
  readonly value: unknown;
  /** How many values it is made of. */
  readonly weight: number;
  /** It lies in the set only if it happens to fail some condition. */
  readonly isGuess: boolean;
}

/** `empty` is a proof. A value is no proof: it may not pass the conditions that it should. */
export type Result = Found | 'empty' | 'unknown';

export const HEAVIEST = 200_000;

export const isFound = (result: Result): result is Found => typeof result === 'object';
export const found = (value: unknown): Found => ({ value, weight: 1, isGuess: false });

export function madeOf(value: unknown, members: readonly Found[]): Result {
  const weight = members.reduce((sum, member) => sum + member.weight, 1);
  return weight > HEAVIEST ? 'unknown' : { value, weight, isGuess: members.some(({ isGuess }) => isGuess) };
}

/** The best result of several ways: a sure value, else a guess, else `unknown`, and `empty` only if all are. */
export function firstOf<Way>(ways: Iterable<Way>, attempt: (way: Way) => Result): Result {
  let best: Result = 'empty';
  for (const way of ways) {
    const result = attempt(way);
    if (isFound(result) && !result.isGuess) return result;
    if (result !== 'empty' && !isFound(best)) best = result;
  }
  return best;
}

export interface Finder {
  readonly terms: Terms;
  /** For a member of the value that is being looked for. */
  find(term: Term): Result;
}

/** Tests that a value must pass, and tests that it must fail. */
export class Demands {
  constructor(readonly literals: readonly Term[]) {}

  passed<Op extends Test['op']>(op: Op): (Term & { op: Op })[] {
    return this.literals.filter((term): term is Term & { op: Op } => term.op === op);
  }

  failed<Op extends Test['op']>(op: Op): (Term & { op: Op })[] {
    return this.literals.flatMap((term) =>
      term.op === 'not' && term.part.op === op ? (term.part as Term & { op: Op }) : [],
    );
  }

  get sizes(): [min: number, max: number] {
    return [
      this.passed('size').reduce((most, { min }) => Math.max(most, min), 0),
      this.failed('size').reduce((least, { min }) => Math.min(least, min - 1), Infinity),
    ];
  }

  admit(terms: Terms, value: unknown): boolean {
    return this.literals.every((term) => evaluate(terms, term, value) !== false);
  }
}

const FEW_VALUES = 20;
const MOST_MISSES = 20;

/** Values like a string or a number, as long as enough of them lie in the term. */
function* variantsOf(terms: Terms, term: Term, value: unknown): Generator<unknown> {
  if (typeof value !== 'string' && typeof value !== 'number') return;
  for (let [count, misses] = [1, 0]; misses < MOST_MISSES; count++) {
    const letters = count.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[+digit]!);
    const tries = typeof value === 'string' ? [letters + value, value + letters] : [value + count, value - count];
    const variant = tries.find((each) => evaluate(terms, term, each));
    misses = variant === undefined ? misses + 1 : 0;
    if (variant !== undefined) yield variant;
  }
}

/** Every value in a term, each once. It ends with `unknown` if there may be more. */
export function* valuesIn(finder: Finder, term: Term): Generator<Found | 'unknown'> {
  const { terms } = finder;
  for (const seen: unknown[] = []; ;) {
    const result = finder.find(terms.without(term, terms.literal(seen)));
    if (result !== 'empty') yield result;
    if (!isFound(result)) return;
    seen.push(result.value);
    // Each search costs more than the last, so guess where many values are wanted.
    if (seen.length !== FEW_VALUES) continue;
    const known = new Set(seen);
    for (const variant of variantsOf(terms, term, result.value)) {
      if (known.has(variant)) continue;
      known.add(variant);
      seen.push(variant);
      terms.budget.spend();
      yield found(variant);
    }
  }
}

/** Choices for a place, worked out as they are needed. No two places may get the same `value`. */
export class Choices<Choice extends Found> {
  private readonly known: [identity: string, choice: Choice][] = [];
  isIncomplete = false;

  constructor(private readonly source: Iterator<Choice | 'unknown'>) {}

  *[Symbol.iterator](): Generator<[identity: string, choice: Choice]> {
    for (let index = 0; ; index++) {
      while (index === this.known.length) {
        const next = this.source.next();
        if (next.done) return;
        if (next.value === 'unknown') this.isIncomplete = true;
        else this.known.push([identityOf(next.value.value), next.value]);
      }
      yield this.known[index]!;
    }
  }
}

/** A different choice for each place, by augmenting paths. */
export function chooseApart<Choice extends Found>(
  terms: Terms,
  places: readonly Choices<Choice>[],
): Choice[] | 'empty' | 'unknown' {
  const owners = new Map<string, number>();
  const chosen: Choice[] = [];

  function assign(place: number, tried: Set<string>): boolean {
    for (const mayDisplace of [false, true]) {
      for (const [identity, choice] of places[place]!) {
        terms.budget.spend(0.25);
        const owner = owners.get(identity);
        if (owner !== undefined && (!mayDisplace || tried.has(identity) || !assign(owner, tried.add(identity))))
          continue;
        owners.set(identity, place);
        chosen[place] = choice;
        return true;
      }
    }
    return false;
  }

  if (places.every((_, place) => assign(place, new Set()))) return chosen;
  return places.some(({ isIncomplete }) => isIncomplete) ? 'unknown' : 'empty';
}
