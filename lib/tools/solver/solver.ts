/** Finds a value in a set, or proves that there is none. */
import { findArray } from './arrays.js';
import { evaluate } from './evaluate.js';
import { findNumber } from './numbers.js';
import { findObject } from './objects.js';
import { Demands, type Finder, firstOf, found, isFound, type Result } from './search.js';
import { findString } from './strings.js';
import { JSON_KINDS, type Kind, PROGRAM_KINDS, type Term, type Terms } from './terms.js';

const DEEPEST = 40;

/** Unwinds the stack, so that a question far down can be answered first. */
class Detour extends Error {
  constructor(readonly term: Term) {
    super();
  }
}

const keyOf = (literal: Term): string | undefined =>
  literal.op === 'not' ? keyOf(literal.part) : literal.op === 'entry' ? literal.key : undefined;

export class Solver {
  private readonly results = new Map<Term, Result>();
  /** The questions under way, and whether an answer has relied on one being empty. */
  private readonly open = new Map<Term, boolean>();
  private readonly empties: Term[] = [];
  private depth = 0;
  private readonly finder: Finder;

  constructor(readonly terms: Terms) {
    this.finder = { terms, find: (term) => this.answer(term, false) };
  }

  find(term: Term): Result {
    return this.answer(term, true);
  }

  /**
   * A smallest value of a set holds no member from the same set, so a question that comes up within itself counts as
   * empty. If it then is not, what was concluded meanwhile is forgotten.
   */
  private answer(term: Term, isOutermost: boolean): Result {
    this.terms.budget.spend();
    let result = this.results.get(term);
    if (result) return result;
    if (this.open.has(term)) return (this.open.set(term, true), 'empty');
    if (this.depth >= DEEPEST) throw new Detour(term);
    const mark = this.empties.length;
    this.open.set(term, false);
    try {
      while (!result) {
        try {
          result = this.byKind(term);
        } catch (error) {
          if (!isOutermost || !(error instanceof Detour)) throw error;
          this.answer(error.term, true);
        }
      }
    } finally {
      if (result !== 'empty' && this.open.get(term))
        for (const each of this.empties.splice(mark)) this.results.delete(each);
      this.open.delete(term);
    }
    if (!isFound(result)) this.empties.push(term);
    this.results.set(term, result);
    return result;
  }

  private byKind(term: Term): Result {
    const { terms } = this;
    this.depth++;
    try {
      const kinds = terms.side === 'json' ? JSON_KINDS : PROGRAM_KINDS;
      return firstOf(kinds, (kind) => this.search(kind, new Set(), [terms.restrict(term, kind)]));
    } finally {
      this.depth--;
    }
  }

  /** A value that lies in all `pending` terms and passes the `given` tests, by trying the ways through each `or`. */
  private search(kind: Kind, given: ReadonlySet<Term>, pending: Term[]): Result {
    const { terms } = this;
    if (pending[0] === terms.never) return 'empty';
    const literals = new Set(given);
    let clauses: (readonly Term[])[] = [];
    while (pending.length > 0) {
      terms.budget.spend(literals.size + pending.length);
      for (const term of pending) {
        if (term.op === 'and') for (const part of term.parts) pending.push(part);
        else if (term.op === 'or') clauses.push(term.parts);
        else if (literals.add(term).has(terms.not(term))) return 'empty';
      }
      const isRuledOut = this.judgeBeside(kind, literals);
      const open: Term[][] = [];
      pending = [];
      for (const clause of clauses) {
        if (clause.some((way) => literals.has(way))) continue;
        const ways = clause.filter((way) => !isRuledOut(way));
        if (ways.length === 0) return 'empty';
        if (ways.length === 1) pending.push(ways[0]!);
        else open.push(ways);
      }
      clauses = open;
    }

    const result = this.satisfy(kind, [...literals]);
    if (result === 'empty') return result;
    const unmet = isFound(result)
      ? clauses.filter((ways) => !ways.some((way) => evaluate(terms, way, result.value)))
      : clauses;
    if (unmet.length === 0) return result;
    const fewest = unmet.reduce((a, b) => (b.length < a.length ? b : a));
    const others = clauses.filter((ways) => ways !== fewest).map((ways) => terms.join('or', ways));
    return firstOf(fewest, (way) => this.search(kind, literals, [way, ...others]));
  }

  /** A quick look at whether a term is impossible beside the tests. It may miss that it is. */
  private judgeBeside(kind: Kind, literals: ReadonlySet<Term>): (term: Term) => boolean {
    const { terms } = this;
    const verdicts = new Map<Term, boolean>();
    const byKey = new Map<string | undefined, Term[]>([[undefined, []]]);
    for (const literal of literals) {
      const key = keyOf(literal);
      if (key !== undefined || literal.op === 'not') (byKey.get(key) ?? byKey.set(key, []).get(key)!).push(literal);
    }
    const judge = (term: Term): boolean => {
      terms.budget.spend();
      if ('parts' in term) return term.parts[term.op === 'and' ? 'some' : 'every'](isRuledOut);
      if (literals.has(term) || literals.has(terms.not(term))) return !literals.has(term);
      const key = keyOf(term);
      const related = key === undefined ? literals : [...(byKey.get(key) ?? []), ...byKey.get(undefined)!];
      return this.satisfy(kind, [...related, term]) === 'empty';
    };
    const isRuledOut = (term: Term): boolean => verdicts.get(term) ?? verdicts.set(term, judge(term)).get(term)!;
    return isRuledOut;
  }

  private satisfy(kind: Kind, literals: readonly Term[]): Result {
    const { terms } = this;
    terms.budget.spend(4 + literals.length);
    const demands = new Demands(literals);
    const [passed, failed] = [demands.passed('condition'), demands.failed('condition')];
    for (const { family, level, within } of failed) {
      const stricter = passed.filter((each) => each.family === family && each.level >= level);
      if (stricter.some((each) => this.finder.find(terms.without(each.within, within)) === 'empty')) return 'empty';
    }
    const specimens = passed.flatMap((condition) => condition.specimens);
    const specimen = specimens.find((value) => terms.kindOf(value) === kind && demands.admit(terms, value));
    const result = this.satisfyTests(kind, demands);
    if (result === 'empty') return result;
    const best = specimen === undefined ? result : found(specimen);
    return isFound(best) && failed.length > 0 ? { ...best, isGuess: true } : best;
  }

  private satisfyTests(kind: Kind, demands: Demands): Result {
    const { terms, finder } = this;
    const among = (values: Iterable<unknown>): Result =>
      firstOf(values, (value) => (demands.admit(terms, value) ? found(value) : 'empty'));
    const [listed] = demands.passed('values').sort((a, b) => a.values.size - b.values.size);
    if (listed) return among(listed.values.values());
    // One more than are ruled out is enough.
    const several = (make: (index: number) => unknown): Result =>
      among(
        Array.from({ length: demands.failed('values').reduce((sum, { values }) => sum + values.size, 1) }, (_, index) =>
          make(index),
        ),
      );
    switch (kind) {
      case 'null':
        return found(null);
      case 'boolean':
        return among([true, false]);
      case 'date':
        return several((index) => new Date(Date.UTC(2024, 4, 17 + index)));
      case 'bytes':
        return several((index) => new Uint8Array(index + 1).fill(97));
      case 'number':
      case 'bigint':
        return findNumber(terms, demands, kind);
      case 'string':
        return findString(terms, demands);
      case 'array':
        return findArray(finder, demands);
      default:
        return findObject(finder, demands, kind);
    }
  }
}
