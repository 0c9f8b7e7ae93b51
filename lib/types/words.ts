/** Taking a schema in list form apart, at the type level. Arguments are the last words of a list. */

export type List = readonly unknown[];

// Hooks in a list get `any`, because their values' types depend on the very list that is being inferred.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Hook = (...values: any[]) => unknown;

/** As wide as `unknown`, but it keeps literals literal and gives hooks their parameters. */
export type Words =
  string | Hook | readonly Words[] | { readonly [key: string]: Words } | NonNullable<unknown> | null | undefined;

/** A schema in either spelling. A helper that takes `<const S extends Schema>` keeps the types of what it is given. */
export type Schema = string | readonly Words[];

export type Last<L> = L extends readonly [...List, infer Word] ? Word : unknown;
export type SecondLast<L> = L extends readonly [...List, infer Word, unknown] ? Word : unknown;
export type Front<L> = L extends readonly [...infer Words, unknown] ? Words : [];
export type Tail<L> = L extends readonly [unknown, ...infer Rest] ? Rest : [];
export type First<L> = L extends readonly [infer Word, ...List] ? Word : unknown;

/** The words from each use of an option on. */
type Uses<L, Option, Found = never> = L extends readonly [infer Word, ...infer Rest]
  ? [Word] extends ['--']
    ? Found
    : Uses<Rest, Option, [Word] extends [Option] ? Found | Rest : Found>
  : Found;

/** The values that an option is given. Few schemas have any one option, so a glance comes before the search. */
export type After<L extends List, Option> = Option extends L[number] ? First<Uses<L, Option>> : never;
export type Has<L extends List, Option> = Option extends L[number]
  ? [Uses<L, Option>] extends [never]
    ? false
    : true
  : false;

export type Text<Word> = Word extends string | number | bigint | boolean ? `${Word}` : string;

type Split<Line> = Line extends `${infer Word} ${infer Rest}`
  ? [...Split<Word>, ...Split<Rest>]
  : Line extends ''
    ? []
    : [Line];

/** The words of a list, or of plain text. Text with quotes or line ends is not read. */
export type WordsOf<W> = W extends List
  ? W
  : W extends `${string}${'{' | '"' | '\\' | '\n' | '\t'}${string}`
    ? string[]
    : string extends W
      ? string[]
      : Split<W>;

type InPairs<L, Found = never> = L extends readonly [infer Left, infer Right, ...infer Rest]
  ? InPairs<Rest, Found | [Left, Right]>
  : L extends readonly [unknown?]
    ? Found
    : Found | [L[number & keyof L], L[number & keyof L]];

export type Pair = [unknown, unknown];

/** The pairs of an object or a flat list, as a union. */
export type PairsOf<Table> = Table extends string | List
  ? InPairs<WordsOf<Table>>
  : { [Key in keyof Table]-?: [Text<Key>, Table[Key]] }[keyof Table];

/** What stands beside a key in a union of pairs. */
export type Partner<Pairs, Key> = Pairs extends Pair ? (Text<Key> extends Text<Pairs[0]> ? Pairs[1] : never) : never;

export type Mutable<W> = W extends Date | Uint8Array | ReadonlyMap<unknown, unknown>
  ? W
  : W extends object
    ? { -readonly [Key in keyof W]: Mutable<W[Key]> }
    : W;

/** Nothing, but not before the compiler knows the type. A schema that waits for a type parameter waits as a whole. */
export type Await<T, Depth extends List = []> = unknown extends T
  ? never
  : [T] extends [string | number]
    ? never
    : Depth['length'] extends 8
      ? never
      : Await<Contents<T>, [...Depth, 0]>;
type Contents<T> = T extends (...values: never) => infer Result
  ? Wait<Result>
  : T extends List
    ? T[number]
    : T extends { readonly [key: string]: unknown }
      ? T[keyof T]
      : never;
/** The same, for the type itself but not its members. */
export type Wait<T> = T extends unknown ? never : never;

export type Known<T> = 0 extends 1 & T ? unknown : T;
export type Present<T> = unknown extends T ? unknown : Exclude<T, undefined | void>;
export type Or<T, Otherwise> = [T] extends [never] ? Otherwise : T;
export type Flat<T> = { [Key in keyof T]: T[Key] } & {};
export type AllOf<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;
