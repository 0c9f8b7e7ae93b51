import { ENGINE } from '../runtime/source.js';
import { type CallOptions, checkCall, type ClassSettings, classSettings, type ObjectOptions } from './options.js';
import { orThrow } from './refusal.js';
import { type SafeResult, toSafeResult } from './results.js';
import { Shaper } from './shaper.js';

/** Checks program data, and shapes it into outgoing JSON. */
export class Composer<Data = unknown, Json = unknown, Input = Data> extends Shaper<Data, Json> {
  /** @internal */
  static readonly settings: ClassSettings = classSettings(undefined, 'compose');

  constructor(schema: unknown, options?: ObjectOptions) {
    super(schema, options, new.target.settings, Composer.prototype.compose);
  }

  /** Gives a plain JSON value, or throws a ValidationError. */
  compose(data: Input, call?: CallOptions): Json {
    return this[ENGINE].performOrThrow(data, checkCall(call)) as Json;
  }

  /** Gives compact JSON text, or throws a ValidationError. */
  stringify(data: Input, call?: CallOptions): string {
    return orThrow(this[ENGINE].write(data, checkCall(call))) as string;
  }

  safeCompose(data: Input, call?: CallOptions): SafeResult<Json> {
    return toSafeResult(this[ENGINE].perform(data, checkCall(call)));
  }
}
