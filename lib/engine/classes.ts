/** The public classes and their factories, with constructors that infer types. */
import type { TypeOf } from '../types/infer.js';
import type { MethodName, Spelled, Words } from '../types/words.js';
import * as collecting from './collector.js';
import * as composing from './composer.js';
import { type ClassOptions, classSettings, type ObjectOptions } from './options.js';

export type Collector<Data = unknown, Json = unknown> = collecting.Collector<Data, Json>;
export type Composer<Data = unknown, Json = unknown, Input = Data> = composing.Composer<Data, Json, Input>;

type Targets<Call extends string> = Readonly<Record<string, Record<Call, (value: never) => unknown> | (() => unknown)>>;

/** Keeps the constructor that takes a type argument from hiding a mistyped method name. */
type Stated<Data> = [Data] extends [never] ? never : unknown;

/**
 * `Names` are the methods that the class knows, and `Custom` those that are not built in.
 * The first constructor has a third type parameter only so that one or two type arguments select the second.
 */
export interface CollectorClass<Names = MethodName, Custom = never> {
  new <const Schema extends Words, Nested extends Targets<'collect'>, _Inferred>(
    schema: Schema & NoInfer<Spelled<Schema, Names>>,
    options?: ObjectOptions<Nested>,
  ): Collector<TypeOf<Schema, 'collected', Nested, Custom>, TypeOf<Schema, 'accepted', Nested, Custom>>;
  new <Data = never, Json = unknown>(
    schema: Stated<Data>,
    options?: ObjectOptions<Targets<'collect'>>,
  ): Collector<NoInfer<Data>, NoInfer<Json>>;
  readonly prototype: Collector;
}

export interface ComposerClass<Names = MethodName, Custom = never> {
  new <const Schema extends Words, Nested extends Targets<'compose'>, _Inferred>(
    schema: Schema & NoInfer<Spelled<Schema, Names>>,
    options?: ObjectOptions<Nested>,
  ): Composer<
    TypeOf<Schema, 'given', Nested, Custom>,
    TypeOf<Schema, 'composed', Nested, Custom>,
    TypeOf<Schema, 'loose', Nested, Custom>
  >;
  new <Data = never, Json = unknown>(
    schema: Stated<Data>,
    options?: ObjectOptions<Targets<'compose'>>,
  ): Composer<NoInfer<Data>, NoInfer<Json>>;
  readonly prototype: Composer;
}

type Methods<Options> = Options extends { methods: infer Table } ? Table : Record<never, never>;
type CustomNames<Options> = string extends keyof Methods<Options> ? never : keyof Methods<Options>;
type NamesOf<Options, Table = Methods<Options>> =
  | Exclude<Options extends { builtins: false } ? never : MethodName, keyof Table>
  | { [Name in keyof Table]: Table[Name] extends null ? never : Name }[keyof Table];

export const Collector = collecting.Collector as CollectorClass;
export const Composer = composing.Composer as ComposerClass;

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
