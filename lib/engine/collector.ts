import type { DecodeError, ValidationError } from '../errors/classes.js';
import { ENGINE } from '../runtime/source.js';
import { type CallOptions, checkCall, type ClassSettings, classSettings, type ObjectOptions } from './options.js';
import { orThrow } from './refusal.js';
import { catchingDecodeErrors, type SafeResult, toSafeResult } from './results.js';
import { Shaper } from './shaper.js';
import { type StandardProps, standardProps } from './standard.js';
import { serveTrpc } from './trpc.js';

/** Checks incoming JSON, and shapes it into program data. */
export class Collector<Data = unknown, Json = unknown> extends Shaper<Data, Json> {
  /** @internal */
  static readonly settings: ClassSettings = classSettings(undefined, 'collect');

  constructor(schema: unknown, options?: ObjectOptions) {
    super(schema, options, new.target.settings, Collector.prototype.collect);
  }

  /** Standard Schema v1. */
  get '~standard'(): StandardProps<Json, Data> {
    return standardProps(() => this[ENGINE]);
  }

  /** Gives program data, or throws a ValidationError. */
  collect(value: unknown, call?: CallOptions): Data {
    return this[ENGINE].performOrThrow(value, checkCall(call)) as Data;
  }

  /** Decodes JSON text or bytes, and collects the value. Throws a DecodeError or a ValidationError. */
  parse(input: string | Uint8Array | ArrayBuffer, call?: CallOptions): Data {
    return orThrow(this[ENGINE].parse(input, checkCall(call))) as Data;
  }

  safeCollect(value: unknown, call?: CallOptions): SafeResult<Data> {
    return toSafeResult(this[ENGINE].perform(value, checkCall(call)));
  }

  safeParse(
    input: string | Uint8Array | ArrayBuffer,
    call?: CallOptions,
  ): SafeResult<Data, ValidationError | DecodeError> {
    return catchingDecodeErrors(() => this[ENGINE].parse(input, checkCall(call)));
  }
}

serveTrpc(Collector.prototype);
