import type { Tree } from './tree.js';

/** A state of a pattern's automaton. It reads a character, tests an edge, or else leads to several, best first. */
export interface State {
  readonly id: number;
  readonly test?: Tree & { kind: 'set' | 'edge' };
  /** Group n starts at mark 2n, and ends at the next. */
  readonly mark?: number;
  readonly next: State[];
}

/** The states of a pattern: the first is the match and the last the start. */
export function statesOf(tree: Tree): State[] {
  const states: State[] = [];
  const add = (next: State[], test?: State['test'], mark?: number): State =>
    (states[states.length] = { id: states.length, test, mark, next });

  function build(node: Tree, exit: State): State {
    let entry = exit;
    switch (node.kind) {
      case 'sequence':
        if (node.group) entry = add([exit], undefined, 2 * node.group + 1);
        for (let index = node.parts.length; index-- > 0;) entry = build(node.parts[index]!, entry);
        return node.group ? add([entry], undefined, 2 * node.group) : entry;
      case 'choice':
        return add(node.parts.map((part) => build(part, exit)));
      case 'repeat': {
        const { part, min, max, isLazy } = node;
        const ways = (round: State): State[] => (isLazy ? [exit, round] : [round, exit]);
        if (max === Infinity) {
          const loop = add([]);
          // The last round that must be there is also the body of the loop, so that nested loops do not double.
          entry = build(part, loop);
          loop.next.push(...ways(entry));
          // No state is visited twice in one place, so an empty first round needs a way out that is still unused.
          if (min === 0) entry = part.mayBeEmpty ? add(ways(entry)) : loop;
        } else for (let round = min; round < max; round++) entry = add(ways(build(part, entry)));
        for (let round = max === Infinity ? 1 : 0; round < min; round++) entry = build(part, entry);
        return entry;
      }
      default:
        return add([exit], node);
    }
  }

  add([build(tree, add([]))]);
  return states;
}
