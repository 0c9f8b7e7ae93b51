/** Patterns as deterministic automata, whose states are made as they are reached. */
import type { TextPattern } from '../../shape/shape.js';
import { classRanges, type EDGES } from '../../text/patterns/parse.js';
import { contains, type Ranges } from '../../text/patterns/ranges.js';
import { type State, statesOf } from '../../text/patterns/states.js';
import { parseExactly } from '../../text/patterns/unicode.js';
import type { Budget } from './budget.js';

const LARGEST = 100_000;
const WORD = classRanges('w');
const LINE_END: Ranges = [[10, 10]];

/** Where a search stands after some text. */
export interface Position {
  readonly id: number;
  /** Whether the text so far matches. */
  readonly accepts: boolean;
  /** No further text changes that. */
  readonly isFinal: boolean;
  /** The sets that tell the next characters apart. */
  readonly sets: readonly Ranges[];
  after(code: number): Position;
}

const final = (accepts: boolean): Position => {
  const position: Position = { id: -1 - +accepts, accepts, isFinal: true, sets: [], after: () => position };
  return position;
};
const [MATCHED, FAILED] = [final(true), final(false)];

/** What stands on one side of an edge. */
type Neighbour = 'none' | 'line' | 'word' | 'other';

const HOLDS: Record<keyof typeof EDGES, (before: Neighbour, after: Neighbour) => boolean> = {
  '^': (before) => before === 'none',
  $: (_, after) => after === 'none',
  'm^': (before) => before === 'none' || before === 'line',
  m$: (_, after) => after === 'none' || after === 'line',
  '\\b': (before, after) => (before === 'word') !== (after === 'word'),
  '\\B': (before, after) => (before === 'word') === (after === 'word'),
};

/** Where a search for the pattern starts. Undefined if the pattern is no automaton, as with look-around. */
export function automatonOf({ source, ignoreCase }: TextPattern, budget: Budget): Position | undefined {
  const parsed = parseExactly(source, ignoreCase);
  if (!parsed || parsed.size > LARGEST) return undefined;
  budget.spend(source.length + parsed.size);
  const states = statesOf(parsed.tree);
  const [match, start] = [states[0]!, states.at(-1)!];
  const looksAround = states.some(({ test }) => test?.kind === 'edge' && test.edge.length > 1);
  const positions = new Map<string, Position>();

  /** Without `after`, all that some next character, or the end, could allow. */
  function reach(entries: readonly State[], before: Neighbour, after?: Neighbour): Set<State> {
    const reached = new Set([...entries, start]);
    for (const { test, next } of reached) {
      if (test?.kind === 'set') continue;
      const holds = !test || (after ? HOLDS[test.edge](before, after) : test.edge !== '^' || before === 'none');
      if (holds) for (const state of next) reached.add(state);
    }
    budget.spend(reached.size);
    return reached;
  }

  function positionAt(entries: readonly State[], before: Neighbour): Position {
    const name =
      before +
      entries
        .map(({ id }) => id)
        .sort((a, b) => a - b)
        .join();
    if (positions.has(name)) return positions.get(name)!;
    const possible = reach(entries, before);
    const sets = [...new Set([...possible].flatMap(({ test }) => (test?.kind === 'set' ? [test.ranges] : [])))];
    const following = new Map<number, Position>();

    function step(code: number): Position {
      const next = !looksAround ? 'other' : code === 10 ? 'line' : contains(WORD, code) ? 'word' : 'other';
      const reached = reach(entries, before, next);
      if (reached.has(match)) return MATCHED;
      const read = [...reached].filter(({ test }) => test?.kind === 'set' && contains(test.ranges, code));
      return positionAt([...new Set(read.map((state) => state.next[0]!))], next);
    }

    const position: Position = {
      id: positions.size,
      accepts: reach(entries, before, 'none').has(match),
      isFinal: false,
      sets: looksAround ? [...sets, WORD, LINE_END] : sets,
      after: (code) => following.get(code) ?? following.set(code, step(code)).get(code)!,
    };
    return positions.set(name, sets.length === 0 && !possible.has(match) ? FAILED : position).get(name)!;
  }

  return positionAt([], 'none');
}

/** The automaton for a list of words. */
export function automatonOfWords(words: readonly string[], budget: Budget): Position {
  let count = 0;
  function positionAt(rest: readonly string[], offset: number): Position {
    const byCode = new Map<number, string[]>();
    budget.spend(rest.length);
    for (const word of rest) {
      const code = word.codePointAt(offset);
      if (code !== undefined) (byCode.get(code) ?? byCode.set(code, []).get(code)!).push(word);
    }
    const following = new Map<number, Position>();
    return {
      id: count++,
      accepts: rest.some(({ length }) => length === offset),
      isFinal: false,
      sets: Array.from(byCode.keys(), (code) => [[code, code]]),
      after(code) {
        if (!byCode.has(code)) return FAILED;
        if (!following.has(code)) following.set(code, positionAt(byCode.get(code)!, offset + (code > 0xffff ? 2 : 1)));
        return following.get(code)!;
      },
    };
  }
  return positionAt(words, 0);
}
