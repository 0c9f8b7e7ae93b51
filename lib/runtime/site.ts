import type { SchemaErrorCode } from '../errors/classes.js';
import { Digits } from '../json/numeral.js';
import type { Key } from '../json/value.js';
import { holdsCall, ownSize, traitsOf } from '../schema/links.js';
import { argumentsOf, type Direction, hasOption, type HookCode, type SchemaNode } from '../schema/tree.js';
import { glanceAt } from '../shape/describer.js';
import { typesOf } from '../shape/members.js';
import { BadText } from '../text/fault.js';
import { Generated } from './code/generated.js';
import { guard } from './guards.js';
import { buildHook } from './hooks.js';
import type {
  ArgumentKinds,
  Behaviour,
  GivenOption,
  Hook,
  MethodDefinition,
  MethodSite,
  OptionKinds,
  Step,
  ValueOf,
} from './method.js';
import { Absent, type Complaint, Failure, NULL, Signal } from './outcome.js';
import type { Run } from './run.js';
import type { Scope } from './scope.js';
import type { Source } from './source.js';

/** An argument or option by name, or one of `site.options` itself. */
type Where = string | object;

/** Where a site stands in the one around it. */
interface Position {
  readonly parent: Site;
  readonly isMember: boolean;
}

/** One method of a schema, built for one scope. */
// The defaults let a site of any method stand where a plain `Site` is asked for.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export class Site<Args extends ArgumentKinds = any, Options extends OptionKinds = any> implements MethodSite<
  Args,
  Options
> {
  readonly source: Source;
  readonly args: MethodSite<Args, Options>['args'];
  readonly options: readonly GivenOption<Options>[];
  /** The site that a call starts at. */
  readonly root: Site;
  /** Levels of data between the root and here. */
  readonly depth: number;
  /** How many schemas may run for one value of the input, beside this one. */
  readonly breadth: number;
  /** What messages show: the node with the wrappers around it. */
  readonly shown: SchemaNode;
  readonly children: Site[] = [];
  readonly behaviour: Behaviour;
  readonly step: Step;
  /** Methods and options, here and below. */
  size: number;
  /** Whether a hook or a custom method may run, here or below. */
  hasEffects: boolean;
  /** Whether it hands over to a schema that is built apart, here or below. */
  hasCalls = false;
  /** Whether it has members, and so uses up a level of depth. */
  isContainer = false;
  /** About how many times the method reads a text that it gets. */
  passes = 1;
  private sharedScope: Scope | undefined;
  private generated: Generated | undefined;

  constructor(
    readonly node: SchemaNode,
    readonly scope: Scope,
    position?: Position,
  ) {
    const parent = position?.parent;
    this.source = node.source as Source;
    this.root = parent?.root ?? this;
    this.depth = parent ? parent.depth + +position.isMember : 0;
    this.breadth = position?.isMember
      ? parent!.node.children.length
      : (parent?.breadth ?? (scope.nested ? Infinity : 1));
    const isWrapped =
      parent &&
      !position.isMember &&
      parent.node.children.length === 1 &&
      parent.node.children[0] === (node.shownAs ?? node);
    this.shown = isWrapped ? parent.shown : node;
    this.args = argumentsOf(node) as typeof this.args;
    const { options } = node;
    this.options = (hasOption(node, '-null') ? options.filter(({ name }) => name !== '-null') : options) as never;
    this.size = ownSize(node);
    this.hasEffects = !this.method.isBuiltIn;
    const built = this.reading(undefined, () => this.method[this.direction]!(this));
    this.behaviour = typeof built === 'function' ? { step: built } : built;
    this.step = guard(this);
  }

  get method(): MethodDefinition {
    return this.node.signature;
  }

  get direction(): Direction {
    return this.source.direction;
  }

  get code(): Generated {
    return (this.generated ??= new Generated(this));
  }

  /** The digits of JSON text that it, or anything within it, cares for. */
  get digits(): Digits {
    return this.scope.coerce ? Digits.all : traitsOf(this.node).digits;
  }

  /** Whether its errors must show no data. */
  get isRedacted(): boolean {
    return this.scope.redact || this.source.options.redact;
  }

  /** The sentence of the innermost `message` around the method that gets the value. */
  get message(): string | undefined {
    const [inner, other] = this.isContainer ? [] : this.children;
    return (other ? undefined : inner?.message) ?? this.behaviour.message?.();
  }

  get absent(): Signal {
    return NULL;
  }

  /** Whether the outcome can be *optional*. */
  get canBeOptional(): boolean {
    if (this.behaviour.isOptional || !this.method.isBuiltIn) return true;
    return !this.isContainer && this.children.some((child) => child.canBeOptional);
  }

  option<Name extends keyof Options & string>(name: Name): ValueOf<Options[Name]> | undefined {
    const [first, ...more] = this.options.filter((option) => option.name === name);
    const other = more.find(({ value }) => value !== first!.value);
    if (other) this.reject(`${name} can be given only once`, other);
    return first?.value as ValueOf<Options[Name]> | undefined;
  }

  inner(node: SchemaNode, changes?: Partial<Scope>): Site {
    return this.adopt(node, changes, false);
  }

  member(node: SchemaNode, changes?: Partial<Scope>): Site {
    this.isContainer = true;
    return this.adopt(node, changes, true);
  }

  /** Says that the schemas of a container may get the same member, as those of any other method get the same value. */
  sharesMembers(): void {
    this.sharedScope = this.scopeOfRivals();
  }

  hook(code: HookCode, kind: 'expression' | 'body', names: readonly string[] = ['x']): Hook {
    this.hasEffects = true;
    if (!this.node.trusted) this.reject('code needs a trusted schema', undefined, 'CODE_FORBIDDEN');
    const given = [...this.node.options, ...this.node.args].find(({ value }) => value === code);
    return this.reading(given, () => buildHook(this, { code, kind, names }, given?.place ?? this.node.place));
  }

  /** Runs `read`, and makes a SchemaError of the bad text that it finds. */
  reading<Value>(where: Where | undefined, read: () => Value): Value {
    try {
      return read();
    } catch (error) {
      if (error instanceof BadText) this.reject(error.message, where, error.code);
      throw error;
    }
  }

  reject(reason: string, where?: Where, code: SchemaErrorCode = 'BAD_ARGUMENT'): never {
    const given = [...this.node.options, ...this.node.args].find((each) => each === where || each.name === where);
    throw this.source.error(code, reason, (given ?? this.node).place);
  }

  isValue(outcome: unknown): boolean {
    return !(outcome instanceof Signal);
  }

  fail(code: string, data: unknown, complaint: Complaint): Failure {
    return new Failure([{ code, complaint, data, site: this, trail: undefined }]);
  }

  refuse(code: string, data: unknown, reason: string): Failure {
    return this.fail(code, data, { reason });
  }

  mismatch(expected: string, data: unknown, code = 'TYPE_MISMATCH'): Failure {
    return this.fail(code, data, { expected: [expected] });
  }

  /** For input that is not of a type method's type: null and missing are absent, the rest is refused. */
  otherType(expected: string, input: unknown): Signal {
    return input === null || input === undefined ? NULL : this.mismatch(expected, input);
  }

  /** Ends the whole call. */
  halt(run: Run, complaint: Complaint, code = 'LIMIT_EXCEEDED'): Failure {
    return (run.halted = new Failure(this.fail(code, undefined, complaint).flaws, true));
  }

  within(key: Key, outcome: unknown): unknown {
    return outcome instanceof Failure ? outcome.at(key) : outcome;
  }

  /** Whether a container should stop looking for more issues. */
  isEnough(failure: Failure): boolean {
    return failure.isFatal || failure.count >= this.scope.issueLimit;
  }

  /** Runs as an array element or map entry. Gives undefined for one that is left out. */
  entry(input: unknown, run: Run, step = this.step): unknown {
    const outcome = step(input, run);
    if (!(outcome instanceof Absent)) return outcome;
    return outcome === NULL && !this.source.skipsNulls ? this.refuseAbsent(input) : undefined;
  }

  refuseAbsent(input: unknown): Failure {
    if (input !== null && input !== undefined)
      return this.refuse('IS_NULL', input, 'the schema makes no value of this');
    const { message } = this;
    if (message !== undefined) return this.fail('IS_NULL', input, { reason: message, isWorded: true });
    const [type, other] = this.direction === 'collect' ? typesOf(glanceAt(this.node).takes()) : [];
    const isKnown = type !== undefined && type !== 'null' && other === undefined;
    return this.mismatch(isKnown ? `${/^[ao]/.test(type) ? 'an' : 'a'} ${type}` : 'a value', input, 'IS_NULL');
  }

  /** Schemas that get the same data can multiply each other's work, and give away each other's secrets. */
  private scopeOfRivals(): Scope {
    const { node, scope } = this;
    if (node.children.length < 2 || node.signature.leadsTo) return scope;
    const metered = scope.metered || node.children.filter(holdsCall).length > 1;
    return { ...scope, metered, redact: scope.redact || traitsOf(node).hasSecret };
  }

  private adopt(node: SchemaNode, changes: Partial<Scope> | undefined, isMember: boolean): Site {
    const scope = isMember ? (this.sharedScope ?? this.scope) : (this.sharedScope ??= this.scopeOfRivals());
    const child = new Site(node, changes ? { ...scope, ...changes } : scope, { parent: this, isMember });
    this.children.push(child);
    this.size += child.size;
    this.hasEffects ||= child.hasEffects;
    this.hasCalls ||= child.hasCalls;
    return child;
  }
}
