import { Engine } from './engine.js';
import { orThrow } from './job.js';
import { type CallOptions, checkCall, classSettings, type ClassSettings, type ObjectOptions } from './options.js';
import { type SafeResult, toSafeResult } from './results.js';
import { JOBS } from './jobs.js';
import { Shaper } from './shaper.js';

/** Checks program data, and shapes it into outgoing JSON. */
export class Composer<Data = unknown, Json = unknown, Input = Data> extends Shaper<Data, Json> {
  /** @internal */
  static readonly settings: ClassSettings = classSettings(undefined, 'compose');

  constructor(schema: unknown, options?: ObjectOptions) {
    super(new Engine(schema, options, new.target.settings, Composer.prototype.compose));
  }

  /** Gives a plain JSON value, or throws a ValidationError. */
  compose(data: Input, call?: CallOptions): Json {
    return this.shape(Composer.prototype.compose, data, call) as Json;
  }

  /** Gives compact JSON text, or throws a ValidationError. */
  stringify(data: Input, call?: CallOptions): string {
    return orThrow(this[JOBS].text.perform(data, checkCall(call))) as string;
  }

  safeCompose(data: Input, call?: CallOptions): SafeResult<Json> {
    return toSafeResult(this[JOBS].value.perform(data, checkCall(call)));
  }
}
