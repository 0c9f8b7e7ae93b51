/** What `decode` gives. Integers past ±(2^53−1) are bigints. */
export type JsonValue = null | boolean | number | bigint | string | JsonValue[] | { [key: string]: JsonValue };

export type Fields = Record<string, unknown>;
export type Key = string | number;

export const DEFAULT_DEPTH = 512;
export const DEFAULT_BYTES = 256 * 1024 * 1024;

/** An object that holds fields: no array, Date, Map or the like. */
export function isRecord(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false;
  return (
    Object.getPrototypeOf(value) === Object.prototype || Object.prototype.toString.call(value) === '[object Object]'
  );
}

export function getOwn(object: Fields, key: string): unknown {
  return Object.hasOwn(object, key) ? object[key] : undefined;
}

/** Assigns a field. Plain assignment to `__proto__` would change the prototype. */
export function setOwn(object: Fields, key: string, value: unknown): void {
  if (key !== '__proto__') object[key] = value;
  else Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}

/** The form that `decode` gives an integer: a number wherever that is exact. */
export function narrowInteger(value: bigint): number | bigint {
  return value >= Number.MIN_SAFE_INTEGER && value <= Number.MAX_SAFE_INTEGER ? Number(value) : value;
}

export function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'bigint' || Number.isFinite(value);
}

export function isScalar(value: unknown): value is null | boolean | number | bigint | string {
  return value === null || typeof value === 'string' || typeof value === 'boolean' || isNumeric(value);
}

export function hasClass(object: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(object);
  return prototype !== null && Object.getPrototypeOf(prototype) !== null;
}
