import {
  Choices,
  chooseApart,
  type Demands,
  type Finder,
  firstOf,
  type Found,
  HEAVIEST,
  isFound,
  madeOf,
  type Result,
  valuesIn,
} from './search.js';
import type { Term } from './terms.js';

/** Elements from an index on that lie in a term: at least, or at most, so many. */
interface Counter {
  readonly from: number;
  readonly term: Term;
  readonly limit: number;
  readonly isMinimum: boolean;
}

/** An array so far: a term for each element, and what each counter has counted. */
interface Draft {
  readonly slots: readonly Term[];
  readonly tallies: readonly number[];
  /** Where two elements must be equal: the index of the first once it is chosen, and `done` when both are. */
  readonly twin: number | 'wanted' | 'done';
}

/** Goes element by element, and tries each way in which the next one can count. */
export function findArray(finder: Finder, demands: Demands): Result {
  const { terms } = finder;
  const [present, restricted] = [demands.passed('element'), demands.failed('element')];
  const [least, max] = demands.sizes;
  const min = present.reduce((most, { index }) => Math.max(most, index + 1), least);
  if (min > max) return 'empty';

  const barred = demands.failed('count').filter((count) => count.min === 1);
  const counters: Counter[] = [
    ...demands.passed('count').map(({ from, term, min: limit }) => ({ from, term, limit, isMinimum: true })),
    ...demands
      .failed('count')
      .flatMap(({ from, term, min: limit }) => (limit > 1 ? { from, term, limit: limit - 1, isMinimum: false } : [])),
  ];
  // From here on, all places are alike.
  const tail = Math.max(
    0,
    ...[...present, ...restricted].map(({ index }) => index + 1),
    ...[...barred, ...counters].map(({ from }) => from),
  );
  const isUnique = demands.passed('unique').length > 0;
  const choices = new Map<Term, Choices<Found>>();
  const results = new Map<string, Result>();

  function slotAt(index: number): Term {
    terms.budget.spend(present.length + restricted.length);
    const outside = [
      ...restricted.filter((each) => each.index === index),
      ...barred.filter(({ from }) => from <= index),
    ];
    const inside = present.filter((each) => each.index === index).map(({ term }) => term);
    return terms.and(...inside, ...outside.map(({ term }) => terms.not(term)));
  }

  function fill(slots: readonly Term[]): Result {
    terms.budget.spend(slots.length / 8);
    const choicesOf = (slot: Term): Choices<Found> =>
      choices.get(slot) ?? choices.set(slot, new Choices(valuesIn(finder, slot))).get(slot)!;
    const elements = isUnique ? chooseApart(terms, slots.map(choicesOf)) : slots.map((slot) => finder.find(slot));
    if (!Array.isArray(elements)) return elements;
    if (!elements.every(isFound)) return elements.includes('empty') ? 'empty' : 'unknown';
    return madeOf(
      elements.map(({ value }) => value),
      elements,
    );
  }

  /** The slot, split by each counter from `at` on that it matters to. */
  function* splits(
    index: number,
    slot: Term,
    tallies: readonly number[],
    at = 0,
  ): Generator<[Term, readonly number[]]> {
    if (finder.find(slot) === 'empty') return;
    const counter = counters[at];
    if (!counter) return yield [slot, tallies];
    const hasRoom = tallies[at]! < counter.limit;
    if (index < counter.from || (counter.isMinimum && !hasRoom)) return yield* splits(index, slot, tallies, at + 1);
    const counted = hasRoom
      ? splits(index, terms.and(slot, counter.term), tallies.with(at, tallies[at]! + 1), at + 1)
      : [];
    // Not to count an element that lies in the term does no harm to a minimum.
    const passed = splits(index, counter.isMinimum ? slot : terms.without(slot, counter.term), tallies, at + 1);
    for (const ways of counter.isMinimum ? [counted, passed] : [passed, counted]) yield* ways;
  }

  function* longer({ slots, tallies, twin }: Draft): Generator<Draft> {
    const index = slots.length;
    for (const [slot, counted] of splits(index, slotAt(index), tallies)) {
      if (twin === 'wanted') yield { slots: [...slots, slot], tallies: counted, twin: index };
      else if (twin !== 'done') {
        const both = terms.and(slot, slots[twin]!);
        if (finder.find(both) !== 'empty')
          yield { slots: [...slots.with(twin, both), both], tallies: counted, twin: 'done' };
      }
      // An element that nothing asks for could as well be left out.
      const helps = counters.some(({ isMinimum }, at) => isMinimum && counted[at]! > tallies[at]!);
      if (helps || index < Math.max(min, tail)) yield { slots: [...slots, slot], tallies: counted, twin };
    }
  }

  function complete(draft: Draft): Result {
    const { slots, tallies, twin } = draft;
    terms.budget.spend(2 + slots.length / 8);
    const lacking = Math.max(
      twin === 'done' ? 0 : 1,
      ...counters.map(({ isMinimum, limit }, at) => (isMinimum ? limit - tallies[at]! : 0)),
    );
    if (slots.length + lacking > max) return 'empty';
    if (lacking === 0 && slots.length >= min) return fill(slots);
    if (lacking === 0 && slots.length >= tail && counters.every(({ isMinimum }) => isMinimum)) {
      const filled = fill([...slots, ...Array<Term>(Math.min(min, HEAVIEST) - slots.length).fill(slotAt(tail))]);
      return min > HEAVIEST && filled !== 'empty' ? 'unknown' : filled;
    }
    if (isUnique) return counters.length > 0 && fill(slots) === 'empty' ? 'empty' : firstOf(longer(draft), complete);
    // Every slot so far holds a value, so only this decides whether the rest can be found.
    const state = `${slots.length} ${tallies.join()} ${typeof twin === 'number' ? slots[twin]!.id : twin}`;
    if (!results.has(state)) results.set(state, firstOf(longer(draft), complete));
    return results.get(state)!;
  }

  return complete({
    slots: [],
    tallies: counters.map(() => 0),
    twin: demands.failed('unique').length > 0 ? 'wanted' : 'done',
  });
}
