import { SchemaError } from '../errors/classes.js';
import { checkOptions } from '../errors/options.js';
import { BUILT_IN_METHODS } from '../methods/table.js';
import { initOf } from '../runtime/hooks.js';
import type { Step } from '../runtime/method.js';
import { Failure } from '../runtime/outcome.js';
import type { Limits, Owner, Program } from '../runtime/owner.js';
import { ROOT_SCOPE, type Scope, scopeId } from '../runtime/scope.js';
import { Site } from '../runtime/site.js';
import { readSchema } from '../schema/read.js';
import type { Direction, HookCode, SchemaNode } from '../schema/tree.js';
import { BadText } from '../text/fault.js';
import { Patterns } from '../text/patterns/pattern.js';
import { type ForeignCall, foreignProgram } from './foreign.js';
import { type ClassSettings, limitsOf, OBJECT_RULES, type ObjectOptions } from './options.js';
import { SiteProgram } from './program.js';

/** Where a collector or composer keeps its engine. Registered, so that the ESM and CommonJS builds agree. */
export const ENGINE = Symbol.for('xjson-ts.engine');

const BUILT_IN = new Set<object>(BUILT_IN_METHODS.values());

// An untrusted schema could otherwise have a nested one built again for each of its many `dictby` keys.
const MOST_SCOPES = 256;

/** One checked schema with its options. It is built once for each scope that it is used in. */
export class Engine implements Owner {
  readonly direction: Direction;
  readonly tree: SchemaNode;
  readonly skipsNulls: boolean;
  readonly redact: boolean;
  readonly limits: Limits;
  readonly init: HookCode | undefined;
  readonly patterns = new Patterns();
  readonly rootScope: Scope;
  readonly root: SiteProgram;
  private readonly nested: Readonly<Record<string, unknown>>;
  private readonly jit: boolean;
  /** The object's own `collect` or `compose`. `nest` goes around these, but calls an override. */
  readonly ownCalls: unknown[];
  private programs: Map<string, SiteProgram> | undefined;

  constructor(
    schema: unknown,
    given: ObjectOptions | undefined,
    readonly settings: ClassSettings,
    method: object,
  ) {
    this.ownCalls = [method];
    const options = checkOptions(given, OBJECT_RULES);
    this.direction = settings.direction;
    this.skipsNulls = options.nulls === 'skip';
    this.redact = options.redact ?? false;
    this.limits = limitsOf(options.limits);
    this.init = options.init;
    this.nested = options.nested ?? {};
    this.jit = options.jit ?? true;
    if (this.init !== undefined && !options.trusted)
      throw new SchemaError('CODE_FORBIDDEN', 'init needs trusted: true');
    this.tree = readSchema(schema, settings, options.trusted ?? false);
    this.rootScope = options.allErrors ? { ...ROOT_SCOPE, issueLimit: this.limits.issues } : ROOT_SCOPE;
    this.root = this.build(this.rootScope);
    this.checkInit();
  }

  get nestedNames(): string[] {
    return ['self', ...Object.keys(this.nested)];
  }

  isBuiltIn(definition: object): boolean {
    return BUILT_IN.has(definition);
  }

  program(scope: Scope): SiteProgram {
    const id = scopeId(scope);
    if (!this.programs || this.programs.size > MOST_SCOPES) this.programs = new Map();
    if (!this.programs.has(id)) this.programs.set(id, this.build(scope));
    return this.programs.get(id)!;
  }

  shortcut(site: Site): Step {
    const program = new SiteProgram(site, this.jit && !site.hasEffects && site.children.length > 0);
    if (!program.isGenerated) return site.step;
    return (input, run) => {
      const outcome = program.value(input, run);
      return outcome instanceof Failure ? site.step(input, run) : outcome;
    };
  }

  /** The object that `nest NAME` hands over to now. */
  target(name: string): unknown {
    const entry = Object.hasOwn(this.nested, name) ? this.nested[name] : undefined;
    return typeof entry === 'function' && !(this.direction in entry) ? (entry as () => unknown)() : entry;
  }

  /** The engine behind `nest NAME`, if there is one. */
  engineFor(name: string): Engine | undefined {
    const engine = name === 'self' ? this : (this.target(name) as { [ENGINE]?: Engine } | undefined)?.[ENGINE];
    return engine?.direction === this.direction ? engine : undefined;
  }

  link(name: string, scope: Scope, site: Site): () => Program | undefined {
    let program: Program | undefined;
    if (name === 'self') return () => (program ??= this.program(scope));
    let [lastTarget, lastEngine]: unknown[] = [];
    return () => {
      const target = this.target(name) as Partial<Record<Direction, ForeignCall> & { [ENGINE]: unknown }> | undefined;
      const engine = target?.[ENGINE];
      if (target === lastTarget && engine === lastEngine) return program;
      const call = target?.[this.direction];
      if (engine instanceof Engine && engine.ownCalls.includes(call)) program = engine.program(scope);
      else program = typeof call === 'function' ? foreignProgram(site, call.bind(target)) : undefined;
      [lastTarget, lastEngine] = [target, engine];
      return program;
    };
  }

  private build(scope: Scope): SiteProgram {
    return new SiteProgram(new Site(this.tree, this, scope), this.jit);
  }

  private checkInit(): void {
    try {
      initOf(this);
    } catch (error) {
      throw error instanceof BadText ? new SchemaError(error.code, `init: ${error.message}`) : error;
    }
  }
}
