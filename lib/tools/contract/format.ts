/** The stored form of a contract. docs/contracts.md is its reference; a change to it needs a new version. */
import type { Direction } from '../../schema/tree.js';

export const VERSION = 1;
export const DIRECTIONS = ['collect', 'compose'] as const;
export const ROLES: Record<Direction, string> = { collect: 'collector', compose: 'composer' };

export type TypeName =
  'string' | 'number' | 'bigint' | 'boolean' | 'null' | 'date' | 'bytes' | 'unknown' | 'nonnull' | 'opaque' | 'never';

export type Type =
  | TypeName
  | { readonly enum: readonly (string | number | boolean)[] }
  | { readonly bigint: string }
  | { readonly array: Type }
  | { readonly tuple: readonly Member[]; readonly rest?: Type }
  | { readonly object: Table<Member>; readonly keys?: Type; readonly rest?: Type }
  | { readonly map: Type; readonly keys: Type }
  | { readonly anyOf: readonly Type[] }
  | { readonly tolerated: readonly Type[] }
  | { readonly allOf: readonly Type[] }
  | { readonly nest: string };

/** A field, a place in a tuple, or a collector's whole result. */
export type Member = Type | { readonly optional: Type };

export type Table<Each> = Readonly<Record<string, Each>>;

export interface StoredContract extends Record<Direction, Table<Member>> {
  readonly version: typeof VERSION;
  /** What `nest` stands for. These names bind no file. */
  readonly nested: Record<Direction, Table<Type>>;
}
