/**
 * A shortcut for the check: the usual ways to write a schema, all of them right and none with `nest`.
 * To match a schema against these costs the compiler a small part of what reading it word by word does.
 */
import type { MethodName, Signatures, TextClass } from './signatures.js';
import type { List } from './words.js';

type ByArguments = { [Name in MethodName]: [Name, Signatures[Name]['args']] }[MethodName];

/** The methods that take just these arguments. */
export type Taking<Args> = Extract<ByArguments, [unknown, Args]>[0];

type Bound = ['-min' | '-max' | '-xmin' | '-xmax' | '-multipleof', number];
type Bounds = [] | Bound | [...Bound, ...Bound];
type Match = ['-is', TextClass] | ['-regexp' | '-match', string];

type Leaf =
  | Taking<[]>
  | readonly [Taking<[]>]
  | readonly ['integer' | 'number' | 'decimal' | 'string', ...Bounds]
  | readonly ['string', ...Match, ...Bounds]
  | readonly ['string', ...Bounds, ...Match]
  | readonly ['enum', readonly (string | number | boolean | null)[]];

type Around<Inner> =
  | Leaf
  | readonly [Taking<['schema']>, Inner]
  | readonly ['array', ...Bounds, Inner]
  | readonly ['map', Leaf, Inner]
  | readonly ['default', number | boolean | null | readonly [], Inner];

type Holding<Inner> =
  | Around<Inner>
  | readonly [Taking<['schemas']>, readonly Inner[]]
  | readonly ['object', ...([] | ['-discard']), { readonly [key: string]: Inner }];

/** What is deeper is read word by word until the rest is this shallow. */
export type Usual = Holding<Holding<Holding<Holding<Holding<Holding<Leaf>>>>>>;

type Atom = string | number | boolean | null;
type Tableless = Atom | readonly (Atom | readonly Atom[])[];

/** `{ ...fields, id: 'integer' }` looks usual even where `fields` is generic. This waits for the tables of a usual schema. */
export type AwaitTables<Word> = Word extends Tableless
  ? never
  : Deeper<Word extends List ? Word[number] : Word[keyof Word]>;
type Deeper<Words> = unknown extends Words ? never : AwaitTables<Words>;
