import type { Key } from '../json/value.js';

export type Direction = 'collect' | 'compose';

/** Where a word stands: in a list, in text, or in text inside a list. */
export interface Place {
  readonly keys?: readonly Key[] | undefined;
  readonly source?: string;
  readonly offset?: number;
}

/** JavaScript as text, or a function. */
export type HookCode = string | ((...values: never[]) => unknown);

export type Word = null | boolean | number | bigint | string;

/** What an argument of each kind is, once it is read. */
export interface KindValues {
  text: string;
  integer: number | bigint;
  number: number | bigint;
  /** A WORD: any value. */
  value: unknown;
  /** A WORD that takes the type of the method's schema, and xjson.tcl's TYPE when composing. */
  constant: unknown;
  words: readonly string[];
  /** Words typed as by `const`. */
  choices: readonly Word[];
  pairs: readonly (readonly [string, string])[];
  expression: HookCode;
  body: HookCode;
  schema: SchemaNode;
  schemas: readonly SchemaNode[];
  cases: readonly (readonly [test: SchemaNode, then: SchemaNode])[];
  fields: readonly (readonly [key: string, schema: SchemaNode])[];
}

export type Kind = keyof KindValues;
export type OptionKind = Kind | 'flag';

export type Shape = 'null' | 'boolean' | 'number' | 'bigint' | 'string' | 'array' | 'object' | 'map' | 'date' | 'bytes';

/** All that reading and printing need to know of a method. */
export interface Signature {
  readonly args: Readonly<Record<string, Kind>>;
  readonly options: Readonly<Record<string, OptionKind>>;
  readonly unsafe?: boolean;
  readonly dubious?: boolean;
  /** @internal The types that the method gives, for `default` to read its word by. */
  readonly gives?: (node: SchemaNode, direction: Direction) => readonly Shape[];
}

export interface Argument {
  readonly name: string;
  readonly kind: OptionKind;
  readonly value: unknown;
  readonly place: Place;
}

/** One method in a checked schema. */
export interface SchemaNode {
  readonly name: string;
  /** @internal */
  readonly signature: Signature;
  /** @internal In the order given. */
  readonly options: readonly Argument[];
  /** @internal */
  readonly args: readonly Argument[];
  /** @internal Every schema among the options and arguments. */
  readonly children: readonly SchemaNode[];
  /** @internal */
  readonly trusted: boolean;
  /** @internal */
  readonly place: Place;
}

export function argumentOf<Value>(node: SchemaNode, name: string): Value {
  return node.args.find((argument) => argument.name === name)!.value as Value;
}

export function hasOption(node: SchemaNode, name: string): boolean {
  return node.options.some((option) => option.name === name);
}

export function optionsOf<Value>(node: SchemaNode, name: string): Value[] {
  return node.options.filter((option) => option.name === name).map(({ value }) => value as Value);
}

export function shapesOf(node: SchemaNode | undefined, direction: Direction): readonly Shape[] {
  return node?.signature.gives?.(node, direction) ?? [];
}

export function* descendants(node: SchemaNode): Iterable<SchemaNode> {
  for (const pending = [node]; pending.length > 0;) {
    const next = pending.pop()!;
    yield next;
    for (const child of next.children.toReversed()) pending.push(child);
  }
}
