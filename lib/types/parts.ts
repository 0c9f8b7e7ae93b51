/** Reads one method of a schema in list form by its signature, as the constructor will. */
import type { Choices, MethodName, OptionOf, Signatures, WordType } from './signatures.js';
import type { Taking, Usual } from './usual.js';
import type { Await, Last, List, Tail } from './words.js';

export interface Language {
  names: unknown;
  builtIn: MethodName;
  usual: unknown;
  direction: unknown;
}

/** What a class knows. `Custom` are the names that it has added, replaced or removed. */
export interface LanguageOf<in out Names, in out Custom, in out Direction> {
  names: Names;
  // Names that are not known until run time may replace any method.
  builtIn: string extends Names ? never : Exclude<Names & MethodName, Custom>;
  usual: [MethodName] extends [this['builtIn']] ? Usual : never;
  direction: Direction;
}

/** `From` are the words of the list from the wrong one on. */
export interface Mistake<Wanted = unknown, From extends List = List> {
  '~wanted': Wanted;
  from: From;
}

/** An argument or option that holds schemas. It is the first word of `From`. */
export interface Holder<Kind = unknown, From extends List = List> {
  '~kind': Kind;
  from: From;
}

/** A name that the schema hands over to. */
export interface Nests<Name = unknown> {
  '~nests': Name;
}

/** Whether a word's type leaves open what its text is. */
type IsOpen<Word> = string extends Word
  ? true
  : Word extends string
    ? NonNullable<unknown> extends Record<Word, 0>
      ? true
      : false
    : false;

interface Accepts {
  integer: number | bigint | `${number}`;
  number: number | bigint | `${number}`;
  text: string | number | bigint | boolean;
}

/** A word passes if it may be right. */
type Fit<From extends List, Wanted, Word = From[0]> = true extends (Word extends Wanted ? true : IsOpen<Word>)
  ? never
  : Mistake<Wanted, From>;

type Argument<Kind, From extends List> = Kind extends 'schema' | 'schemas' | 'cases' | 'fields'
  ? Holder<Kind, From>
  : Kind extends keyof Accepts
    ? Fit<From, Accepts[Kind]>
    : Await<From[0]>;

interface Labels {
  schema: 'a schema';
  schemas: 'a list of schemas';
  cases: 'a list of cases';
  fields: 'a table of schemas';
  values: 'a list of words';
  partners: 'a list of pairs';
  name: 'a name';
  words: 'a list of words';
  pairs: 'a list of pairs';
  text: 'text';
  expression: 'code';
  body: 'code';
}
type Usage<Kinds> = Kinds extends [infer Kind, ...infer More]
  ? `${Kind extends keyof Labels ? Labels[Kind] : 'a value'}${More extends [] ? '' : `, then ${Usage<More>}`}`
  : 'no arguments';
type Needs<Name extends MethodName> = `${Name} takes ${Usage<Signatures[Name]['args']>}`;

/** The arguments, counted from the end. That is all that can be told where the options are not literal. */
type Trailing<Rest, Kinds, From extends List = []> = Kinds extends [...infer MoreKinds, infer Kind]
  ? Rest extends readonly [...infer More, infer Word]
    ? Argument<Kind, [Word, ...From]> | Trailing<More, MoreKinds, [Word, ...From]>
    : never
  : never;

/** The words behind the arguments, or undefined if some are missing. */
type Surplus<Rest, Kinds> = Kinds extends [unknown, ...infer More]
  ? Rest extends readonly []
    ? undefined
    : Surplus<Tail<Rest>, More>
  : Rest;

/** `MayHaveMore` tells that the first words may still be options. */
type Arguments<
  Call extends Calling,
  Rest extends List,
  MayHaveMore,
  Extra = Surplus<Rest, Call['kinds']>,
> = Extra extends List
  ? true extends MayHaveMore | (Extra extends readonly [] ? true : HasType<Call, Rest, Extra>)
    ? Trailing<Rest, Call['kinds']>
    : Mistake<`one word too many: ${Needs<Call['name']>}`, Extra>
  : Mistake<Needs<Call['name']>, Call['list']>;

/** A composer takes a TYPE before a constant. */
type HasType<Call extends Calling, Rest extends List, Extra> = [
  Call['direction'],
  Call['kinds'][0],
  Rest[0],
  Extra,
] extends ['compose', 'constant', WordType, readonly [unknown]]
  ? true
  : false;

interface Calling<S extends List = List, Name extends MethodName = MethodName, Direction = unknown> {
  list: S;
  name: Name;
  kinds: Signatures[Name]['args'];
  direction: Direction;
}

type OptionValue<Option, Kind, From extends List> = Option extends keyof Choices
  ? Fit<From, Choices[Option]>
  : Argument<Kind, From>;

type Options<Call extends Calling, Table, Rest extends List, Found = never, Word = Rest[0]> = Word extends keyof Table
  ? Table[Word] extends 'flag'
    ? Options<Call, Table, Tail<Rest>, Found>
    : Rest extends readonly [unknown, unknown, ...infer More]
      ? Options<Call, Table, More, Found | OptionValue<Word, Table[Word], Tail<Rest>>>
      : Mistake<`${Word & string} needs a value`, Rest>
  : Word extends '--'
    ? Found | Arguments<Call, Tail<Rest>, false>
    : [IsOpen<Word>, IsDashed<Word>] extends [false, true]
      ? Mistake<OptionOf<Call['name']>, Rest>
      : Found | Arguments<Call, Rest, IsOpen<Word>>;

/** A negative number is no option, and neither is a list that starts with one. */
type IsDashed<Word> = Word extends `${number}` | `${number} ${string}`
  ? false
  : Word extends `-${string}`
    ? true
    : false;

type Method<S extends List, Name extends MethodName, L extends Language> =
  | (number extends S['length']
      ? Trailing<S, Signatures[Name]['args']>
      : Options<Calling<S, Name, L['direction']>, Signatures[Name]['options'], Tail<S>>)
  | (Name extends 'nest' ? Nests<Last<S>> : never);

type Unlisted<Name, S extends List, L extends Language> = Name extends L['names']
  ? never
  : true extends IsOpen<Name>
    ? never
    : Mistake<L['names'], S>;

type SeveralWords = `${string}${' ' | '\n' | '\r' | '\t' | '{' | '"' | '\\'}${string}`;

/** The mistakes and holders of one schema, without those of the schemas in it. */
export type Parts<S, L extends Language> = S extends readonly [infer Name, ...List]
  ? Name extends L['builtIn']
    ? Method<S, Name, L>
    : Unlisted<Name, S, L>
  : S extends List | '' | SeveralWords | null | undefined
    ? never
    : S extends Exclude<L['builtIn'], Taking<[]>>
      ? Mistake<Needs<S>>
      : S extends string
        ? Unlisted<S, List, L>
        : [] extends S
          ? never
          : Mistake<'a schema is a list or text'>;
