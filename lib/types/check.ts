/** Finds the mistakes in a schema in list form. What is no literal, such as a `string` variable, passes. */
import type { Holder, Language, Mistake, Nests, Parts } from './parts.js';
import type { AllOf, List } from './words.js';
import type { AwaitTables } from './usual.js';

type Literal<S> = string extends S ? never : S;

/** The keys of the schemas in a table or a list. */
type Places<Kind, Word> = Word extends List
  ? Extract<keyof Word, Kind extends 'fields' ? `${string}${1 | 3 | 5 | 7 | 9}` : `${number}`>
  : Word extends object
    ? keyof Word
    : never;

type LiteralsAt<Word, Place> = Place extends keyof Word ? Literal<Word[Place]> : never;

/** One `string` among them all would swallow the literals, so then they are taken one by one. */
type Members<Kind, Word, All> = string extends All ? LiteralsAt<Word, Places<Kind, Word>> : All;

type Inside<Kind, Word> = Word extends List
  ? Members<Kind, Word, Kind extends 'fields' ? string : Word[number]>
  : Word extends object
    ? Members<Kind, Word, Word[keyof Word]>
    : never;

type Opened<Part> =
  Part extends Holder<infer Kind, infer From>
    ? Kind extends 'schema'
      ? Literal<From[0]>
      : Inside<Kind, From[0]>
    : Part;

/** The compiler remembers the members of an interface, so each distinct list is read once in a whole program. */
interface Reading<in out S, in out L extends Language> {
  next: S extends Mistake | Nests ? S : S extends L['usual'] ? AwaitTables<S> : Opened<Parts<S, L>>;
}

type Step<Level, L extends Language> = Level extends unknown ? Reading<Level, L>['next'] : never;

/** It goes level by level, so depth costs the compiler nothing. */
type Walk<Level, L extends Language> = [Level] extends [Mistake | Nests] ? Level : Walk<Step<Level, L>, L>;

/** All mistakes in a schema, and the names that it nests. Where the walk waits, `infer` keeps the compiler out of it. */
export interface Survey<in out S, in out L extends Language> {
  findings: (string extends S ? never : S extends L['usual'] ? never : Walk<S, L>) extends infer Found extends
    Mistake | Nests
    ? Found
    : never;
}

// A schema that has a mistake is walked once more, with the path to each part, innermost key first.

type IndexOf<S, From extends List, Before extends List = []> = S extends readonly [unknown, ...infer Rest]
  ? S['length'] extends From['length']
    ? Before['length']
    : IndexOf<Rest, From, [...Before, 0]>
  : never;

type Wrapped<Wanted, Path> = Path extends [infer Key extends PropertyKey, ...infer Outer]
  ? Wrapped<{ [Each in Key]: Wanted }, Outer>
  : Wanted;

type Visits<Word, Place, Path extends List> = Place extends keyof Word
  ? [Literal<Word[Place]>, [Place, ...Path]]
  : never;

type Follow<Part, S, Path extends List> =
  Part extends Mistake<infer Wanted, infer From>
    ? Mistake<Wrapped<Wanted, S extends List ? [IndexOf<S, From>, ...Path] : Path>>
    : Part extends Holder<infer Kind, infer From>
      ? Kind extends 'schema'
        ? [Literal<From[0]>, [IndexOf<S, From>, ...Path]]
        : Visits<From[0], Places<Kind, From[0]>, [IndexOf<S, From>, ...Path]>
      : never;

type Trace<Level, L extends Language> = Level extends [infer S, infer Path extends List]
  ? S extends L['usual']
    ? never
    : Follow<Parts<S, L>, S, Path>
  : Level;

/** A type that the schema fails to be just where it is wrong, so that the compiler points there. */
type Corrected<Level, L extends Language> = [Level] extends [Mistake]
  ? Wanted<AllOf<Level>>
  : Corrected<Trace<Level, L>, L>;
type Wanted<Mistakes> = Mistakes extends Mistake ? Mistakes['~wanted'] : never;

/**
 * `any` for a schema with a mistake. While a type parameter keeps this undecided, the compiler goes by the branch that
 * is not `any`. So a generic helper passes.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Verdict<Findings> = [Findings] extends [Nests] ? never : any;

/** The type of a constructor's parameter: the schema itself, if nothing is wrong with it. */
export type Checked<S, L extends Language> = [Verdict<Survey<S, L>['findings']>] extends [never]
  ? S
  : Corrected<[S, []], L> extends infer Right extends NonNullable<unknown>
    ? Right
    : never;
