/**
 * Bounds the work that a backtracking engine, as RegExp is, can have with a pattern. Such an engine walks every path
 * that the text allows, and paths multiply only at a fork whose ways may begin with the same character.
 */
import { overlap, type Ranges, unite } from './ranges.js';
import { spellSet } from './spelling.js';
import { EDGES, isAnchored, type Tree } from './tree.js';

/** Stands for the match, and for a set without members, so that ways which lead there overlap too. */
const END: Ranges = [[-1, -1]];
const MOST_NODES = 200;

/** How many paths through a tree one text can keep alive, and the characters that they may begin with. */
function pathsOf(tree: Tree, after: Ranges, length: number): [count: number, first: Ranges] {
  switch (tree.kind) {
    case 'set':
      return [tree.has && !tree.source ? Infinity : 1, tree.ranges.length > 0 ? tree.ranges : END];
    case 'edge':
      // V8 tries \B and the edges of lines between the halves of a surrogate pair too.
      return [/[Bm]/.test(tree.edge) ? Infinity : 1, after];
    case 'sequence':
      return tree.parts.reduceRight<[number, Ranges]>(
        ([count, next], part) => {
          const [own, first] = pathsOf(part, next, length);
          return [count * own, first];
        },
        [1, after],
      );
    case 'choice':
      return tree.parts
        .map((part) => pathsOf(part, after, length))
        .reduce(([a, firstA], [b, firstB]) => [
          overlap(firstA, firstB) ? a + b : Math.max(a, b),
          unite([...firstA, ...firstB]),
        ]);
    case 'repeat': {
      const { part, min } = tree;
      const max = Math.min(tree.max, min + length);
      const own = firstOf(part);
      const either = unite([...own, ...after]);
      const [count] = pathsOf(part, max > 1 ? either : after, length);
      const exits = part.mayBeEmpty ? max + 1 : overlap(own, after) ? max - min + 1 : 1;
      return [exits * (count > 1 ? count ** max : 1), tree.mayBeEmpty ? either : own];
    }
  }
}

/** The characters that a tree may read first. */
function firstOf(tree: Tree): Ranges {
  if (tree.kind === 'repeat') return firstOf(tree.part);
  if (tree.kind === 'set' || tree.kind === 'edge') return pathsOf(tree, [], 0)[1];
  const needed = tree.kind === 'sequence' ? tree.parts.findIndex((part) => !part.mayBeEmpty) : -1;
  return unite((needed < 0 ? tree.parts : tree.parts.slice(0, needed + 1)).flatMap(firstOf));
}

/** The nodes of a tree, each counted as often as `rounds` says of the repeats around it. */
function weightOf(tree: Tree, rounds: (min: number, max: number, isLast: boolean) => number, isLast = true): number {
  if (tree.kind === 'repeat') return rounds(tree.min, tree.max, isLast) * weightOf(tree.part, rounds, false) + 1;
  if (!('parts' in tree)) return 1;
  const last = tree.kind === 'choice' ? 0 : tree.parts.length - 1;
  return tree.parts.reduce((sum, part, index) => sum + weightOf(part, rounds, isLast && index >= last), 1);
}

/** A bound on RegExp's steps for each character of any text up to a length, or Infinity if none is found. */
export function stepsPerCharacter(tree: Tree, length = Infinity): number {
  const nodes = weightOf(tree, () => 1);
  if (nodes > MOST_NODES) return Infinity;
  // A search that may start anywhere has to fail soon each time. It has won once the last repeat has its least rounds.
  // Before each round that it may leave out, it also tries what follows.
  const steps = isAnchored(tree)
    ? nodes
    : weightOf(tree, (min, max, isLast) => min + (isLast ? 1 : Math.min(max - min, length) * nodes));
  return steps < Infinity ? steps * pathsOf(tree, END, length)[0] : steps;
}

/**
 * The pattern for RegExp with the `u` flag. It is written from the tree, since the bound holds for that and not for
 * what the tree was simplified from. With `groups`, it captures, and lists the numbers that its groups had.
 */
export function sourceOf(tree: Tree, groups?: number[]): string {
  switch (tree.kind) {
    case 'set':
      return tree.source ?? spellSet([tree], undefined);
    case 'edge':
      return EDGES[tree.edge];
    case 'repeat': {
      const part = sourceOf(tree.part, groups);
      const count = `{${tree.min},${tree.max < Infinity ? tree.max : ''}}${tree.isLazy ? '?' : ''}`;
      return (tree.part.kind === 'set' ? part : `(?:${part})`) + count;
    }
    default: {
      const captures = tree.group && groups?.push(tree.group);
      const parts = tree.parts.map((part) => sourceOf(part, groups));
      return tree.kind === 'choice' ? `(?:${parts.join('|')})` : captures ? `(${parts[0]})` : parts.join('');
    }
  }
}
