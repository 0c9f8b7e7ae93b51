/** A shape is a set of values, as plain data. Tools read shapes, and never the name of a method. */
import type { SchemaNode } from '../schema/tree.js';

export type Amount = number | bigint;

/** A further test that values must pass, which a shape cannot say. A shape without any, at any depth, is exact. */
export interface Condition {
  /** Completes "looser than the schema: …". */
  readonly reason: string;
  /** @internal The method that makes the test. */
  readonly node?: SchemaNode;
  /** @internal Which of the method's tests it is. Without it, the test is the method as a whole. */
  readonly test?: unknown;
  /** @internal It judges only the value that the method has come to, so other checks in and under it do not matter. */
  readonly seesResult?: boolean;
  /** @internal On what a method gives: the input that the test refuses. If there is none, it leaves nothing out. */
  readonly refused?: () => Shape;
  /** @internal The test is just that each part of the value, cut as `test` says, lies in a shape. `join` makes a value. */
  readonly parts?: { readonly shape: Shape; readonly join: (parts: unknown[]) => unknown };
  /** @internal It stands for input of no particular type that passes by chance. No program can have counted on that. */
  readonly isLeniency?: boolean;
  /** @internal The only fields of that value that it looks at, if these are known. */
  readonly reads?: readonly string[] | undefined;
  /** @internal What the methods around decide for it, as text. */
  readonly setting?: string;
  /** The test as JSON Schema of any draft, if it can be said so. */
  readonly jsonSchema?: unknown;
}

/** What any shape may carry. Of these, only `conditions` changes the set. */
export interface Notes {
  readonly conditions?: readonly Condition[];
  readonly title?: string;
  readonly description?: string;
  readonly isDeprecated?: boolean;
  readonly examples?: readonly unknown[];
  /** What stands in for a missing value, as this side spells it. */
  readonly default?: unknown;
  /** @internal What the program gets for a missing value, and the schema that would have made it from JSON. */
  readonly fallback?: { readonly word: unknown; readonly node: SchemaNode };
  /** What the text or number spells: `date-time`, `date`, `base64`, `decimal` and the like. */
  readonly format?: string;
  /** A few values that are likely to pass the conditions, to make samples from. */
  readonly specimens?: readonly unknown[];
  readonly isSecret?: boolean;
  /** It is taken, but is not what one should send: null for a missing field, a discarded field, a coerced spelling. */
  readonly isTolerated?: boolean;
  /** @internal In what a composer takes: the word that it puts in for a missing value. */
  readonly standIn?: unknown;
  /** @internal In what a composer takes: that word is only for null. */
  readonly staysMissing?: boolean;
  /** @internal In what a composer takes: what a collector would give for a value. */
  readonly settle?: (value: unknown) => unknown;
  /** @internal The innermost method that made the shape, for its place in the schema. */
  readonly origin?: SchemaNode;
}

/** Inclusive bounds on a count. */
export interface Size {
  readonly min?: number;
  readonly max?: number;
}

/** Any value, null too. */
export interface AnyShape extends Notes {
  readonly kind: 'any';
}

/** `date` and `bytes` stand only on the program side. */
export interface SimpleShape extends Notes {
  readonly kind: 'never' | 'boolean' | 'date' | 'bytes';
}

/** One of the values, compared deeply. Null is `[null]`. */
export interface LiteralShape extends Notes {
  readonly kind: 'literal';
  readonly values: readonly unknown[];
}

/** `bigint` stands only on the program side. */
export interface NumberShape extends Notes {
  readonly kind: 'number' | 'bigint';
  readonly isInteger?: boolean;
  /** Its type is `number | bigint`. The set is the same: a number is judged by its value. */
  readonly isBig?: boolean;
  readonly min?: Amount;
  readonly max?: Amount;
  readonly xmin?: Amount;
  readonly xmax?: Amount;
  /** Exact in decimal. */
  readonly multiplesOf?: readonly Amount[];
}

/** A regular expression as `-regexp` takes it: it may match anywhere, and `.` matches line ends. */
export interface TextPattern {
  readonly source: string;
  readonly ignoreCase?: boolean;
}

/** Its size counts code points. */
export interface StringShape extends Notes, Size {
  readonly kind: 'string';
  readonly patterns?: readonly TextPattern[];
  /** Names of `-is` classes. */
  readonly classes?: readonly string[];
}

export interface ArrayShape extends Notes, Size {
  readonly kind: 'array';
  /** The first elements, as far as there are any. A tuple has `min` and `max` as well. */
  readonly prefix?: readonly Shape[];
  readonly rest: Shape;
  readonly isUnique?: boolean;
  /** Bounds on how many elements lie in a shape. */
  readonly contains?: Size & { readonly shape: Shape };
}

export interface FieldShape {
  readonly key: string;
  readonly shape: Shape;
  readonly isRequired?: boolean;
}

/** Where a composer takes it, a Map or an instance counts as the object that is read from it. */
export interface ObjectShape extends Notes, Size {
  readonly kind: 'object';
  readonly fields: readonly FieldShape[];
  /** An unlisted field lies in the shape of each pattern that its key matches. */
  readonly matching?: readonly { readonly pattern: TextPattern; readonly shape: Shape }[];
  /** The values of all other fields. Without it there are none. */
  readonly rest?: Shape;
  /** The keys of the unlisted fields. Without it, any. */
  readonly keys?: Shape;
}

/** A Map, on the program side. */
export interface MapShape extends Notes, Size {
  readonly kind: 'map';
  readonly keys: Shape;
  readonly values: Shape;
}

export interface UnionShape extends Notes {
  readonly kind: 'union';
  readonly members: readonly Shape[];
  /** A value lies in exactly one member. */
  readonly isExclusive?: boolean;
}

export interface IntersectionShape extends Notes {
  readonly kind: 'intersection';
  readonly members: readonly Shape[];
}

/** All values outside a shape, conditions included: where that shape is not exact, ignoring them would be too strict. */
export interface NotShape extends Notes {
  readonly kind: 'not';
  readonly shape: Shape;
}

/** A nested schema. Shapes form cycles only through these. */
export interface ReferenceShape extends Notes {
  readonly kind: 'reference';
  readonly name: string;
  /** Otherwise the name is looked up each time, and may come to mean another schema. */
  readonly isLinked: boolean;
  /** Gives the same object for the same schema, so that a cycle can be told by identity. */
  target(): Shape;
}

export type Shape =
  | AnyShape
  | SimpleShape
  | LiteralShape
  | NumberShape
  | StringShape
  | ArrayShape
  | ObjectShape
  | MapShape
  | UnionShape
  | IntersectionShape
  | NotShape
  | ReferenceShape;

/** The two sides of a whole collector or composer. A collector takes JSON, and a composer gives it. */
export interface Sides {
  /** The input that is not refused, null included. */
  readonly takes: Shape;
  /** Holds every result but `undefined`. */
  readonly gives: Shape;
  /** Whether the result may be `undefined`. */
  readonly mayBeAbsent: boolean;
}
