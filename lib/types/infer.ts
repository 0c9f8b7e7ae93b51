/** The types that a schema in list form describes. */
import type {
  After,
  Alternatives,
  BytesOperator,
  CodeOperator,
  Elements,
  Front,
  Has,
  Known,
  Last,
  List,
  Mutable,
  Operator,
  SecondLast,
  TextOperator,
  WordsOf,
  Wrapper,
} from './words.js';

/**
 * `collected` and `given` are the program side of a collector and a composer; `loose` is all that a composer takes.
 * `accepted` and `composed` are their JSON sides.
 */
export type Side = 'collected' | 'given' | 'loose' | JsonSide;
type JsonSide = 'accepted' | 'composed';
type Input = 'accepted' | 'loose';

interface Context {
  side: Side;
  root: unknown;
  nested: unknown;
  /** Methods that the class has replaced. */
  replaced: unknown;
  coerce: boolean;
}

type Coerced<C extends Context> = Omit<C, 'coerce'> & { coerce: true };
type IfJson<C extends Context, Json, Program> = C['side'] extends JsonSide ? Json : Program;
type Spelling<C extends Context, Also> = [C['side'], C['coerce']] extends [Input, true] ? Also : never;
type Flat<T> = { [Key in keyof T]: T[Key] } & {};

export interface Typed<Data, Json> {
  /** For `Infer` and `InferJson`. It is never set. */
  readonly '~types'?: { readonly data: Data; readonly json: Json } | undefined;
}

type Target<Name, C extends Context> = Name extends keyof C['nested']
  ? C['nested'][Name] extends () => infer Later
    ? NonNullable<Later>
    : C['nested'][Name]
  : unknown;

type TargetValue<T, C extends Context> = '~types' extends keyof T
  ? T extends Typed<infer Data, infer Json>
    ? Known<IfJson<C, Json, Data>>
    : unknown
  : [T, C['side']] extends [{ collect(...values: never): infer Data }, 'collected']
    ? Known<Data>
    : unknown;

type Returned<Words, C extends Context> = [SecondLast<Words>, C['side']] extends [
  (...values: never) => infer Result,
  'collected',
]
  ? Known<Result>
  : unknown;

type MayBeUndefined<T> = unknown extends T ? false : undefined extends T ? true : false;
type Defined<T> = unknown extends T ? unknown : Exclude<T, undefined | void>;

/** `true` is among the results if the schema's key may be left out. */
type IsOptional<S, C extends Context> = S extends readonly [infer Name, ...infer Words]
  ? Name extends C['replaced']
    ? false
    : Name extends 'optional'
      ? [C['side'], Has<Words, '-emitnull'>] extends ['composed', true]
        ? false
        : true
      : Name extends 'default' | 'const'
        ? C['side'] extends Input
          ? true
          : false
        : Name extends 'expr' | 'apply'
          ? MayBeUndefined<Returned<Words, C>> | IsOptional<Last<Words>, C>
          : Name extends Wrapper | Operator | 'view' | 'if' | 'switch'
            ? IsOptional<Last<Words>, C>
            : Name extends Alternatives
              ? IsOptional<Last<Words> extends readonly [infer First, ...List] ? First : never, C>
              : Name extends 'nest'
                ? MayBeUndefined<TargetValue<Target<Last<Words>, C>, C>>
                : false
  : false;

type Renamed<Key, Names> = [Names] extends [never]
  ? Key
  : Names extends List
    ? [After<Names, Key>] extends [never]
      ? Key
      : Names extends readonly [infer From, infer To, ...infer Rest]
        ? From extends Key
          ? To
          : Renamed<Key, Rest>
        : Key
    : Names extends string
      ? Renamed<Key, WordsOf<Names>>
      : Key extends keyof Names
        ? Names[Key]
        : Key;

type Name<Key, Names> = Renamed<Key, Names> & PropertyKey;

type Fields<Table, C extends Context, Names = never> = Table extends string | List
  ? Record<string, unknown>
  : Flat<
      {
        -readonly [Key in keyof Table as true extends IsOptional<Table[Key], C> ? never : Name<Key, Names>]: Value<
          Table[Key],
          C
        >;
      } & {
        -readonly [Key in keyof Table as true extends IsOptional<Table[Key], C> ? Name<Key, Names> : never]?: Value<
          Table[Key],
          C
        >;
      }
    >;

type Row<Table, C extends Context> = Table extends string | List
  ? Record<string, unknown>
  : { -readonly [Key in keyof Table]: Value<Table[Key], C> };

/** The order of an object type's keys is not known, so its values make an array of a union. */
type Cells<Table, C extends Context> = Table extends string
  ? unknown[]
  : Value<Table extends List ? Table[number] : Table[keyof Table], C>[];

type Tuple<Columns, C extends Context> = Columns extends List
  ? { -readonly [Index in keyof Columns]: Value<Columns[Index], C> }
  : unknown[];

type Dictionary<Key, Member, AsMap> = AsMap extends true
  ? Map<Key, Member>
  : [Key] extends [string]
    ? string extends Key
      ? { [key: string]: Member }
      : { [Each in Key]?: Member }
    : { [key: string]: Member };

type Without<Cells, Indices, Seen extends List = []> = Cells extends readonly [infer Cell, ...infer Rest]
  ? [...(`${Seen['length']}` extends Indices ? [] : [Cell]), ...Without<Rest, Indices, [...Seen, Cell]>]
  : Cells;

type Rest<Each, Key> = Each extends List
  ? Without<Each, `${Key & (string | number)}`>
  : Each extends object
    ? Flat<Omit<Each, Key & PropertyKey>>
    : unknown;

type Keyed<Rows, Keys extends List, AsMap> = unknown extends Rows
  ? Dictionary<AsMap extends true ? unknown : string, unknown, AsMap>
  : Rows extends readonly (infer Each)[]
    ? Dictionary<
        [AsMap, Keys] extends [true, readonly [infer Key]] ? (Key extends keyof Each ? Each[Key] : unknown) : string,
        Rest<Each, Keys[number]>,
        AsMap
      >
    : Rows & null;

/** A WORD is itself, unless `-json` or a TYPE stands before it. */
type Constant<Words> =
  Has<Words, '-json'> extends true
    ? unknown
    : SecondLast<Words> extends 'number' | 'literal' | 'array' | 'object' | 'encoded'
      ? unknown
      : Mutable<Last<Words>>;

type OrDefault<Inner, Word> = [Word] extends [Inner] ? Inner : Inner | Word;

type Then<Test, Branch, C extends Context> = Branch extends 'pass' | readonly ['pass']
  ? Value<Test, C>
  : Value<Branch, C>;

type Thens<Cases, C extends Context, Found = never> = Cases extends readonly [infer Test, infer Branch, ...infer More]
  ? Thens<More, C, Found | Then<Test, Branch, C>>
  : Cases extends readonly []
    ? Found
    : unknown;

type Scalars<Words, C extends Context> = {
  boolean:
    | (Has<Words, '-true'> extends true ? true : Has<Words, '-false'> extends true ? false : boolean)
    | Spelling<C, string | 0 | 1>;
  true: true | Spelling<C, string | 1>;
  false: false | Spelling<C, string | 0>;
  integer: (Has<Words, '-big'> extends true ? IfJson<C, number | bigint, bigint> : number) | Spelling<C, string>;
  number: number | Spelling<C, string>;
  string: string | Spelling<C, number>;
  null: null;
  enum: (Last<Words> extends List ? Elements<Last<Words>> : unknown) | Spelling<C, string>;
  encoded: IfJson<C, unknown, string>;
  discard: never;
  pass: never;
  escalate: never;
};

type Containers<Words, C extends Context> = {
  array: Value<Last<Words>, C>[];
  tuple: Tuple<Last<Words>, C>;
  tuples: true extends Has<Words, '-flat'> | IfJson<C, true, false> ? Cells<Last<Words>, C> : Tuple<Last<Words>, C>[];
  duple: IfJson<C, Cells<Last<Words>, C>, Row<Last<Words>, C>>;
  duples: IfJson<C, Cells<Last<Words>, C>, Row<Last<Words>, C>[]>;
  map: Dictionary<Value<SecondLast<Words>, C>, Value<Last<Words>, C>, IfJson<C, false, Has<Words, '-map'>>>;
  object: C['side'] extends JsonSide
    ? Fields<Last<Words>, C>
    : Has<Words, '-values'> extends true
      ? Cells<Last<Words>, C>
      : Fields<Last<Words>, C, After<Words, '-rename'>>;
};

type Controls<Words, C extends Context> = {
  optional: Value<Last<Words>, C> | ([C['side'], Has<Words, '-emitnull'>] extends ['composed', true] ? null : never);
  default: C['side'] extends 'accepted'
    ? Value<Last<Words>, C>
    : OrDefault<Value<Last<Words>, C>, Constant<Front<Words>>>;
  nullable: Value<Last<Words>, C> | null;
  const: C['side'] extends Input ? unknown : Constant<Words>;
  anyof: Last<Words> extends List ? Value<Last<Words>[number], C> : unknown;
  oneof: Controls<Words, C>['anyof'];
  allof: Last<Words> extends readonly [infer First, ...List] ? Value<First, C> : unknown;
  if: Words extends readonly [...List, infer Test, infer Branch, infer Else, infer Null]
    ? Then<Test, Branch, C> | Value<Else | Null, C>
    : unknown;
  switch: Words extends readonly [...List, infer Cases, infer Else, infer Null]
    ? Thens<Cases, C> | Value<Else | Null, C>
    : unknown;
  nest: Last<Words> extends 'self' ? Value<C['root'], C> : Defined<TargetValue<Target<Last<Words>, C>, C>>;
  view: Value<IfJson<C, SecondLast<Words>, Last<Words>>, C>;
  dubious: Value<Last<Words>, C>;
  message: Value<Last<Words>, C>;
  coerce: Value<Last<Words>, Coerced<C>>;
};

/** The program side of an operator, given that of its inner schema. */
type Operated<Name, Words, Inner, C extends Context> = Name extends 'mark'
  ? [Constant<Front<Words>>, Inner]
  : Name extends CodeOperator
    ? Name extends 'lmap'
      ? Defined<Returned<Words, C>>[]
      : Defined<Returned<Words, C>>
    : Name extends 'dictby' | 'dictbyindex'
      ? Keyed<Inner, WordsOf<SecondLast<Words>>, Has<Words, '-map'>>
      : | (null extends Inner ? null : never)
        | ([Name, C['side']] extends ['format', 'loose'] ? number | bigint | List : never)
        | (Name extends TextOperator
            ? string
            : Name extends BytesOperator
              ? Uint8Array
              : Name extends 'datetime'
                ? Date
                : unknown);

type Apply<Name, Words, C extends Context> = Name extends C['replaced']
  ? unknown
  : Name extends Operator
    ? C['side'] extends JsonSide
      ? Value<Last<Words>, C>
      : Operated<Name, Words, Value<Last<Words>, C>, C>
    : Name extends keyof Scalars<Words, C>
      ? Scalars<Words, C>[Name]
      : Name extends keyof Containers<Words, C>
        ? Containers<Words, C>[Name]
        : Name extends keyof Controls<Words, C>
          ? Controls<Words, C>[Name]
          : unknown;

type Value<S, C extends Context> = S extends readonly [infer Name, ...infer Words]
  ? Apply<Name, Words, C>
  : S extends readonly [] | ''
    ? null
    : S extends string
      ? Apply<S, [], C>
      : unknown;

type Root<S, C extends Context> = Value<S, C> | (true extends IsOptional<S, C> ? undefined : never);

/** One side of a schema. What cannot be known is `unknown`. */
export type TypeOf<S, On extends Side, Nested = unknown, Replaced = never> = unknown extends S
  ? unknown
  : Root<S, { side: On; root: S; nested: Nested; replaced: Replaced; coerce: false }>;

/** The program-side type of a collector, a composer, or a schema in list form. */
export type Infer<T> = T extends string | List
  ? TypeOf<T, 'collected'>
  : T extends Typed<infer Data, unknown>
    ? Data
    : unknown;

/** The JSON-side type of a collector, a composer, or a schema in list form. */
export type InferJson<T> = T extends string | List
  ? TypeOf<T, 'accepted'>
  : T extends Typed<unknown, infer Json>
    ? Json
    : unknown;
