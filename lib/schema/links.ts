/** How schemas lead to each other, and what follows from that for a part of one. */
import { Digits } from '../json/numeral.js';
import type { Argument, SchemaNode } from './tree.js';

/** What holds for a method together with all that it holds or leads to. */
export interface Traits {
  /** Methods and options, if each link were replaced by its target. Infinity with a cycle, or an open name. */
  readonly size: number;
  readonly digits: Digits;
  readonly hasSecret: boolean;
  /** Code that is not ours may run. */
  readonly hasEffects: boolean;
  /** It nests a name that is looked up each time. */
  readonly isOpen: boolean;
}

// A longer chain of links is taken for a cycle, which is always safe.
const DEEPEST = 300;
// A target up to this size is built in the place of its link.
const LARGEST_INLINED = 200;

/** The name that a method such as `nest` hands over to. */
export function nameOf(node: SchemaNode): Argument | undefined {
  return node.args.find(({ kind }) => kind === 'name');
}

/** The schema that a name means for good: a definition around it, the schema itself, or a file beside it. */
export function linkedTo(node: SchemaNode, name: string): SchemaNode | undefined {
  for (let { definitions } = node; definitions; definitions = definitions.outer) {
    if (definitions.table.has(name)) return definitions.table.get(name);
  }
  return name === 'self' ? node.source.tree : node.source.neighbour(name);
}

/** Every name that a method could nest, for "did you mean". */
export function namesAt(node: SchemaNode): string[] {
  const tables = [];
  for (let { definitions } = node; definitions; definitions = definitions.outer)
    tables.push([...definitions.table.keys()]);
  return [...tables.flat(), 'self', ...node.source.names];
}

const targets = new WeakMap<SchemaNode, SchemaNode | undefined>();

/** The one schema that a method stands for, if it does. */
export function targetOf(node: SchemaNode): SchemaNode | undefined {
  const { leadsTo } = node.signature;
  if (leadsTo && !targets.has(node)) targets.set(node, leadsTo(node));
  return leadsTo && targets.get(node);
}

/** The schemas that may run within a method. */
function partsOf(node: SchemaNode): readonly SchemaNode[] {
  const target = targetOf(node);
  return target ? [target] : node.children;
}

const isOpenName = (node: SchemaNode): boolean => nameOf(node) !== undefined && !targetOf(node);

/** A method and all that may run within it, each once. With `looksUp`, open names count as they are now. */
export function reachedFrom(root: SchemaNode, looksUp = false): Set<SchemaNode> {
  const nodes = new Set([root]);
  for (const node of nodes) {
    for (const part of partsOf(node)) nodes.add(part);
    const found = looksUp && isOpenName(node) && node.source.lookUp(nameOf(node)!.value as string);
    if (found) nodes.add(found);
  }
  return nodes;
}

const isCode = ({ kind }: Argument): boolean => kind === 'expression' || kind === 'body';

const lengthOf = (sum: number, { value }: Argument): number =>
  sum + (typeof value === 'string' ? value.length / 16 : Array.isArray(value) ? value.length : 0);

/** A method and each option count as one. Long lists and texts count too, since each copy that is built reads them. */
export function ownSize({ args, options }: SchemaNode): number {
  return 1 + options.length + (options.reduce(lengthOf, args.reduce(lengthOf, 0)) >> 5);
}

function ownTraits(node: SchemaNode): Traits {
  const isOpen = isOpenName(node);
  const { digits = Digits.none, isSecret = false } = node.signature;
  return {
    size: isOpen ? Infinity : ownSize(node),
    digits: isOpen ? Digits.all : digits,
    hasSecret: isSecret,
    hasEffects: isOpen || !node.signature.isBuiltIn || node.options.some(isCode) || node.args.some(isCode),
    isOpen,
  };
}

function together(a: Traits, b: Traits): Traits {
  return {
    size: a.size + b.size,
    digits: a.digits > b.digits ? a.digits : b.digits,
    hasSecret: a.hasSecret || b.hasSecret,
    hasEffects: a.hasEffects || b.hasEffects,
    isOpen: a.isOpen || b.isOpen,
  };
}

const known = new WeakMap<SchemaNode, Traits>();
const underWay = new Set<SchemaNode>();
const ofCycles = new WeakMap<object, Traits>();

/** What a cycle holds is not known while it is gone through, so it gets the traits of the whole schema that it is in. */
function cycleTraits({ source }: SchemaNode): Traits {
  if (!ofCycles.has(source)) {
    ofCycles.set(source, { ...Array.from(reachedFrom(source.tree), ownTraits).reduce(together), size: Infinity });
  }
  return ofCycles.get(source)!;
}

export function traitsOf(node: SchemaNode): Traits {
  if (node.children.length === 0 && !node.signature.leadsTo) return ownTraits(node);
  let traits = known.get(node);
  if (traits) return traits;
  if (underWay.has(node) || underWay.size > DEEPEST) return together(cycleTraits(node), ownTraits(node));
  underWay.add(node);
  try {
    traits = ownTraits(node);
    for (const part of partsOf(node)) traits = together(traits, traitsOf(part));
  } finally {
    underWay.delete(node);
  }
  known.set(node, traits);
  return traits;
}

export function isSmall(node: SchemaNode): boolean {
  return traitsOf(node).size <= LARGEST_INLINED;
}

const calling = new WeakMap<SchemaNode, boolean>();

/** Whether it holds a link that can lead to more work than its own size tells. */
export function holdsCall(node: SchemaNode): boolean {
  if (node.signature.leadsTo) return !isSmall(node);
  if (node.children.length === 0) return false;
  if (!calling.has(node)) calling.set(node, node.children.some(holdsCall));
  return calling.get(node)!;
}
