/** Taking a schema in list form apart, at the type level. Arguments are the last words of a list. */

export type TextOperator = 'format' | 'regsub' | 'stringop' | 'encoding';
export type BytesOperator = 'base64' | 'base32' | 'uu' | 'hex';
export type CodeOperator = 'expr' | 'apply' | 'lmap';
export type Operator =
  TextOperator | BytesOperator | CodeOperator | 'datetime' | 'json' | 'mark' | 'dictby' | 'dictbyindex';
export type Wrapper = 'optional' | 'default' | 'nullable' | 'dubious' | 'coerce' | 'message';
export type Alternatives = 'anyof' | 'oneof' | 'allof';

export type MethodName =
  | (
      | 'boolean'
      | 'true'
      | 'false'
      | 'integer'
      | 'number'
      | 'string'
      | 'null'
      | 'enum'
      | 'verbatim'
      | 'decoded'
      | 'encoded'
    )
  | ('array' | 'tuples' | 'duples' | 'tuple' | 'duple' | 'map' | 'object')
  | ('const' | 'discard' | 'not' | 'if' | 'switch' | 'pass' | 'escalate' | 'nest' | 'view')
  | Wrapper
  | Alternatives
  | Operator;

export type List = readonly unknown[];

// Hooks in a list get `any`, because their values' types depend on the very list that is being inferred.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Hook = (...values: any[]) => unknown;

/** As wide as `unknown`, but it keeps literals literal and gives hooks their parameters. */
export type Words =
  string | Hook | readonly Words[] | { readonly [key: string]: Words } | NonNullable<unknown> | null | undefined;

export type Last<L> = L extends readonly [...List, infer Word] ? Word : unknown;
export type Front<L> = L extends readonly [...infer Words, unknown] ? Words : [];
export type SecondLast<L> = Last<Front<L>>;

export type Has<L, Option> = L extends readonly [infer Word, ...infer Rest]
  ? [Word] extends [Option]
    ? true
    : Has<Rest, Option>
  : false;
export type After<L, Option> = L extends readonly [infer Word, ...infer Rest]
  ? [Word] extends [Option]
    ? Rest[0]
    : After<Rest, Option>
  : never;

export type Elements<L> = L extends List ? L[number] : never;

/** The words of a list, or of plain text. */
export type WordsOf<W> = W extends List
  ? W
  : W extends `${infer First} ${infer Rest}`
    ? [First, ...WordsOf<Rest>]
    : [W];

export type Mutable<W> = W extends Date | Uint8Array | ReadonlyMap<unknown, unknown>
  ? W
  : W extends object
    ? { -readonly [Key in keyof W]: Mutable<W[Key]> }
    : W;

export type Known<T> = 0 extends 1 & T ? unknown : T;

type Children<S> = S extends readonly [infer Name, ...infer Rest]
  ? Name extends Wrapper | Operator | 'array' | 'not'
    ? Last<Rest>
    : Name extends 'object' | 'duple' | 'duples'
      ? Last<Rest> extends infer Fields extends Record<string, unknown>
        ? Fields[keyof Fields]
        : never
      : Name extends Alternatives | 'tuple' | 'tuples'
        ? Elements<Last<Rest>>
        : Name extends 'map' | 'view'
          ? Last<Rest> | SecondLast<Rest>
          : Name extends 'if' | 'switch'
            ? | Last<Rest>
              | SecondLast<Rest>
              | (Name extends 'if'
                  ? Last<Front<Front<Rest>>> | SecondLast<Front<Front<Rest>>>
                  : Elements<Last<Front<Front<Rest>>>>)
            : never
  : never;

type Unlisted<Name, Names> = Name extends string ? (string extends Name ? never : Exclude<Name, Names>) : never;

type OwnTypo<S, Names> = S extends readonly [infer Name, ...List]
  ? Unlisted<Name, Names>
  : S extends '' | `${string}${' ' | '\n' | '\t' | '{' | '"'}${string}`
    ? never
    : Unlisted<S, Names>;

type Literal<S> = S extends unknown ? (unknown extends S ? never : S) : never;

/** The method names in a schema that are not among `Names`. It goes level by level, so depth costs the compiler nothing. */
export type Typos<S, Names, Found = never> = [Literal<S>] extends [never]
  ? Found
  : Typos<Children<Literal<S>>, Names, Found | OwnTypo<Literal<S>, Names>>;

export type Spelled<S, Names> = [Typos<S, Names>] extends [never] ? unknown : { 'unknown method': Typos<S, Names> };
