/** What `lint` knows about particular methods. Only the tool imports this folder, so it stays out of the main entry. */
import type { Argument, Place, SchemaNode } from '../../schema/tree.js';
import type { Shapes } from '../../shape/describer.js';
import type { Shape } from '../../shape/shape.js';

export type WarningCode =
  | 'LOST_ESCAPE'
  | 'FOREIGN_SYNTAX'
  | 'STRAY_CHARACTER'
  | 'SUSPECT_PATTERN'
  | 'SUSPECT_FORMAT'
  | 'SUSPECT_ZONE'
  | 'SUSPECT_RULE'
  | 'UNFIT_DEFAULT'
  | 'ACCEPTS_NOTHING'
  | 'UNREACHABLE'
  | 'NO_EFFECT'
  | 'DATA_DROPPED'
  | 'UNKNOWN_NAME';

/** One use of a method, as its advice sees it. */
export interface Inspection {
  readonly node: SchemaNode;
  /** The methods around it, from the inside out. */
  readonly around: readonly SchemaNode[];
  readonly isCollecting: boolean;
  /** A place gets only its first warning. Without `where`, it is that of the method's name. */
  warn(code: WarningCode, message: string, where?: { readonly place: Place }): void;
  /** The name that the package has for a node's method. Undefined for a custom one. */
  methodOf(node: SchemaNode | undefined): string | undefined;
  /** Once the time for proofs is used up, any schema may do anything. */
  shapesOf(node: SchemaNode): Shapes;
  /** True only where that is proven. */
  isEmpty(shape: Shape): boolean;
  /** Whether the schema has drawn a warning, which may well be the cause of what else is wrong. */
  isFaulted(node: SchemaNode): boolean;
  /** What a collector's part makes of JSON text. Undefined if that would run code, or there is no telling. */
  collect(node: SchemaNode, json: string): { readonly value: unknown } | { readonly reason: string } | undefined;
}

export type Advice = (it: Inspection) => void;

export function given(node: SchemaNode, name: string): Argument | undefined {
  return node.args.find((each) => each.name === name) ?? node.options.find((each) => each.name === name);
}

/** A spelling that gives a mistake away, and what to say of it. */
export type Slip = readonly [sign: RegExp, code: WarningCode, message: string];

export function firstSlip(
  it: Inspection,
  slips: readonly Slip[],
  text: string,
  where: { readonly place: Place },
): void {
  const slip = slips.find(([sign]) => sign.test(text));
  if (slip) it.warn(slip[1], slip[2], where);
}

const indexes = new WeakMap<SchemaNode, ReadonlyMap<SchemaNode, number>>();

export function indexIn(outer: SchemaNode, part: SchemaNode): number {
  if (!indexes.has(outer)) indexes.set(outer, new Map(outer.children.map((child, index) => [child, index])));
  return indexes.get(outer)!.get(part)!;
}

/** Whether a schema only decides something, so that nobody sees what it gives. */
export function isOnlyTested({ node, around, methodOf }: Inspection): boolean {
  return around.some((outer, level) => {
    const part = around[level - 1] ?? node;
    const index = indexIn(outer, part);
    const isTest =
      methodOf(outer) === 'if'
        ? index === 0
        : methodOf(outer) === 'switch' && index % 2 === 0 && index < outer.children.length - 2;
    if (isTest) return methodOf(outer.children[index + 1]) !== 'pass';
    return (
      methodOf(outer) === 'not' ||
      (methodOf(outer) === 'allof' && index > 0) ||
      given(outer, '-contains')?.value === part
    );
  });
}
