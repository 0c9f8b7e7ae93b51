import type { SchemaError, SchemaErrorCode } from '../errors/classes.js';
import type { Digits } from '../json/numeral.js';
import type { Key } from '../json/value.js';

export type Direction = 'collect' | 'compose';

/** Where a word stands: in a list, in text, or in text inside a list. */
export interface Place {
  readonly keys?: readonly Key[] | undefined;
  readonly source?: string;
  readonly offset?: number;
  /** Where the word ends. */
  readonly end?: number;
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
  /** @internal The name of another schema. */
  name: string;
  /** @internal Choices, or any JSON values. */
  values: readonly unknown[];
  /** @internal Choices in pairs. */
  partners: readonly (readonly [Word, Word])[];
  /** @internal A JSON value; in text, its JSON. */
  json: unknown;
}

export type Kind = keyof KindValues;
export type OptionKind = Kind | 'flag';

/** The types that a WORD in text can be read as. */
export type WordType =
  'null' | 'boolean' | 'number' | 'bigint' | 'string' | 'array' | 'object' | 'map' | 'date' | 'bytes';

/** All that reading, printing and linking need to know of a method. */
export interface Signature {
  readonly args: Readonly<Record<string, Kind>>;
  readonly options: Readonly<Record<string, OptionKind>>;
  readonly unsafe?: boolean;
  readonly dubious?: boolean;
  /** @internal It does just what its one schema does, but for notes and the wording of errors. */
  readonly keepsValue?: boolean;
  /** @internal It has no effects but its hooks, and its code agrees with its step. */
  readonly isBuiltIn?: boolean;
  /** @internal Its table gives names to schemas. */
  readonly defines?: boolean;
  /** @internal It only tests what its last schema gives, and can be put around another one. */
  readonly testsResult?: boolean;
  /** @internal The digits of JSON text that the method cares for. */
  readonly digits?: Digits;
  /** @internal No error may show the values within it. */
  readonly isSecret?: boolean;
  /** @internal Whether it spells one value in two ways, so that a `default` around it holds the program's. */
  readonly spellsTwice?: (node: SchemaNode) => boolean;
  /** @internal For a method that stands for another schema: that one, if it cannot change. */
  readonly leadsTo?: (node: SchemaNode) => SchemaNode | undefined;
}

/** The whole schema that a method was read as part of. Names, options and errors go by it. */
export interface NodeSource {
  readonly direction: Direction;
  readonly tree: SchemaNode;
  readonly skipsNulls: boolean;
  /** Those of its neighbours, and of its `nested` option. */
  readonly names: readonly string[];
  /** The schema in the file of that name, beside this one. */
  neighbour(name: string): SchemaNode | undefined;
  /** The schema that the `nested` option has for a name just now. */
  lookUp(name: string): SchemaNode | undefined;
  /** What the WORD of a `default` around the method is read as. */
  typesGivenBy(node: SchemaNode, word?: string): readonly WordType[];
  /** A SchemaError that names the file, if there is one. */
  error(code: SchemaErrorCode, reason: string, place: Place): SchemaError;
}

/** The names that a `define` gives, within those of the ones around it. */
export interface Definitions {
  readonly table: ReadonlyMap<string, SchemaNode>;
  readonly outer: Definitions | undefined;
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
  /** @internal */
  readonly source: NodeSource;
  /** @internal */
  readonly definitions: Definitions | undefined;
  /** @internal For a node that a method has made: the one that was written. */
  readonly shownAs?: SchemaNode;
}

export function argumentOf<Value>(node: SchemaNode, name: string): Value {
  return node.args.find((argument) => argument.name === name)!.value as Value;
}

export function argumentsOf(node: SchemaNode): Record<string, unknown> {
  const values: Record<string, unknown> = {};
  for (const { name, value } of node.args) values[name] = value;
  return values;
}

export function hasOption(node: SchemaNode, name: string): boolean {
  return node.options.some((option) => option.name === name);
}

export function optionsOf<Value>(node: SchemaNode, name: string): Value[] {
  return node.options.filter((option) => option.name === name).map(({ value }) => value as Value);
}

export function* descendants(node: SchemaNode): Iterable<SchemaNode> {
  for (const pending = [node]; pending.length > 0;) {
    const next = pending.pop()!;
    yield next;
    for (const child of next.children.toReversed()) pending.push(child);
  }
}
