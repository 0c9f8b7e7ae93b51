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

/** Tells by the inner slot that `probe` needs: an object of another realm has it, and one with a forged tag does not. */
function hasSlot(value: unknown, tag: string, probe: () => unknown): boolean {
  if (typeof value !== 'object' || Object.prototype.toString.call(value) !== tag) return false;
  try {
    probe.call(value);
    return true;
  } catch {
    return false;
  }
}

export function isDate(value: unknown): value is Date {
  return value instanceof Date || hasSlot(value, '[object Date]', Date.prototype.getTime);
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return value instanceof Map || hasSlot(value, '[object Map]', Map.prototype.keys);
}

/** Whether the object is to be read by its `toJSON`. Arrays, Dates and bytes are data in their own right. */
export function hasToJson(value: object): value is { toJSON(): unknown } {
  if (Array.isArray(value) || typeof (value as { toJSON?: unknown }).toJSON !== 'function') return false;
  return !ArrayBuffer.isView(value) && !isDate(value);
}

/** What an id, a decimal or a model from a library stands for. */
export function contentOf(value: unknown): unknown {
  return typeof value === 'object' && value !== null && hasToJson(value) ? value.toJSON() : value;
}
