import type { Tree } from './parse.js';

/** A state of a pattern's automaton. It reads a character, tests an edge, or else leads to several, best first. */
export interface State {
  readonly id: number;
  readonly test?: Tree & { kind: 'set' | 'edge' };
  readonly next: State[];
}

/**
 * The states of a pattern: the first is the match and the last the start.
 * A repeat with more than `mostOptional` optional rounds is built as if it had no end.
 */
export function statesOf(tree: Tree, mostOptional = Infinity): State[] {
  const states: State[] = [];
  const add = (next: State[], test?: State['test']): State =>
    (states[states.length] = { id: states.length, test, next });

  function build(node: Tree, exit: State): State {
    switch (node.kind) {
      case 'sequence':
        return node.parts.reduceRight((next, part) => build(part, next), exit);
      case 'choice':
        return add(node.parts.map((part) => build(part, exit)));
      case 'repeat': {
        const isLoop = node.max === Infinity || node.max - node.min > mostOptional;
        let entry = exit;
        for (let round = isLoop ? 1 : node.max - node.min; round > 0; round--) {
          const fork = add([exit]);
          fork.next.splice(+node.isLazy, 0, build(node.part, isLoop ? fork : entry));
          entry = fork;
        }
        // The last round that must be there is also the body of the loop, so that nested loops do not double.
        if (isLoop && node.min > 0) entry = entry.next[+node.isLazy]!;
        for (let round = node.min - +isLoop; round > 0; round--) entry = build(node.part, entry);
        return entry;
      }
      default:
        return add([exit], node);
    }
  }

  add([build(tree, add([]))]);
  return states;
}
