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
