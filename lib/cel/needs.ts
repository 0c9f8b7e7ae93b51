/** Which parts of `self` an expression looks at, so that no others have to be made ready for it. */
import { interned } from './kinds.js';
import type { Tree } from './parse.js';

export class Need {
  /** All of the value, at any depth. */
  isWhole = false;
  readonly fields = new Map<string, Need>();
  /** Of each element of a list. Of a map, it asks for all the keys. */
  each: Need | undefined = undefined;
}

type Scope = ReadonlyMap<string, Need | undefined>;

/** Gives the part of `self` that the tree stands for, if it is one. */
function trace({ kind, name, args }: Tree, scope: Scope): Need | undefined {
  if (kind === 'name') return scope.get(name);
  const [first, variable, ...bodies] = args;
  if (kind !== 'field' && kind !== 'has' && kind !== 'loop' && !/^\.?size$/.test(name)) {
    for (const arg of args) use(arg, scope);
    return undefined;
  }
  const owner = trace(first!, scope);
  if (kind === 'field' || kind === 'has') {
    if (owner && !owner.fields.has(name)) owner.fields.set(interned(name), new Need());
    return kind === 'has' ? undefined : owner?.fields.get(name);
  }
  const each = owner && (owner.each ??= new Need());
  for (const body of bodies) use(body, new Map(scope).set(variable!.name, each));
  return name === '.filter' ? owner : undefined;
}

function use(tree: Tree, scope: Scope): void {
  const need = trace(tree, scope);
  if (need) need.isWhole = true;
}

export function needOf(trees: readonly Tree[]): Need {
  const self = new Need();
  for (const tree of trees) use(tree, new Map([['self', self]]));
  return self;
}
