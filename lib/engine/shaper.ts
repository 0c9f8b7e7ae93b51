import { DecodeError, SchemaError, type ValidationError } from '../errors/classes.js';
import { isBlank, isLevel } from '../json/encode.js';
import type { Scope } from '../runtime/scope.js';
import { printSchema } from '../schema/print.js';
import type { Typed } from '../types/infer.js';
import { ENGINE, type Engine } from './engine.js';
import { Job, Refusal } from './jobs.js';

export type SafeResult<Value, Failure = ValidationError> =
  | { readonly ok: true; readonly value: Value; readonly error?: undefined }
  | { readonly ok: false; readonly error: Failure; readonly value?: undefined };

/** The jobs of one engine, each set up at its first use. */
export class Jobs {
  readonly value: Job;
  validate: (input: unknown) => boolean = (input) => (this.validate = this.value.validator())(input);
  private textJob: Job | undefined;
  private formJob: Job | undefined;
  private preparsedJob: Job | undefined;

  constructor(readonly engine: Engine) {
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

export function orThrow(outcome: unknown): unknown {
  if (outcome instanceof Refusal) throw outcome.toError();
  return outcome;
}

export function toSafeResult<Value>(outcome: unknown): SafeResult<Value> {
  if (!(outcome instanceof Refusal)) return { ok: true, value: outcome as Value };
  let error: ValidationError | undefined;
  return {
    ok: false,
    get error() {
      return (error ??= outcome.toError());
    },
  };
}

export function catchingDecodeErrors<Value>(attempt: () => unknown): SafeResult<Value, ValidationError | DecodeError> {
  try {
    return toSafeResult(attempt());
  } catch (error) {
    if (error instanceof DecodeError) return { ok: false, error };
    throw error;
  }
}

/** What collectors and composers have in common. */
export abstract class Shaper<Data = unknown, Json = unknown> {
  declare readonly '~types'?: Typed<Data, Json>['~types'];

  /** @internal Replaced when a schema folder reloads. */
  declare [JOBS]: Jobs;

  /** @internal */
  constructor(engine: Engine) {
    Object.defineProperty(this, JOBS, { value: new Jobs(engine), writable: true });
  }

  /** @internal */
  get [ENGINE](): Engine {
    return this[JOBS].engine;
  }

  /** Whether the data would be accepted. */
  validate(value: unknown): boolean {
    return this[JOBS].validate(value);
  }

  /** Text that reads back as the same schema, functions aside. `indent` is the level to start at, or a tabulator. */
  printSchema(indent: number | string = 0): string {
    const { tree, direction, settings } = this[ENGINE];
    const wanted = (typeof indent === 'string' ? isBlank : isLevel)(indent, 'indent');
    if (wanted) throw new SchemaError('BAD_ARGUMENT', `the indent must be ${wanted}`);
    if (typeof indent === 'string') return printSchema(tree, direction, { ...settings, tabulator: indent });
    return printSchema(tree, direction, settings, indent);
  }
}
