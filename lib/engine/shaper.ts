import { SchemaError } from '../errors/classes.js';
import { isBlank, isLevel } from '../json/encode.js';
import { printSchema } from '../schema/print.js';
import type { Typed } from '../types/infer.js';
import { ENGINE, type Engine } from './engine.js';
import { orThrow } from './job.js';
import { JOBS, Jobs } from './jobs.js';
import { type CallOptions, checkCall } from './options.js';

// An object that is used only a few times is not worth a second piece of code.
const CALLS_BEFORE_STAND_IN = 100;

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
