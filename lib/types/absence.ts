/** Whether a field's key may be missing: from the input, or from the result. */
import type { Defining, InputSide, Scope, Target, Under } from './scope.js';
import type { MethodName } from './signatures.js';
import type { First, Has, Known, Last, List, PairsOf, SecondLast } from './words.js';

/** The methods that are absent where their last argument is. */
type Transparent =
  | ('nullable' | 'dubious' | 'coerce' | 'message' | 'describe' | 'secret' | 'rules' | 'convert' | 'move')
  | ('format' | 'regsub' | 'stringop' | 'encoding' | 'base64' | 'base32' | 'uu' | 'hex' | 'datetime')
  | ('json' | 'mark' | 'dictby' | 'dictbyindex' | 'lmap');

/** The result of a collector's hook that is a function. */
export type Returned<S, C extends Scope> = [SecondLast<S>, C['side']] extends [
  (...values: never) => infer Result,
  'collected',
]
  ? Known<Result>
  : unknown;

/** The pairs of TEST and THEN, then ELSE and NULL, of `if` and `switch`. */
export type Branches<S> = S extends readonly ['if', ...List, infer Test, infer Then, infer Else, infer Null]
  ? [[Test, Then], Else, Null]
  : S extends readonly ['switch', ...List, infer Cases extends List, infer Else, infer Null]
    ? [PairsOf<Cases>, Else, Null]
    : [[unknown, unknown], unknown, unknown];

export type Keyword<Name> = Name | readonly [Name];

/** `unknown` holds undefined as it is, so only a composer's input has a need to know. */
type Unsure<C extends Scope> = C['side'] extends 'loose' ? 'left out' : never;
type IfUndefined<T, C extends Scope> = unknown extends T ? Unsure<C> : undefined extends T ? 'left out' : never;
type Filled<C extends Scope> = C['side'] extends InputSide ? 'filled' : never;

type Chosen<Tests, Thens, Else, Null, C extends Scope, Open> =
  | (Null extends Keyword<'escalate'> ? Exclude<Gap<Tests, C, Open>, 'filled'> : Gap<Null, C, Open>)
  | (C['side'] extends InputSide
      ? 'filled' extends Gap<Tests, C, Open>
        ? Thens extends Keyword<'pass'>
          ? 'filled'
          : Gap<Thens, C, Open>
        : never
      : Gap<Thens | Else, C, Open>);

interface Gaps<in out S extends List, in out C extends Scope, in out Open> {
  optional: [Has<S, '-emitnull'>, C['side']] extends [true, 'composed']
    ? never
    : | (Has<S, '-notnull'> extends true ? 'skipped' | Exclude<Gap<Last<S>, C, Open>, 'filled'> : 'left out')
      | ([Has<S, '-emitnull'>, C['side']] extends [true, 'loose']
          ? 'filled'
          : Extract<Gap<Last<S>, C, Open>, 'filled'>);
  default: Filled<C>;
  const: Filled<C>;
  expr: (C['side'] extends 'collected' ? IfUndefined<Returned<S, C>, C> : never) | Gap<Last<S>, C, Open>;
  apply: this['expr'];
  /** The first alternative gives the reason for an absence, but any may fill the gap. */
  anyof: Last<S> extends infer All extends List
    ? Gap<First<All>, C, Open> | Extract<Gap<All[number], C, Open>, 'filled'>
    : Unsure<C>;
  oneof: this['anyof'];
  allof: this['anyof'];
  if: Branches<S> extends [infer Cases extends List, infer Else, infer Null]
    ? Chosen<Cases[0], Cases[1], Else, Null, C, Open>
    : never;
  switch: this['if'];
  view: Gap<SecondLast<S> | Last<S>, C, Open>;
  define: Gap<Last<S>, Defining<SecondLast<S>, C>, Open>;
  nest: Last<S> extends Open ? never : Gap<Target<Last<S>, C>, C, Open | Last<S>>;
  '~borrowed': Gap<S[2], Under<S[1], C>, Open>;
  '~foreign': IfUndefined<S[1], C>;
  '~updated': 'skipped';
  '~laid': never;
}

/**
 * On an input side, what becomes of a missing value: it is left out, or filled in. On an output side, whether the value
 * may be left out. What is skipped is left out too, but not for a null.
 * `Open` are the names that `nest` has followed to get here.
 */
export type Gap<S, C extends Scope, Open = never> = unknown extends S
  ? Unsure<C>
  : S extends C['custom'] | readonly [C['custom'], ...List]
    ? Unsure<C>
    : S extends Firm | '' | readonly []
      ? never
      : S extends readonly [Transparent, ...List]
        ? Gap<Last<S>, C, Open>
        : S extends readonly [infer Name extends Deciding, ...List]
          ? Gaps<S, C, Open>[Name]
          : S extends `optional ${string}`
            ? 'left out'
            : Unsure<C>;

type Deciding = keyof Gaps<List, Scope, never>;
type FirmName = Exclude<MethodName, Transparent | Deciding>;

/** The schemas that are never missing, if their method is built in. */
type Firm = FirmName | readonly [FirmName, ...List];

type IfNeeded<S, C extends Scope> = [Gap<S, C>] extends [never] ? unknown : never;

/** The keys that are always there. `Always` is a shortcut. */
type Needed<Table, Always, C extends Scope> = {
  [Key in keyof Table]: Table[Key] extends Always ? Key : Key & IfNeeded<Table[Key], C>;
}[keyof Table];

/** A table's keys, optional where they may be missing: a key is optional only if it is so in both halves. */
export type Mask<Table, C extends Scope> = { [Key in keyof Table]?: 0 } & Record<
  Needed<Table, [C['custom']] extends [never] ? Firm : never, C>,
  0
>;
