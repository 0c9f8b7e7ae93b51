/** An object moves keys such as "2" to its front. This remembers the order that they had in text. */
import { type Fields, isRecord } from './value.js';

const keyOrders = new WeakMap<object, readonly string[]>();

export function ordered(object: Fields, keys: readonly string[]): Fields {
  if (keys.some((key) => /^\d/.test(key))) keyOrders.set(object, keys);
  return object;
}

/** The object's entries as a Map, if their order is not its own. */
export function inOrder<Given extends object>(value: Given): Given | Map<string, unknown> {
  const order = keyOrders.get(value);
  if (!order || !isRecord(value)) return value;
  const keys = [...order.filter((key) => Object.hasOwn(value, key)), ...Object.keys(value)];
  return new Map(keys.map((key) => [key, value[key]]));
}
