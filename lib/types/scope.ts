/** What a schema's types depend on besides the schema: the side, and what its names stand for. */
import type { Known, List, PairsOf, Partner, Text } from './words.js';

/**
 * `collected` and `given` are the program side of a collector and a composer; `loose` is all that a composer takes.
 * `accepted` and `composed` are their JSON sides.
 */
export type Side = 'collected' | 'given' | 'loose' | JsonSide;
export type JsonSide = 'accepted' | 'composed';
export type InputSide = 'accepted' | 'loose';

/** The tables of `define`, innermost first, then the root and the option `nested`. */
export interface Names<Tables extends List = List, Root = unknown, Nested = unknown> {
  tables: Tables;
  root: Root;
  nested: Nested;
}

/** Schemas that nest nothing share one scope, and with it all that the compiler has worked out for their parts. */
export interface Scope<On = Side, Known extends Names = Names, Custom = unknown, Coerce = boolean> {
  side: On;
  names: Known;
  /** Methods that the class has added or replaced. */
  custom: Custom;
  coerce: Coerce;
}

export type Outermost<On, Custom, Root = unknown, Nested = unknown> = Scope<On, Names<[], Root, Nested>, Custom, false>;
export type Coerced<C extends Scope> = Scope<C['side'], C['names'], C['custom'], true>;
export type Under<N, C extends Scope> = Scope<C['side'], N extends Names ? N : never, C['custom'], C['coerce']>;

type WithTables<Tables extends List, C extends Scope> = Names<Tables, C['names']['root'], C['names']['nested']>;
export type Defining<Table, C extends Scope> = Under<WithTables<[Table, ...C['names']['tables']], C>, C>;

/** The name of a schema's method, or '?' if it is none that the compiler knows. */
export type MethodOf<S, C extends Scope, Methods> = S extends readonly [infer Name, ...List]
  ? Name extends C['custom']
    ? '?'
    : Name extends Methods
      ? Name
      : '?'
  : '?';

export interface Typed<Data, Json> {
  /** For `Infer` and `InferJson`. It is never set. */
  readonly '~types'?: { readonly data: Data; readonly json: Json } | undefined;
}

/** One side of what `nested` has under a name. */
export type NestedType<Name, Nested, On> = Name extends keyof Nested
  ? Nested[Name] extends () => infer Later
    ? SideOf<NonNullable<Later>, On>
    : SideOf<Nested[Name], On>
  : unknown;

type SideOf<T, On> = [T, On] extends [{ compose(data: infer Data): unknown }, 'loose']
  ? Known<Data>
  : '~types' extends keyof T
    ? T extends Typed<infer Data, infer Json>
      ? Known<On extends JsonSide ? Json : Data>
      : unknown
    : [T, On] extends [{ collect(...values: never): infer Data }, 'collected']
      ? Known<Data>
      : unknown;

// The types have a few methods of their own, whose names no class can have.

/** A schema that keeps the names of the place where it was written. */
export type Borrowed<S, N> = readonly ['~borrowed', N, S];
/** A schema of which only the type is known. */
export type Foreign<Type> = readonly ['~foreign', Type];
/** A field of `partial`. */
export type Updated<S> = readonly ['~updated', S];
/** An object by its layout. */
export type Laid<L> = readonly ['~laid', L];

type Defined<Table, Name> = Table extends string | List
  ? Partner<PairsOf<Table extends List ? Table : string[]>, Name>
  : Name extends keyof Table
    ? Table[Name]
    : Partner<PairsOf<Table>, Name>;

/** What `nest` hands over to. */
export type Target<Name, C extends Scope, Tables = C['names']['tables']> = string extends Name
  ? unknown
  : Tables extends [infer Table, ...infer Outer]
    ? [Defined<Table, Name>] extends [never]
      ? Target<Name, C, Outer>
      : Borrowed<Defined<Table, Name>, WithTables<Tables, C>>
    : Name extends 'self'
      ? Borrowed<C['names']['root'], WithTables<[], C>>
      : Foreign<NestedType<Text<Name>, C['names']['nested'], C['side']>>;
