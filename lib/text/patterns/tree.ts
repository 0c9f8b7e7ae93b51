/** What a pattern means. Its parts are simplified as RE2 does it, since the limits on size count what is left. */
import { contains, type Ranges, unite } from './ranges.js';

export const EDGES = { '^': '^', $: '$', '\\b': '\\b', '\\B': '\\B', 'm^': '(?<![^\\n])', m$: '(?![^\\n])' };

export interface CharacterSet {
  readonly kind: 'set';
  /** With `has`, these may be more than the members. */
  readonly ranges: Ranges;
  /** For a set with a Unicode property whose members are not listed. */
  readonly has?: ((code: number) => boolean) | undefined;
  /** How RegExp spells a set with `has`, if it can. */
  readonly source?: string | undefined;
  /** Sets with one key are equal. */
  readonly key: string;
}

export type Tree = {
  /** How many instructions it has, with its repeats written out. */
  readonly size: number;
  readonly mayBeEmpty: boolean;
} & (
  | CharacterSet
  | { readonly kind: 'edge'; readonly edge: keyof typeof EDGES }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Tree[]; readonly group?: number }
  | {
      readonly kind: 'repeat';
      readonly part: Tree;
      readonly min: number;
      readonly max: number;
      readonly isLazy: boolean;
    }
);

export const holds = ({ has, ranges }: CharacterSet, code: number): boolean =>
  has ? has(code) : contains(ranges, code);

export function setOf(ranges: Ranges, has?: CharacterSet['has'], key = ranges.join(), source?: string): Tree {
  return { kind: 'set', ranges, has, key, source, size: 1, mayBeEmpty: false };
}

const isNothing = (tree: Tree): boolean => tree.kind === 'set' && tree.ranges.length === 0;

/** The parts of a sequence or choice that captures nothing, or else the tree alone. */
export function partsOf(tree: Tree, kind: 'sequence' | 'choice'): readonly Tree[] {
  return tree.kind === kind && !tree.group ? tree.parts : [tree];
}

export function sequenceOf(trees: readonly Tree[]): Tree {
  if (trees.length === 1) return trees[0]!;
  const parts: Tree[] = [];
  let [size, mayBeEmpty] = [0, true];
  for (const tree of trees) {
    if (isNothing(tree)) return tree;
    for (const part of partsOf(tree, 'sequence')) parts.push(part);
    size += tree.size;
    mayBeEmpty &&= tree.mayBeEmpty;
  }
  return parts.length === 1 ? parts[0]! : { kind: 'sequence', parts, size, mayBeEmpty };
}

export function groupOf(tree: Tree, group: number): Tree {
  if (isNothing(tree)) return tree;
  return { kind: 'sequence', parts: [tree], group, size: tree.size + 2, mayBeEmpty: tree.mayBeEmpty };
}

export function repeatOf(part: Tree, min: number, max: number, isLazy: boolean): Tree {
  if (max === 0 || (min === 0 && isNothing(part))) return sequenceOf([]);
  const isLoop = max === Infinity;
  // As in (?:a*)*, where the inner repeat does the work of both.
  const isAbsorbed =
    part.kind === 'repeat' &&
    part.isLazy === isLazy &&
    min < max &&
    (isLoop ? part.max === max && part.min === Math.min(min, 1) : part.max < Infinity && part.min === 0);
  const copies = isLoop ? Math.max(min, 1) : max;
  if (part.size === 0 || isNothing(part) || (copies === 1 && (isAbsorbed || min === max))) return part;
  const size = copies * part.size + (isLoop ? 1 : max - min) - +isAbsorbed;
  return { kind: 'repeat', part, min, max, isLazy, size, mayBeEmpty: min === 0 || part.mayBeEmpty };
}

/** Splits a list wherever two neighbours do not belong together. */
function runsOf<Item>(items: readonly Item[], belong: (a: Item, b: Item) => boolean): Item[][] {
  const runs: Item[][] = [];
  items.forEach((item, index) =>
    index && belong(items[index - 1]!, item) ? runs.at(-1)!.push(item) : runs.push([item]),
  );
  return runs;
}

/** Whether both read the same characters in one way only, so that they can be read once for both. */
function isShared(a: Tree | undefined, b: Tree | undefined): boolean {
  if (a?.kind === 'set') return b?.kind === 'set' && a.key === b.key;
  if (a?.kind !== 'repeat' || b?.kind !== 'repeat') return false;
  return [a.max, b.min, b.max].every((count) => count === a.min) && isShared(a.part, b.part);
}

/** `ab|ac` is `a(?:b|c)`. */
function factored(options: (readonly Tree[])[]): Tree {
  const first = options[0]!;
  if (options.length === 1) return sequenceOf(first);
  let length = 1;
  while (options.every((parts) => isShared(first[length], parts[length]))) length++;
  return sequenceOf([...first.slice(0, length), choiceOf(options.map((parts) => sequenceOf(parts.slice(length))))]);
}

/** `a|b` is `[ab]`. */
function merged(options: readonly Tree[]): Tree[] {
  const runs = runsOf(options, (a, b) => (a.kind === 'set' && b.kind === 'set') || a.size + b.size === 0);
  return runs.map((run) => {
    if (run.length === 1 || run[0]!.size === 0) return run[0]!;
    const sets = run as CharacterSet[];
    const ranges = unite(sets.flatMap((set) => set.ranges));
    if (!sets.some((set) => set.has)) return setOf(ranges);
    return setOf(ranges, (code) => sets.some((set) => holds(set, code)), sets.map(({ key }) => `(${key})`).join());
  });
}

export function choiceOf(trees: readonly Tree[]): Tree {
  if (trees.length === 1) return trees[0]!;
  const options = merged(trees).flatMap((tree) => partsOf(tree, 'choice').map((each) => partsOf(each, 'sequence')));
  const parts = merged(runsOf(options, (a, b) => isShared(a[0], b[0])).map(factored)).filter(
    (part) => !isNothing(part),
  );
  if (parts.length < 2) return parts[0] ?? setOf([]);
  const size = parts.reduce((sum, part) => sum + part.size + 1, -1);
  return { kind: 'choice', parts, size, mayBeEmpty: parts.some((part) => part.mayBeEmpty) };
}

/** Whether a pattern can match only at the start of the text. */
export function isAnchored(tree: Tree | undefined): boolean {
  if (tree?.kind === 'choice') return tree.parts.every(isAnchored);
  return tree?.kind === 'sequence' ? isAnchored(tree.parts[0]) : tree?.kind === 'edge' && tree.edge === '^';
}
