import { SchemaError } from '../errors/classes.js';
import { checkOptions, isObject, ofType, optionGroup, type Rule } from '../errors/options.js';
import type { Key } from '../json/value.js';
import type { Direction, Kind, KindValues, OptionKind, SchemaNode, Signature } from '../schema/tree.js';
import type { Describe, ShapeSite } from '../shape/describer.js';
import type { Code } from './code/code.js';
import type { Emitter, Frame } from './code/emitter.js';
import type { Reader } from './code/reader.js';
import { type DeclareShape, describeDeclared, readDeclared } from './declared-shape.js';
import type { Signal } from './outcome.js';
import type { Run } from './run.js';
import type { Site } from './site.js';

/** Gives a value, or a Signal for refusal or absence. A missing field comes in as `undefined`. */
export type Step = (input: unknown, run: Run) => unknown;

/** A step, and the shortcuts for it. The step is the truth; the rest must agree with it. */
export interface Behaviour {
  readonly step: Step;
  /** @internal Emits code for the step, and gives the expression of its result. */
  readonly generate?: ((emitter: Emitter, frame: Frame) => Code) | undefined;
  /** @internal Emits code that collects straight from JSON text: what starts with one of `opens`, or else all but null. */
  readonly read?: { readonly opens?: string; readonly skips?: boolean; emit(reader: Reader): Code } | undefined;
  /** @internal The JSON token that the method expects. */
  readonly token?: 'string' | 'number' | 'boolean';
  /** @internal The one schema that gets the input, of which this method itself only asks whether it is null. */
  readonly passesTo?: Site | undefined;
  /** @internal It gives just what `passesTo` gives. */
  readonly isAlias?: boolean;
  /** @internal The method itself may report *optional*. */
  readonly isOptional?: boolean;
  /** @internal When composing, an object with `toJSON` counts as what that gives. */
  readonly takesContent?: boolean;
  /** @internal The schema's own sentence for a refusal here. */
  readonly message?: () => string | undefined;
}

export type ArgumentKinds = Readonly<Record<string, Kind>>;
export type OptionKinds = Readonly<Record<`-${string}`, OptionKind>>;
export type ValueOf<K> = K extends Kind ? KindValues[K] : true;

export type GivenOption<Options> = {
  [Name in keyof Options]: { readonly name: Name; readonly value: ValueOf<Options[Name]> };
}[keyof Options];

/** One use of a method in a schema, as the method sees it while the schema is built. */
export interface MethodSite<Args extends ArgumentKinds = ArgumentKinds, Options extends OptionKinds = OptionKinds> {
  readonly direction: Direction;
  readonly args: { readonly [Name in keyof Args]: ValueOf<Args[Name]> };
  /** Every option given, in order. */
  readonly options: readonly GivenOption<Options>[];
  /** The value of an option that may be given once. */
  option<Name extends keyof Options & string>(name: Name): ValueOf<Options[Name]> | undefined;
  /** Builds a schema that gets the same input, or one made from it. */
  inner(node: SchemaNode): { readonly step: Step };
  /** Builds a schema that gets a member of the input. */
  member(node: SchemaNode): { readonly step: Step };
  /** Builds code from an `expression` or `body`. It gives the code's result, or a Signal. */
  hook(code: KindValues['body'], kind: 'expression' | 'body', names?: readonly string[]): Hook;
  /** Throws BAD_ARGUMENT, pointing at an argument or option. */
  reject(reason: string, where?: string): never;
  isValue(outcome: unknown): boolean;
  /** What to give for null and missing input. */
  readonly absent: Signal;
  refuse(code: string, input: unknown, reason: string): Signal;
  /** Refuses with "expected …, got …". */
  mismatch(expected: string, input: unknown, code?: string): Signal;
  /** Puts a member's key into the paths of a refusal. Other outcomes pass through. */
  within(key: Key, outcome: unknown): unknown;
}

export type Hook = (values: readonly unknown[], run: Run) => unknown;

export type Build<SiteType> = (site: SiteType) => Step | Behaviour;

export interface MethodRecord<Args extends ArgumentKinds, Options extends OptionKinds, SiteType> {
  /** One line, for editors. */
  readonly summary?: string;
  /** Names and kinds, in order. */
  readonly args?: Args;
  readonly options?: Options;
  /** Needs a trusted schema. */
  readonly unsafe?: boolean;
  /** Its schemas are untrusted. */
  readonly dubious?: boolean;
  /** What it takes and gives, for the JSON Schema export, written types and the other tools. */
  readonly shape?: DeclareShape<Pick<MethodSite<Args, Options>, 'direction' | 'args' | 'option'>>;
  readonly collect?: Build<SiteType>;
  readonly compose?: Build<SiteType>;
  /** Serves each direction that has no behaviour of its own. */
  readonly both?: Build<SiteType>;
}

/** What `defineMethod` gives. */
export interface MethodDefinition extends Signature {
  readonly summary?: string;
  /** @internal */
  readonly shape?: Describe;
  /** @internal */
  readonly collect?: Build<Site> | undefined;
  /** @internal */
  readonly compose?: Build<Site> | undefined;
}

const KINDS =
  'text integer number value constant words choices pairs expression body schema schemas cases fields'.split(' ');

function tableOf(kinds: readonly string[], namePattern: RegExp, names: string): Rule {
  return (table, name) => {
    const isValid = ([key, kind]: [string, unknown]): boolean =>
      namePattern.test(key) && kinds.includes(kind as string);
    if (isObject(table, name) === undefined && Object.entries(table as object).every(isValid)) return undefined;
    return `an object from ${names} to kinds (${kinds.join(', ')})`;
  };
}

const SHAPE_RULES = { json: () => undefined, program: () => undefined, isExact: ofType('boolean') };

const RULES = {
  summary: ofType('string'),
  args: tableOf(KINDS, /^[a-z]\w*$/i, 'names'),
  options: tableOf(['flag', ...KINDS], /^-(?!null$|json$)[a-z][\w-]*$/i, 'names such as -max'),
  unsafe: ofType('boolean'),
  dubious: ofType('boolean'),
  shape: (value: unknown, name: string) =>
    typeof value === 'function' ? undefined : optionGroup(SHAPE_RULES)(value, name),
  collect: ofType('function'),
  compose: ofType('function'),
  both: ofType('function'),
};

type None = Record<never, never>;

/** Declares a method for the `methods` option of a class factory. */
export function defineMethod<const Args extends ArgumentKinds = None, const Options extends OptionKinds = None>(
  record: MethodRecord<Args, Options, MethodSite<Args, Options>>,
): MethodDefinition {
  const { both, collect = both, compose = both, shape, ...rest } = checkOptions(record, RULES);
  if (!collect && !compose) throw new SchemaError('BAD_ARGUMENT', 'a method needs collect, compose or both');
  const checking = (build: Build<never> | undefined): Build<Site> | undefined =>
    build && ((site) => (shape && readDeclared(site.node, shape), build(site as never)));
  const builds = { collect: checking(collect), compose: checking(compose) };
  return Object.freeze({ args: {}, options: {}, ...rest, ...builds, shape: shape && describeDeclared(shape) });
}

/** @internal The record of a built-in method, which sees all of a site and says its shapes directly. */
export interface BuiltInRecord<Args extends ArgumentKinds, Options extends OptionKinds>
  extends
    Omit<MethodRecord<Args, Options, Site<Args, Options>>, 'shape'>,
    Pick<Signature, 'digits' | 'isSecret' | 'leadsTo' | 'keepsValue' | 'defines' | 'testsResult' | 'spellsTwice'> {
  readonly shape: Describe<ShapeSite<MethodSite<Args>['args']>>;
}

/** @internal */
export function define<const Args extends ArgumentKinds = None, const Options extends OptionKinds = None>(
  record: BuiltInRecord<Args, Options>,
): MethodDefinition {
  const { both, collect = both, compose = both, ...rest } = record;
  return Object.freeze({ args: {}, options: {}, ...rest, collect, compose, isBuiltIn: true }) as MethodDefinition;
}
