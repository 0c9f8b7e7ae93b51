/** What `move` does to a type. */
import type { Flat, List, Or, Pair, PairsOf, Present, WordsOf } from './words.js';

type Replaced<Key, From extends string, To extends string> = Key extends `${infer Before}${From}${infer Behind}`
  ? `${Before}${To}${Replaced<Behind, From, To>}`
  : Key & string;
type Unescaped<Key> = Replaced<Replaced<Key, '~1', '/'>, '~0', '~'>;

/** The keys of a JSON Pointer. */
type Path<Pointer> = Pointer extends `/${infer Key}/${infer Rest}`
  ? [Unescaped<Key>, ...Path<`/${Rest}`>]
  : Pointer extends `/${infer Key}`
    ? [Unescaped<Key>]
    : [];

/** What a path leads to. `undefined` is among it if that may be missing. */
type At<T, Keys> = Keys extends [infer Key, ...infer Rest]
  ? unknown extends T
    ? unknown
    : T extends object
      ? Key extends keyof T
        ? At<T[Key], Rest> | (string extends keyof T ? (T extends Record<Key, unknown> ? never : undefined) : never)
        : undefined
      : undefined
  : T;

/** Whether a path leads through objects whose fields are known. */
type IsPlain<T, Keys> = Keys extends [infer Key, ...infer Rest]
  ? unknown extends T
    ? false
    : T extends List | ReadonlyMap<unknown, unknown>
      ? false
      : Key extends keyof T
        ? IsPlain<T[Key], Rest>
        : true
  : true;

// The key of an index signature is on no path.
type Below<Paths, Key> = string extends Key ? never : Paths extends [Key, ...infer Rest] ? Rest : never;

/** Whether a field is gone, may be gone or stays, once the paths below it are taken out. */
type Fate<T, Paths> = [Paths] extends [never]
  ? 'stays'
  : [] extends Paths
    ? 'gone'
    : T extends object
      ? [keyof Taken<T, Paths>] extends [never]
        ? NonNullable<unknown> extends T
          ? 'may go'
          : 'gone'
        : NonNullable<unknown> extends Taken<T, Paths>
          ? 'may go'
          : 'stays'
      : T extends undefined
        ? never
        : 'stays';

type Taken<T, Paths> = [Paths] extends [never]
  ? T
  : T extends object
    ? Flat<
        {
          [Key in keyof T as [Fate<T[Key], Below<Paths, Key>>] extends ['stays'] ? Key : never]: Taken<
            T[Key],
            Below<Paths, Key>
          >;
        } & {
          [Key in keyof T as [Fate<T[Key], Below<Paths, Key>>] extends ['stays'] | ['gone'] ? never : Key]?: Taken<
            T[Key],
            Below<Paths, Key>
          >;
        }
      >
    : T;

/** A delivery is a path and the type that arrives there. */
type Delivery = [List, unknown];
type Onward<D, Key> = string extends Key
  ? never
  : D extends [[Key, ...infer Rest], infer Value]
    ? [Rest, Value]
    : never;
type Certain<D> = D extends Delivery ? (undefined extends D[1] ? never : D[0][0]) : never;
type Field<T, Key> = Key extends keyof T
  ? string extends keyof T
    ? T extends Record<Key, unknown>
      ? T[Key]
      : undefined
    : T[Key]
  : undefined;

type Arrived<Old, D> = [D] extends [never]
  ? Old
  : [D] extends [[[], unknown]]
    ? (undefined extends (D & Delivery)[1] ? Old : never) | (D & Delivery)[1]
    : PutInto<undefined extends Old ? Or<Partial<NonNullable<Old>>, unknown> : Old, D>;

type PutInto<T, D> = T extends unknown ? Filled<T, D> : never;
type Filled<
  T,
  D,
  Keys = T & { [Key in (D & Delivery)[0][0] & string]?: unknown } & Record<Certain<D> & string, unknown>,
> = {
  [Key in keyof Keys]: [Onward<D, Key>] extends [never] ? Keys[Key] : Arrived<Field<T, Key>, Onward<D, Key>>;
} & {};

type Deliveries<T, Moves> = Moves extends Pair
  ? [At<T, Path<Moves[0]>>] extends [undefined]
    ? never
    : [Path<Moves[1]>, At<T, Path<Moves[0]>>]
  : never;

/** Does moves that do not depend on each other. */
type MovedAtOnce<T, Moves extends Pair> = unknown extends T
  ? unknown
  : string extends Moves[number]
    ? unknown
    : false extends IsPlain<T, Path<'' extends Moves[0] ? '' : Moves[number]>>
      ? unknown
      : T extends null | undefined
        ? T
        : '' extends Moves[0]
          ? Arrived<undefined, Deliveries<T, Moves>>
          : '' extends Moves[1]
            ? Present<At<T, Path<Moves[0]>>> | (undefined extends At<T, Path<Moves[0]>> ? T : never)
            : T extends object
              ? PutInto<Taken<T, Path<Moves[0]>>, Deliveries<T, Moves>>
              : T;

type MovedInTurn<T, Words> = Words extends readonly [infer From, infer To, ...infer Rest]
  ? MovedInTurn<MovedAtOnce<T, [From, To]>, Rest>
  : Words extends readonly []
    ? T
    : unknown;

type Within<Pointer> = Pointer | `${Pointer & string}/${string}`;
type Clashes<Moves extends Pair, Others extends Pair = Moves> = Moves extends unknown
  ? Extract<Exclude<Others, Moves>[number], Within<Moves[number]>>
  : never;

/** A type has no order of keys, so a table whose moves build on each other gives `unknown`. */
export type Moved<T, Table> = Table extends string | List
  ? MovedInTurn<T, WordsOf<Table>>
  : [Clashes<Extract<PairsOf<Table>, Pair>>] extends [never]
    ? MovedAtOnce<T, Extract<PairsOf<Table>, Pair>>
    : unknown;
