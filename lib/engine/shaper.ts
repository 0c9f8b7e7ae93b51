import { SchemaError } from '../errors/classes.js';
import { isBlank, isLevel } from '../json/encode.js';
import type { Scope } from '../runtime/scope.js';
import { printSchema } from '../schema/print.js';
import type { Typed } from '../types/infer.js';
import { ENGINE, type Engine } from './engine.js';
import { type CallOptions, checkCall } from './options.js';
import { Job, orThrow } from './jobs.js';

// An object that is used only a few times is not worth a second piece of code.
const CALLS_BEFORE_STAND_IN = 100;

/** The jobs of one engine, each set up at its first use. */
export class Jobs {
  readonly value: Job;
  calls = 0;
  validator: ((input: unknown) => boolean) | undefined;
  private textJob: Job | undefined;
  private formJob: Job | undefined;
  private preparsedJob: Job | undefined;

  /** `maker` is the object that was constructed with the engine. Others may only follow it for a while. */
  constructor(
    readonly engine: Engine,
    readonly maker: object,
  ) {
    this.value = new Job(engine, engine.root, 'value');
  }

  get text(): Job {
    return (this.textJob ??= this.within({ writes: true }, 'text'));
  }

  /** Collects the fields of a query string or a form, which are all text. */
  get form(): Job {
    return (this.formJob ??= this.within({ coerce: true, form: true }, 'value'));
  }

  /** Collects what `JSON.parse` gave. */
  get preparsed(): Job {
    return (this.preparsedJob ??= this.within({ rounded: true }, 'value'));
  }

  private within(changes: Partial<Scope>, output: 'value' | 'text'): Job {
    return new Job(this.engine, this.engine.program({ ...this.engine.rootScope, ...changes }), output);
  }
}

/** Registered, so that an adapter from one build serves an object from the other. */
export const JOBS = Symbol.for('xjson-ts.jobs');

/** What collectors and composers have in common. */
export abstract class Shaper<Data = unknown, Json = unknown> {
  declare readonly '~types'?: Typed<Data, Json>['~types'];

  /** @internal Replaced when a schema folder reloads. */
  declare [JOBS]: Jobs;

  /** @internal */
  constructor(engine: Engine) {
    Object.defineProperty(this, JOBS, { value: new Jobs(engine, this), writable: true });
  }

  /** @internal */
  get [ENGINE](): Engine {
    return this[JOBS].engine;
  }

  /** Whether the data would be accepted. */
  validate(value: unknown): boolean {
    const jobs = this[JOBS];
    if (!jobs.validator) this.adopt('validate', Shaper.prototype.validate, (jobs.validator = jobs.value.validator()));
    return jobs.validator(value);
  }

  /** Text that reads back as the same schema, functions aside. `indent` is the level to start at, or a tabulator. */
  printSchema(indent: number | string = 0): string {
    const { tree, direction, settings } = this[ENGINE];
    const wanted = (typeof indent === 'string' ? isBlank : isLevel)(indent, 'indent');
    if (wanted) throw new SchemaError('BAD_ARGUMENT', `the indent must be ${wanted}`);
    if (typeof indent === 'string') return printSchema(tree, direction, { ...settings, tabulator: indent });
    return printSchema(tree, direction, settings, indent);
  }

  /** @internal Does the work of `collect` and `compose`. `method` is the one that calls. */
  protected shape(
    method: (input: never, call?: CallOptions) => unknown,
    input: unknown,
    call: CallOptions | undefined,
  ): unknown {
    const { value: job, engine } = this[JOBS];
    if (++this[JOBS].calls === CALLS_BEFORE_STAND_IN) {
      const standIn = engine.root.standIn('value', (given: never, options?: CallOptions) =>
        method.call(this, given, options),
      );
      if (standIn) {
        engine.ownCalls.push(standIn);
        this.adopt(engine.direction, method, standIn);
      }
    }
    return orThrow(job.perform(input, checkCall(call)));
  }

  /** @internal As the object's own method, generated code can be inlined where it is called. An override stays in force. */
  private adopt(name: string, method: unknown, standIn: unknown): void {
    if (this[JOBS].maker !== this || Reflect.get(this, name) !== method) return;
    Reflect.defineProperty(this, name, { value: standIn, writable: true, configurable: true });
  }
}
