import type { SchemaErrorCode } from '../errors/classes.js';
import type { Key } from '../json/value.js';
import { schemaError } from '../schema/place.js';
import { type Direction, type HookCode, type SchemaNode, shapesOf } from '../schema/tree.js';
import { BadText } from '../text/fault.js';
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
import type { Owner } from './owner.js';
import type { Run } from './run.js';
import { descend, type Scope } from './scope.js';

/** An argument or option by name, or one of `site.options` itself. */
type Where = string | object;

const nestCache = new WeakMap<SchemaNode, boolean>();

function holdsNest(node: SchemaNode): boolean {
  if (node.children.length === 0) return node.name === 'nest';
  if (!nestCache.has(node)) nestCache.set(node, node.children.some(holdsNest));
  return nestCache.get(node)!;
}

/** One method of a schema, built for one scope. */
// The defaults let a site of any method stand where a plain `Site` is asked for.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export class Site<Args extends ArgumentKinds = any, Options extends OptionKinds = any> implements MethodSite<
  Args,
  Options
> {
  readonly args: MethodSite<Args, Options>['args'];
  readonly options: readonly GivenOption<Options>[];
  readonly children: Site[] = [];
  readonly behaviour: Behaviour;
  readonly step: Step;
  /** Whether a hook or a custom method may run, here or below. */
  hasEffects: boolean;
  /** Whether it has members, and so uses up a level of depth. */
  isContainer = false;
  /** About how many times the method reads a text that it gets. */
  passes = 1;
  private repeatsNest: boolean | undefined;

  constructor(
    readonly node: SchemaNode,
    readonly owner: Owner,
    readonly scope: Scope,
    /** Levels of data between the root of the schema and here. */
    readonly depth = 0,
    /** What messages show: the node with the wrappers around it. */
    readonly shown = node,
  ) {
    this.args = Object.fromEntries(node.args.map(({ name, value }) => [name, value])) as typeof this.args;
    this.options = node.options.filter(({ name }) => name !== '-null') as unknown as typeof this.options;
    this.hasEffects = !owner.isBuiltIn(node.signature);
    const build = (node.signature as MethodDefinition)[owner.direction]!;
    const built = this.reading(undefined, () => build(this));
    this.behaviour = typeof built === 'function' ? { step: built } : built;
    this.step = guard(this);
  }

  get direction(): Direction {
    return this.owner.direction;
  }

  get absent(): Signal {
    return NULL;
  }

  /** Whether the outcome can be *optional*. */
  get canBeOptional(): boolean {
    if (this.behaviour.isOptional || !this.owner.isBuiltIn(this.node.signature)) return true;
    return !this.isContainer && this.children.some((child) => child.canBeOptional);
  }

  option<Name extends keyof Options & string>(name: Name): ValueOf<Options[Name]> | undefined {
    const [first, ...more] = this.options.filter((option) => option.name === name);
    const other = more.find(({ value }) => value !== first!.value);
    if (other) this.reject(`${name} can be given only once`, other);
    return first?.value as ValueOf<Options[Name]> | undefined;
  }

  inner(node: SchemaNode, changes?: Partial<Scope>): Site {
    this.repeatsNest ??= this.node.children.length > 1 && this.node.children.filter(holdsNest).length > 1;
    const scope =
      changes || this.repeatsNest
        ? { ...this.scope, ...changes, metered: this.scope.metered || this.repeatsNest }
        : this.scope;
    const shown = this.node.children.length === 1 ? this.shown : node;
    return this.adopt(new Site(node, this.owner, scope, this.depth, shown));
  }

  member(node: SchemaNode, key?: Key, changes?: Partial<Scope>): Site {
    this.isContainer = true;
    const scope = descend(changes ? { ...this.scope, ...changes } : this.scope, key);
    return this.adopt(new Site(node, this.owner, scope, this.depth + 1));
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
    throw schemaError(code, reason, (given ?? this.node).place);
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
    return failure.isFatal || failure.flaws.length >= this.scope.issueLimit;
  }

  /** Runs as an array element or map entry. Gives undefined for one that is left out. */
  entry(input: unknown, run: Run, step = this.step): unknown {
    const outcome = step(input, run);
    if (!(outcome instanceof Absent)) return outcome;
    return outcome === NULL && !this.owner.skipsNulls ? this.refuseAbsent(input) : undefined;
  }

  refuseAbsent(input: unknown): Failure {
    if (input !== null && input !== undefined)
      return this.refuse('IS_NULL', input, 'the schema makes no value of this');
    const [shape, ...others] = shapesOf(this.node, 'compose');
    const isKnown = shape !== undefined && shape !== 'null' && others.length === 0 && this.direction === 'collect';
    return this.mismatch(isKnown ? `${/^[ao]/.test(shape) ? 'an' : 'a'} ${shape}` : 'a value', input, 'IS_NULL');
  }

  private adopt(child: Site): Site {
    this.children.push(child);
    this.hasEffects ||= child.hasEffects;
    return child;
  }
}
