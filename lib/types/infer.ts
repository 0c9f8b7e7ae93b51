/** The types that a schema in list form describes. */
import type { Gap } from './absence.js';
import type { Survey } from './check.js';
import type { LanguageOf, Mistake, Nests } from './parts.js';
import type { JsonSide, NestedType, Outermost, Scope, Side, Typed } from './scope.js';
import type { MethodName } from './signatures.js';
import type { AwaitTables, Usual } from './usual.js';
import type { Value } from './values.js';
import type { Await, List, Wait } from './words.js';

export type { Typed };

type Root<S, C extends Scope> = [Gap<S, C>] extends [never] ? Value<S, C> : Value<S, C> | undefined;

type Direction<On> = On extends 'collected' | 'accepted' ? 'collect' : 'compose';
type Findings<T, On, Custom> = Survey<T, LanguageOf<MethodName | Custom, Custom, Direction<On>>>['findings'];

/** Nothing, once all that the type depends on is known. */
type Pending<T, On, Nested, Found> = [Found] extends [never]
  ? T extends Usual
    ? AwaitTables<T>
    : never
  : Found extends Nests<infer Name>
    ? Wait<NestedType<Name, Nested, On>>
    : T extends List
      ? Await<T>
      : never;

type IfAny<Found, Then> = [Found] extends [never] ? unknown : Then;

/** A method that is not understood may hide a `nest`. */
type Whole<S, On extends Side, Nested, Custom, Found> = Root<
  S,
  Outermost<On, Custom, IfAny<Extract<Found, Mistake | Nests<'self'>>, S>, IfAny<Found, Nested>>
>;

/**
 * One side of a schema, a collector or a composer. What cannot be known is `unknown`.
 * It is public so that the declaration of a generic helper can name it, and not spell out all that is behind it.
 */
export type InferSide<T, On extends Side, Nested = unknown, Custom = never> = T extends
  string | List | Pending<T, On, Nested, Findings<T, On, Custom>>
  ? Whole<T, On, Nested, Custom, Findings<T, On, Custom>>
  : // A generic list has no case here, so that its members can still be read.
    T extends List
    ? never
    : T extends Typed<infer Data, infer Json>
      ? On extends JsonSide
        ? Json
        : Data
      : unknown;

/** The program-side type of a collector, a composer, or a schema in list form. */
export type Infer<T> = InferSide<T, 'collected'>;

/** The JSON-side type of a collector, a composer, or a schema in list form. */
export type InferJson<T> = InferSide<T, 'accepted'>;
