/** The types of the methods that hold no schema. */
import type { InputSide, JsonSide, Scope } from './scope.js';
import type { Notation, WordType } from './signatures.js';
import type { Has, Last, List, Mutable, Pair, PairsOf } from './words.js';

export type IfJson<C extends Scope, Json, Program> = C['side'] extends JsonSide ? Json : Program;
export type IfLoose<C extends Scope, Also> = C['side'] extends 'loose' ? Also : never;
type IfCoerced<C extends Scope, Also> = [C['side'], C['coerce']] extends [InputSide, true] ? Also : never;

/** An id or a decimal from a database library. A Date is none: it needs `datetime`. */
export type WithToJson<Json> = { toJSON(): Json; getTime?: never };
export type Spelled = string | number | bigint | WithToJson<string | number | bigint>;

type IsLong<Digits, Seen extends List = []> = Seen['length'] extends 16
  ? true
  : Digits extends `${infer _}${infer Rest}`
    ? IsLong<Rest, [...Seen, 0]>
    : false;

/** A bigint that a double holds safely is read as a number. With 16 digits or more it may be either. */
type Narrowed<Word extends bigint> = `${Word}` extends `${infer Near extends number}`
  ? number extends Near
    ? Word
    : Near | (IsLong<`${Word}`> extends true ? Word : never)
  : number | bigint;

type AsBigint<Word extends number> = `${Word}` extends `${infer Big extends bigint}` ? Big : never;

type Choice<Word, C extends Scope> = Word extends string
  ? Word
  : Word extends bigint
    ? Narrowed<Word> | IfLoose<C, Word>
    : Word extends number
      ? Word | IfLoose<C, AsBigint<Word>>
      : C['side'] extends 'loose'
        ? Word
        : Mutable<Word>;

type Choices<Words, C extends Scope> = Words extends unknown ? Choice<Words, C> | IfCoerced<C, string> : never;

/** The WORD that `Front` ends with. It is itself, unless a notation or a TYPE stands before it. */
export type Constant<Front extends List> =
  true extends Has<Front, Notation>
    ? unknown
    : Front extends readonly [unknown, ...List, Exclude<WordType, 'string'>, unknown]
      ? unknown
      : Front extends readonly [unknown, ...List, 'string', infer Word extends number | bigint | boolean]
        ? `${Word}`
        : Mutable<Last<Front>>;

/** The methods whose options do not change their type. */
export interface Plain<in out C extends Scope> {
  true: true | IfCoerced<C, string | 1>;
  false: false | IfCoerced<C, string | 0>;
  number: number | IfLoose<C, bigint | WithToJson<number | bigint>> | IfCoerced<C, string>;
  string: string | IfLoose<C, WithToJson<string>> | IfCoerced<C, number | IfLoose<C, bigint>>;
  null: null;
  '': null;
  encoded: IfJson<C, unknown, string>;
  discard: IfLoose<C, unknown>;
  never: never;
  pass: never;
  escalate: never;
}

export interface Scalars<in out S extends List, in out C extends Scope> {
  boolean:
    | (Has<S, '-true'> extends true ? true : Has<S, '-false'> extends true ? false : boolean)
    | IfCoerced<C, string | 0 | 1>;
  integer: Has<S, '-big'> extends true
    ? bigint | (C['side'] extends 'collected' | 'given' ? never : Plain<C>['number'])
    : Plain<C>['number'];
  decimal: IfJson<C, Has<S, '-string'> extends true ? string : Plain<C>['number'], string | IfLoose<C, Spelled>>;
  enum: Last<S> extends infer Words extends List ? Choices<Words[number], C> : unknown;
  lookup: Last<S> extends string ? unknown : Choices<Extract<PairsOf<Last<S>>, Pair>[IfJson<C, 0, 1>], C>;
  const: C['side'] extends InputSide ? unknown : Constant<S>;
}
