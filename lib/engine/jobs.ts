import type { Scope } from '../runtime/scope.js';
import type { Engine } from './engine.js';
import { Job } from './job.js';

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
