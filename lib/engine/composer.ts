import type { JsonValue } from '../json/value.js';
import { Engine } from './engine.js';
import {
  type CallOptions,
  checkCall,
  type ClassOptions,
  classSettings,
  type ClassSettings,
  type ObjectOptions,
} from './options.js';
import { JOBS, orThrow, type SafeResult, Shaper, toSafeResult } from './shaper.js';

/** Checks program data, and shapes it into outgoing JSON. */
export class Composer<Data = unknown, Json = JsonValue> extends Shaper {
  /** @internal */
  static readonly settings: ClassSettings = classSettings(undefined, 'compose');

  constructor(schema: unknown, options?: ObjectOptions) {
    super(new Engine(schema, options, new.target.settings, Composer.prototype.compose));
  }

  /** Gives a plain JSON value, or throws a ValidationError. */
  compose(data: Data, call?: CallOptions): Json {
    return orThrow(this[JOBS].value.perform(data, checkCall(call))) as Json;
  }

  /** Gives compact JSON text, or throws a ValidationError. */
  stringify(data: Data, call?: CallOptions): string {
    return orThrow(this[JOBS].text.perform(data, checkCall(call))) as string;
  }

  safeCompose(data: Data, call?: CallOptions): SafeResult<Json> {
    return toSafeResult(this[JOBS].value.perform(data, checkCall(call)));
  }
}

export function makeComposerClass(options?: ClassOptions): typeof Composer {
  const settings = classSettings(options, 'compose');
  return class<Data, Json> extends Composer<Data, Json> {
    static override readonly settings = settings;
  };
}
