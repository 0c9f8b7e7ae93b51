/** The type of each method's value. */
import type { Branches, Gap, Keyword, Mask, Returned } from './absence.js';
import type { Layout, LayoutOf, Listed, TableOn } from './layout.js';
import type { Moved } from './moves.js';
import type { Constant, IfJson, IfLoose, Plain, Scalars, Spelled } from './scalars.js';
import type { Coerced, Defining, Foreign, InputSide, JsonSide, Scope, Target, Under } from './scope.js';
import type { Prefixed, Unkeyed } from './rows.js';
import type { After, First, Flat, Front, Has, Last, List, Pair, Present, SecondLast, Text, WordsOf } from './words.js';

// The members of arrays and objects are worked out when they are asked for, so a schema may nest itself within them.

type ArrayOf<S, C extends Scope> = C['side'] extends 'loose' ? readonly Value<S, C>[] : Value<S, C>[];

type Tuple<Columns, C extends Scope, Open> = Columns extends List
  ? C['side'] extends 'loose'
    ? { readonly [Index in keyof Columns]: Value<Columns[Index], C, Open> }
    : { -readonly [Index in keyof Columns]: Value<Columns[Index], C, Open> }
  : ArrayOf<unknown, C>;

/** The order of an object type's keys is not known, so its values make an array of a union. */
type Cells<Table, C extends Scope> = ArrayOf<
  Table extends string ? unknown : Table extends List ? Table[number] : Table[keyof Table],
  C
>;

type Row<Table, C extends Scope> = Table extends string | List
  ? Record<string, unknown>
  : { -readonly [Key in keyof Table]: Value<Table[Key], C> };

type Entries<Key, S, C extends Scope> = [Key] extends [string]
  ? string extends Key
    ? { [key: string]: Value<S, C> }
    : { [Each in Key]?: Value<S, C> }
  : { [key: string]: Value<S, C> };

type Dictionary<Key, S, C extends Scope, AsMap> = C['side'] extends 'loose'
  ? Entries<Key, S, C> | ReadonlyMap<Key, Value<S, C>>
  : IfJson<C, false, AsMap> extends true
    ? Map<Key, Value<S, C>>
    : Entries<Key, S, C>;

type Keyed<Rows, Keys extends List, C extends Scope, AsMap> = unknown extends Rows
  ? Dictionary<unknown, unknown, C, AsMap>
  : Rows extends readonly (infer Each)[]
    ? Dictionary<
        | IfLoose<C, unknown>
        | ([AsMap, Keys] extends [true, readonly [infer Key]]
            ? Key extends keyof Each
              ? Each[Key]
              : unknown
            : string),
        Foreign<Unkeyed<Each, Keys[number]>>,
        C,
        AsMap
      >
    : Rows & (null | undefined);

type Members<Keys, Table, C extends Scope> = {
  -readonly [Key in keyof Keys]: Value<Table[Key & keyof Table], C>;
} & {};

type Fields<Table, C extends Scope> = Table extends string | List
  ? Record<string, unknown>
  : Members<Mask<Table, C>, Table, C>;

// An interface or a class fits no index signature but this one.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type AnyFields = { [key: string]: any };

/** An index signature also binds the listed fields of a literal, so on an input side it has to admit them. */
type WithRest<Own, Rest, C extends Scope> = [Rest] extends [never]
  ? Own
  : [Rest] extends ['verbatim' | readonly ['~borrowed', unknown, 'verbatim']]
    ? Flat<Own & (C['side'] extends 'loose' ? AnyFields : { [key: string]: unknown })>
    : Own & { [key: string]: Value<Rest, C> | (C['side'] extends InputSide | 'given' ? Own[keyof Own] : never) };

type FromLayout<L, C extends Scope> = L extends Layout
  ? WithRest<Fields<TableOn<L, C['side']>, C>, L['rest'], C>
  : unknown;

type ObjectOf<S extends List, C extends Scope> = S['length'] extends 2
  ? Fields<S[1], C>
  : IfJson<C, false, Has<S, '-values'>> extends true
    ? Cells<Last<S>, C>
    : [C['side'], Has<S, '-missing'>] extends ['loose', true]
      ? Partial<FromLayout<Listed<S>, C>>
      : FromLayout<Listed<S>, C>;

type Blank<S extends List, C extends Scope> = C['side'] extends InputSide
  ? Has<S, '-blank'> extends true
    ? ''
    : never
  : never;
type OrWord<Inner, Word> = [Word] extends [Inner] ? Inner : Inner | Word;
type Then<Case, C extends Scope, Open> = Case extends Pair
  ? Value<Case[1] extends Keyword<'pass'> ? Case[0] : Case[1], C, Open>
  : never;

/** Null and absence pass through an operator. */
type Operator<Inner, C extends Scope, Gives, AlsoTakes = never> = C['side'] extends JsonSide
  ? Inner
  : Gives | (null extends Inner ? null : never) | IfLoose<C, AlsoTakes | (undefined extends Inner ? undefined : never)>;

interface Methods<in out S extends List, in out C extends Scope, in out Open> {
  inner: Value<Last<S>, C, Open>;

  array: Has<S, '-prefix'> extends true
    ? Prefixed<Tuple<After<S, '-prefix'>, C, Open>, ArrayOf<Last<S>, C>, After<S, '-min'>, C['side']>
    : ArrayOf<Last<S>, C>;
  tuple: Tuple<Last<S>, C, Open>;
  tuples: IfJson<C, true, Has<S, '-flat'>> extends true ? Cells<Last<S>, C> : ArrayOf<['tuple', Last<S>], C>;
  duple: C['side'] extends JsonSide ? Cells<Last<S>, C> : Row<Last<S>, C>;
  duples: C['side'] extends JsonSide ? Cells<Last<S>, C> : ArrayOf<['duple', Last<S>], C>;
  map: Dictionary<Value<SecondLast<S>, C, Open>, Last<S>, C, Has<S, '-map'>>;
  object: ObjectOf<S, C>;
  merge: FromLayout<LayoutOf<S, C>, C>;
  pick: this['merge'];
  omit: this['merge'];
  partial: this['merge'];

  optional:
    | this['inner']
    | Blank<S, C>
    | (C['side'] extends 'loose'
        ? undefined | (Has<S, '-notnull'> extends true ? never : null)
        : [C['side'], Has<S, '-emitnull'>] extends ['composed', true]
          ? null
          : never);
  default:
    | Blank<S, C>
    | IfLoose<C, null | undefined>
    | (C['side'] extends 'accepted' ? this['inner'] : OrWord<this['inner'], Constant<Front<S>>>);
  nullable: this['inner'] | null | Blank<S, C>;
  anyof: Last<S> extends infer All extends List ? Value<All[number], C, Open> : unknown;
  oneof: this['anyof'];
  allof: Value<First<Last<S>>, C, Open>;
  if: Then<Branches<S>[0], C, Open> | Value<Branches<S>[1 | 2], C, Open>;
  switch: this['if'];
  view: Value<IfJson<C, SecondLast<S>, Last<S>>, C, Open>;
  coerce: Value<Last<S>, Coerced<C>, Open>;
  define: Value<Last<S>, Defining<SecondLast<S>, C>, Open>;
  nest: Last<S> extends Open ? unknown : Value<Target<Last<S>, C>, C, Open | Last<S>>;
  dubious: this['inner'];
  message: this['inner'];
  describe: this['inner'];
  secret: this['inner'];
  rules: this['inner'];

  format: Operator<this['inner'], C, string, Spelled | List>;
  regsub: Operator<this['inner'], C, string, Spelled>;
  stringop: this['regsub'];
  encoding: this['regsub'];
  base64: Operator<this['inner'], C, Uint8Array, string>;
  base32: this['base64'];
  uu: this['base64'];
  hex: this['base64'];
  datetime: Operator<this['inner'], C, Date, Spelled>;
  json: IfJson<C, this['inner'], unknown>;
  split: C['side'] extends JsonSide ? Plain<C>['string'] : ArrayOf<Last<S>, C>;
  mark: IfJson<
    C,
    this['inner'],
    Tuple<[Foreign<Constant<Front<S>>>, Last<S>], C, Open> | IfLoose<C, Operator<this['inner'], C, never>>
  >;
  move: C['side'] extends JsonSide ? this['inner'] : Moved<this['inner'], SecondLast<S>>;
  dictby: C['side'] extends JsonSide ? this['inner'] : Keyed<this['inner'], WordsOf<SecondLast<S>>, C, Has<S, '-map'>>;
  dictbyindex: this['dictby'];
  convert: IfJson<C, false, Has<S, C['side'] extends 'collected' ? '-collect' : '-compose'>> extends true
    ? unknown
    : this['inner'];
  expr: IfJson<C, this['inner'], Present<Returned<S, C>>>;
  apply: this['expr'];
  lmap: Operator<IfJson<C, this['inner'], never>, C, ArrayOf<Foreign<Returned<S, C>>, C>>;

  '~laid': FromLayout<S[1], C>;
  '~borrowed': Value<S[2], Under<S[1], C>, Open>;
  '~foreign': C['side'] extends 'loose' ? S[1] : Present<S[1]>;
  '~updated': this['inner'] | IfLoose<C, undefined> | ('left out' extends Gap<S[1], C> ? null : never);
}

/** A composer discards the word of `-null`. */
type NullWord<Word> = Word | (Word extends string ? never : Text<Word>);

type PlainName = keyof Plain<Scope>;
type ScalarName = keyof Scalars<List, Scope>;
type OtherName = keyof Methods<List, Scope, never>;

/** `Open` are the names that `nest` has followed since the last array or object. To meet one again would never end. */
export type Value<S, C extends Scope, Open = never> = unknown extends S
  ? unknown
  : S extends List
    ? C['side'] extends 'loose'
      ? Applied<S[0], S, C, Open> | NullWord<After<S, '-null'>>
      : Applied<S[0], S, C, Open>
    : Applied<S, [S], C, never>;

type Applied<Name, S extends List, C extends Scope, Open> = Name extends C['custom']
  ? unknown
  : Name extends PlainName
    ? Plain<C>[Name]
    : Name extends OtherName
      ? Methods<S, C, Open>[Name]
      : Name extends ScalarName
        ? Scalars<S, C>[Name]
        : S extends readonly []
          ? null
          : unknown;
