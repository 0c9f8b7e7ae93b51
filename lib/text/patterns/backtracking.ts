/**
 * Proves how much work a backtracking engine, as RegExp is, can have with a pattern. Such an engine walks every path
 * of the pattern's automaton that the text allows, so its work is the number of those paths at each position, summed.
 */
import type { Tree } from './parse.js';
import { contains } from './ranges.js';
import { type State, statesOf } from './states.js';

/** Steps that are left for one pattern. */
export interface Fuel {
  left: number;
}

const MOST_PATHS_TO_A_STATE = 8;
const MOST_PATHS = 1000;
const LONGEST_SHORT_TEXT = 256;
// About what a character costs re2js.
const STEPS_PER_CHARACTER = 200;

/** Adds the paths from a state up to the next character, in the engine's order. Edges but `^` may always hold. */
function follow(state: State, isAtStart: boolean, paths: State[]): void {
  if (paths.push(state) > MOST_PATHS || state.test?.kind === 'set') return;
  if (isAtStart || state.test?.edge !== '^') for (const next of state.next) follow(next, isAtStart, paths);
}

/** The paths that go on after a character, for each stretch of characters that their sets do not tell apart. */
function survivors(paths: readonly State[], fuel: Fuel): State[][] {
  const sets = paths.map(({ test }) => (test?.kind === 'set' ? test.ranges : []));
  const ranges = sets.flat();
  const samples = [...new Set([0, ...ranges.flatMap(([from, to]) => [from, to + 1])])];
  fuel.left -= paths.length + (samples.length * (paths.length + ranges.length)) / 4;
  return fuel.left > 0 ? samples.map((code) => paths.filter((_, index) => contains(sets[index]!, code))) : [];
}

function mayBeEmpty(tree: Tree): boolean {
  if (tree.kind === 'repeat') return tree.min === 0 || mayBeEmpty(tree.part);
  return 'parts' in tree ? tree.parts[tree.kind === 'choice' ? 'some' : 'every'](mayBeEmpty) : tree.kind === 'edge';
}

export function hasNode(tree: Tree, test: (node: Tree) => boolean): boolean {
  if (test(tree)) return true;
  return 'parts' in tree ? tree.parts.some((part) => hasNode(part, test)) : 'part' in tree && hasNode(tree.part, test);
}

/**
 * The most paths that any text keeps alive at once, by trying every list of paths that can arise.
 * If `endsAtMatch`, every path is a real one, so the engine never comes to those behind one that has matched.
 */
function widest(states: readonly State[], endsAtMatch: boolean, fuel: Fuel): number | undefined {
  const start = states.at(-1)!;
  // The start stands last in a list for as long as the engine would try a later position.
  const lists = new Map([
    ['first', [start]],
    [`${start.id}`, [start]],
  ]);
  let width = 0;
  fuel.left -= states.length;
  for (const [name, list] of lists) {
    const paths: State[] = [];
    const counts = new Map<State, number>();
    for (const entry of list) {
      if (counts.set(entry, (counts.get(entry) ?? 0) + 1).get(entry)! > MOST_PATHS_TO_A_STATE) return undefined;
      follow(entry, name === 'first', paths);
    }
    width = Math.max(width, paths.length);
    const matched = endsAtMatch ? paths.indexOf(states[0]!) : -1;
    for (const alive of survivors(matched < 0 ? paths : paths.slice(0, matched), fuel)) {
      const next = alive.map((state) => state.next[0]!);
      if (matched < 0 && list.at(-1) === start) next.push(start);
      lists.set(next.map(({ id }) => id).join(), next);
    }
    if (width > MOST_PATHS || fuel.left <= 0) return undefined;
  }
  return width;
}

/** A bound on RegExp's steps for each character of any text, or undefined if none is found. */
export function stepsPerCharacter(tree: Tree, hasExactSets: boolean, fuel: Fuel): number | undefined {
  // RegExp refuses an empty round of a repeat, and an edge may fail: then a path that matches here may not be real.
  const isDoubtful = (node: Tree): boolean =>
    node.kind === 'edge' ? node.edge !== '^' : node.kind === 'repeat' && mayBeEmpty(node.part);
  const hasLongRepeat = hasNode(
    tree,
    (node) => node.kind === 'repeat' && node.max < Infinity && node.max - node.min > 8,
  );
  return (
    (hasLongRepeat ? widest(statesOf(tree, 8), false, fuel) : undefined) ??
    widest(statesOf(tree), hasExactSets && !hasNode(tree, isDoubtful), fuel)
  );
}

/** The length up to which RegExp is quick on any text, whatever it does on longer ones; -1 if there is none. */
export function longestShortText(tree: Tree, fuel: Fuel): number {
  const states = statesOf(tree, 8);
  const rowOf = (state: State | undefined, isAtStart = false): { own: number; ways: State[][] } => {
    const paths: State[] = [];
    if (state && fuel.left > 0) follow(state, isAtStart, paths);
    if (paths.length > MOST_PATHS) fuel.left = 0;
    return { own: paths.length, ways: survivors(paths, fuel).filter((way) => way.length > 0) };
  };
  // What follows each character, then the start at a later position, then the start at the first.
  const rows = states.map(({ test, next }) => rowOf(test?.kind === 'set' ? next[0] : undefined));
  rows.push(rowOf(states.at(-1)), rowOf(states.at(-1), true));

  // The most steps from each row with `length` characters left, as if each path could choose its own text.
  let steps = rows.map(({ own }) => own);
  let [length, later] = [0, 0];
  for (; length <= LONGEST_SHORT_TEXT && fuel.left > 0; length++) {
    if (steps.at(-1)! + later > STEPS_PER_CHARACTER * (length + 10)) break;
    later += steps.at(-2)!;
    fuel.left -= rows.length;
    const cost = (way: State[]): number => (
      (fuel.left -= way.length),
      way.reduce((sum, { id }) => sum + steps[id]!, 0)
    );
    steps = rows.map(({ own, ways }) => own + Math.max(0, ...ways.map(cost)));
  }
  return length - 1;
}
