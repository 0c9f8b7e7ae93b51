/** The public classes and their factories, with constructors that infer types. */
import type { Checked } from '../types/check.js';
import type { InferSide } from '../types/infer.js';
import type { LanguageOf } from '../types/parts.js';
import type { MethodName } from '../types/signatures.js';
import type { Words } from '../types/words.js';
import * as collecting from './collector.js';
import * as composing from './composer.js';
import { type ClassOptions, classSettings, type ObjectOptions } from './options.js';

/* eslint-disable @typescript-eslint/no-empty-object-type -- Unlike an alias, an interface keeps its name in `Made`. */
export interface Collector<Data = unknown, Json = unknown> extends collecting.Collector<Data, Json> {}
export interface Composer<Data = unknown, Json = unknown, Input = Data> extends composing.Composer<Data, Json, Input> {}
/* eslint-enable @typescript-eslint/no-empty-object-type */

type Targets<Call extends string> = Readonly<Record<string, Record<Call, (value: never) => unknown> | (() => unknown)>>;

/**
 * What the constructors give. Either `Data` and `Json` are stated, or `S` is inferred; the others stay `unknown`.
 * Within an alias, the compiler works out the type arguments only once the object is used.
 */
type Made<Data, Json, S, Nested, Custom> = [
  Collector<Data & InferSide<S, 'collected', Nested, Custom>, Json & InferSide<S, 'accepted', Nested, Custom>>,
  Composer<
    Data & InferSide<S, 'given', Nested, Custom>,
    Json & InferSide<S, 'composed', Nested, Custom>,
    Data & InferSide<S, 'loose', Nested, Custom>
  >,
];

/**
 * `Names` are the methods that the class knows, and `Custom` those that are not built in.
 * There is one constructor, because with overloads an error would list them all.
 */
export interface CollectorClass<Names = MethodName, Custom = never> {
  new <Data = unknown, Json = unknown, const S extends Words = unknown, Nested = unknown>(
    schema: Checked<S, LanguageOf<Names, Custom, 'collect'>>,
    options?: ObjectOptions<Nested & Targets<'collect'>>,
  ): Made<NoInfer<Data>, NoInfer<Json>, S, Nested, Custom>[0];
  readonly prototype: Collector;
}

export interface ComposerClass<Names = MethodName, Custom = never> {
  new <Data = unknown, Json = unknown, const S extends Words = unknown, Nested = unknown>(
    schema: Checked<S, LanguageOf<Names, Custom, 'compose'>>,
    options?: ObjectOptions<Nested & Targets<'compose'>>,
  ): Made<NoInfer<Data>, NoInfer<Json>, S, Nested, Custom>[1];
  readonly prototype: Composer;
}

type Methods<Options> = Options extends { methods: infer Table } ? Table : Record<never, never>;
type CustomNames<Options> = string extends keyof Methods<Options> ? never : keyof Methods<Options>;
type NamesOf<Options, Table = Methods<Options>> =
  | Exclude<Options extends { builtins: false } ? never : MethodName, keyof Table>
  | { [Name in keyof Table]: Table[Name] extends null ? never : Name }[keyof Table];

export const Collector = collecting.Collector as unknown as CollectorClass;
export const Composer = composing.Composer as unknown as ComposerClass;

/** Makes a collector class with its own methods or printing. */
export function makeCollectorClass<const Options extends ClassOptions = Record<never, never>>(
  options?: Options,
): CollectorClass<NamesOf<Options>, CustomNames<Options>> {
  const settings = classSettings(options, 'collect');
  return class Collector extends collecting.Collector {
    static override readonly settings = settings;
  } as never;
}

/** Makes a composer class with its own methods or printing. */
export function makeComposerClass<const Options extends ClassOptions = Record<never, never>>(
  options?: Options,
): ComposerClass<NamesOf<Options>, CustomNames<Options>> {
  const settings = classSettings(options, 'compose');
  return class Composer extends composing.Composer {
    static override readonly settings = settings;
  } as never;
}
