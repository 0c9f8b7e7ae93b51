import type { DecodeError, ValidationError } from '../errors/classes.js';
import type { TextOrBytes } from '../json/bytes.js';
import { Engine } from './engine.js';
import {
  type CallOptions,
  checkCall,
  type ClassOptions,
  classSettings,
  type ClassSettings,
  type ObjectOptions,
} from './options.js';
import { catchingDecodeErrors, JOBS, orThrow, type SafeResult, Shaper, toSafeResult } from './shaper.js';

/** Checks incoming JSON, and shapes it into program data. */
export class Collector<Data = unknown> extends Shaper {
  /** @internal */
  static readonly settings: ClassSettings = classSettings(undefined, 'collect');

  constructor(schema: unknown, options?: ObjectOptions) {
    super(new Engine(schema, options, new.target.settings, Collector.prototype.collect));
  }

  /** Gives program data, or throws a ValidationError. */
  collect(value: unknown, call?: CallOptions): Data {
    return orThrow(this[JOBS].value.perform(value, checkCall(call))) as Data;
  }

  /** Decodes JSON text or bytes, and collects the value. Throws a DecodeError or a ValidationError. */
  parse(input: TextOrBytes, call?: CallOptions): Data {
    return orThrow(this[JOBS].value.parse(input, checkCall(call))) as Data;
  }

  safeCollect(value: unknown, call?: CallOptions): SafeResult<Data> {
    return toSafeResult(this[JOBS].value.perform(value, checkCall(call)));
  }

  safeParse(input: TextOrBytes, call?: CallOptions): SafeResult<Data, ValidationError | DecodeError> {
    return catchingDecodeErrors(() => this[JOBS].value.parse(input, checkCall(call)));
  }
}

export function makeCollectorClass(options?: ClassOptions): typeof Collector {
  const settings = classSettings(options, 'collect');
  return class<Data> extends Collector<Data> {
    static override readonly settings = settings;
  };
}
