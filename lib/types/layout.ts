/** The fields of an `object`, and of what `merge`, `pick`, `omit` and `partial` make of one. */
import type { Borrowed, Defining, Foreign, Laid, MethodOf, Scope, Target, Under, Updated } from './scope.js';
import type { After, Front, Has, Last, List, Or, Pair, PairsOf, Partner, SecondLast, Text, WordsOf } from './words.js';

/** `Fields` has the schemas by JSON key. `Renames` and `Aliases` are unions of pairs, and `Rest` one of schemas. */
export interface Layout<Fields = unknown, Renames = unknown, Aliases = unknown, Rest = unknown> {
  fields: Fields;
  renames: Renames;
  aliases: Aliases;
  rest: Rest;
}

type RestOf<S extends List> =
  (Has<S, '-keep'> extends true ? 'verbatim' : never) | After<S, '-rest'> | (PairsOf<After<S, '-matching'>> & Pair)[1];

export type Listed<S extends List, Fields = Last<S>, Rest = RestOf<S>> = Layout<
  Fields,
  PairsOf<After<S, '-rename'>>,
  PairsOf<After<S, '-alias'>>,
  Rest
>;

type Lent<S, N> = S extends unknown ? Borrowed<S, N> : never;
type Lend<S extends List, Fields, N> = Fields extends string | List
  ? unknown
  : Listed<S, { [Key in keyof Fields]: Borrowed<Fields[Key], N> }, Lent<RestOf<S>, N>>;

/** Of a nested object only the type is known, and not what it renames. */
type FromType<T> = T extends List | Date | Uint8Array | ReadonlyMap<unknown, unknown>
  ? unknown
  : T extends object
    ? Layout<
        { [Key in keyof T as string extends Key ? never : Key]-?: Foreign<T[Key]> },
        never,
        never,
        string extends keyof T ? Foreign<T[string & keyof T]> : never
      >
    : unknown;

type KeysOf<L extends Layout> = Text<keyof L['fields']>;

type Without<L extends Layout, Keys> = Layout<
  { [Key in keyof L['fields'] as Text<Key> extends Keys ? never : Key]: L['fields'][Key] },
  Exclude<L['renames'], [Keys, unknown]>,
  Exclude<L['aliases'], [unknown, Keys]>,
  L['rest']
>;

type Joined<A extends Layout, B extends Layout> = Layout<
  A['fields'] & B['fields'],
  A['renames'] | B['renames'],
  A['aliases'] | B['aliases'],
  B['rest']
>;

type Merged<
  Parts,
  C extends Scope,
  Open,
  Sum extends Layout = Layout<unknown, never, never, never>,
> = Parts extends readonly [infer Part, ...infer More]
  ? LayoutOf<Part, C, Open> extends infer Next extends Layout
    ? Merged<More, C, Open, Joined<Without<Sum, KeysOf<Next>>, Next>>
    : unknown
  : Parts extends readonly []
    ? Sum
    : unknown;

/** A key that is not there must be one that a nested object renames, and then the fields cannot be told. */
type Selected<L, Keys, Method> = L extends Layout
  ? [Keys] extends [KeysOf<L>]
    ? Without<L, Method extends 'pick' ? Exclude<KeysOf<L>, Keys> : Keys>
    : unknown
  : unknown;

type ForUpdates<L, IsDeep, C extends Scope> =
  L extends Layout<infer Fields>
    ? Layout<
        { [Key in keyof Fields]: Updated<IsDeep extends true ? Deepened<Fields[Key], C> : Fields[Key]> },
        L['renames'],
        L['aliases'],
        L['rest']
      >
    : unknown;

type Wrapper =
  'optional' | 'nullable' | 'default' | 'describe' | 'message' | 'secret' | 'coerce' | 'dubious' | '~updated';

interface Deepenings<in out S extends List, in out C extends Scope, in out Open> {
  '?': LayoutOf<S, C> extends infer L extends Layout ? Laid<ForUpdates<L, true, C>> : S;
  define: [...Front<S>, Deepened<Last<S>, Defining<SecondLast<S>, C>, Open>];
  nest: Last<S> extends Open ? unknown : Deepened<Target<Last<S>, C>, C, Open | Last<S>>;
  '~borrowed': Borrowed<Deepened<S[2], Under<S[1], C>, Open>, S[1]>;
  '~foreign': this['?'] extends S ? S : ['anyof', [Foreign<S[1] & (null | undefined)>, this['?']]];
}

/** A field's schema under `partial -deep`: the object that it leads to is partial too. */
type Deepened<S, C extends Scope, Open = never> = unknown extends S
  ? S
  : S extends readonly [Exclude<Wrapper, C['custom']>, ...List]
    ? [...Front<S>, Deepened<Last<S>, C, Open>]
    : S extends List
      ? Deepenings<S, C, Open>[MethodOf<S, C, keyof Deepenings<S, C, Open>>]
      : S;

interface Layouts<in out S extends List, in out C extends Scope, in out Open> {
  '?': unknown;
  object: Has<S, '-values'> extends true ? unknown : Lend<S, Last<S>, C['names']>;
  merge: Merged<Last<S>, C, Open>;
  pick: Selected<LayoutOf<Last<S>, C, Open>, Text<WordsOf<SecondLast<S>>[number]>, S[0]>;
  omit: this['pick'];
  partial: ForUpdates<LayoutOf<Last<S>, C, Open>, Has<S, '-deep'>, C>;
  describe: LayoutOf<Last<S>, C, Open>;
  rules: this['describe'];
  define: LayoutOf<Last<S>, Defining<SecondLast<S>, C>, Open>;
  nest: Last<S> extends Open ? unknown : LayoutOf<Target<Last<S>, C>, C, Open | Last<S>>;
  '~borrowed': LayoutOf<S[2], Under<S[1], C>, Open>;
  '~foreign': FromType<NonNullable<S[1]>>;
  '~laid': S[1];
}

/** The layout that a schema leads to, or `unknown`. */
export type LayoutOf<S, C extends Scope, Open = never> = unknown extends S
  ? unknown
  : S extends List
    ? Layouts<S, C, Open>[MethodOf<S, C, keyof Layouts<S, C, Open>>]
    : unknown;

type Renamed<Table, Renames> = [Renames] extends [never]
  ? Table
  : string extends (Renames & Pair)[number]
    ? string
    : { [Key in keyof Table as Or<Text<Partner<Renames, Key>>, Key>]: Table[Key] };

/** A field with an alias may come under either name. */
type Aliased<Table, Aliases> = [Aliases] extends [never]
  ? Table
  : {
      [Key in keyof Table as Key | Text<Extract<Aliases, [unknown, Text<Key>]>[0]>]: [
        Extract<Aliases, [unknown, Text<Key>]>,
      ] extends [never]
        ? Table[Key]
        : ['optional', '-notnull', Table[Key]];
    };

/** The schemas of the fields, by their keys on a side. */
export type TableOn<L extends Layout, On> = L['fields'] extends string | List
  ? string
  : On extends 'composed'
    ? L['fields']
    : On extends 'accepted'
      ? Aliased<L['fields'], L['aliases']>
      : Renamed<L['fields'], L['renames']>;
