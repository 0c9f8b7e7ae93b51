import type { DecodeError, ValidationError } from '../errors/classes.js';
import { Engine } from './engine.js';
import { orThrow } from './job.js';
import { type CallOptions, checkCall, classSettings, type ClassSettings, type ObjectOptions } from './options.js';
import { catchingDecodeErrors, type SafeResult, toSafeResult } from './results.js';
import { JOBS } from './jobs.js';
import { Shaper } from './shaper.js';
import { standardProps, type StandardProps } from './standard.js';

/** Checks incoming JSON, and shapes it into program data. */
export class Collector<Data = unknown, Json = unknown> extends Shaper<Data, Json> {
  /** @internal */
  static readonly settings: ClassSettings = classSettings(undefined, 'collect');

  constructor(schema: unknown, options?: ObjectOptions) {
    super(new Engine(schema, options, new.target.settings, Collector.prototype.collect));
  }

  /** Standard Schema v1. */
  get '~standard'(): StandardProps<Json, Data> {
    return standardProps(() => this[JOBS]);
  }

  /** Gives program data, or throws a ValidationError. */
  collect(value: unknown, call?: CallOptions): Data {
    return this.shape(Collector.prototype.collect, value, call) as Data;
  }

  /** Decodes JSON text or bytes, and collects the value. Throws a DecodeError or a ValidationError. */
  parse(input: string | Uint8Array | ArrayBuffer, call?: CallOptions): Data {
    return orThrow(this[JOBS].value.parse(input, checkCall(call))) as Data;
  }

  safeCollect(value: unknown, call?: CallOptions): SafeResult<Data> {
    return toSafeResult(this[JOBS].value.perform(value, checkCall(call)));
  }

  safeParse(
    input: string | Uint8Array | ArrayBuffer,
    call?: CallOptions,
  ): SafeResult<Data, ValidationError | DecodeError> {
    return catchingDecodeErrors(() => this[JOBS].value.parse(input, checkCall(call)));
  }
}
