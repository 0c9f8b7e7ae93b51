import { DecodeError, type ValidationError } from '../errors/classes.js';
import { Refusal } from './refusal.js';

export type SafeResult<Value, Failure = ValidationError> =
  | { readonly ok: true; readonly value: Value; readonly error?: undefined }
  | { readonly ok: false; readonly error: Failure; readonly value?: undefined };

/** Gives back its argument, so that a subclass puts its private field on that plain object. */
const Adopting = function (object: object) {
  return object;
} as unknown as new (object: object) => object;

/** A trace would cost more than all else in an error, and show only who read it. */
function withoutTrace<Made>(make: () => Made): Made {
  const { stackTraceLimit } = Error;
  // Other engines have no such setting, and frozen built-ins refuse the change.
  if (stackTraceLimit === undefined || !Reflect.set(Error, 'stackTraceLimit', 0)) return make();
  try {
    return make();
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** Makes the error at first read. A getter in an object literal would take longer to make than the whole check. */
class LazyError extends Adopting {
  readonly #refusal: Refusal;

  static readonly property: PropertyDescriptor = {
    enumerable: true,
    configurable: true,
    get(this: LazyError) {
      return withoutTrace(() => this.#refusal.toError());
    },
  };

  constructor(result: object, refusal: Refusal) {
    super(result);
    this.#refusal = refusal;
  }
}

export function toSafeResult<Value>(outcome: unknown): SafeResult<Value> {
  if (!(outcome instanceof Refusal)) return { ok: true, value: outcome as Value };
  return Object.defineProperty(new LazyError({ ok: false }, outcome), 'error', LazyError.property) as never;
}

export function catchingDecodeErrors<Value>(attempt: () => unknown): SafeResult<Value, ValidationError | DecodeError> {
  try {
    return toSafeResult(attempt());
  } catch (error) {
    if (error instanceof DecodeError) return { ok: false, error };
    throw error;
  }
}
