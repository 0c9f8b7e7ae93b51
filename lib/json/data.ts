/** Program data: JSON values, and the Dates, bytes and Maps that operators give. */
import { isBytes } from './bytes.js';
import { isFragment } from './fragment.js';
import { type Fields, hasClass, hasToJson, isDate, isMap, isRecord, setOwn } from './value.js';

/** What one value weighs, beside the characters of its text. */
export const VALUE_WEIGHT = 8;

function membersOf(container: object): Iterable<[unknown, unknown]> {
  if (isMap(container)) return container;
  return isRecord(container) ? Object.entries(container) : [];
}

/**
 * Roughly the length of the data as text. Stops past `most`. What is shared counts once, so cycles do no harm, and
 * getters of a class do not run. `onHidden` hears of both.
 */
export function weigh(data: unknown, most = Infinity, onHidden?: () => void): number {
  if (typeof data !== 'object') return VALUE_WEIGHT + (typeof data === 'string' ? data.length : 0);
  const seen = new Set<unknown>();
  const pending: unknown[] = [data];
  let weight = 0;
  while (pending.length > 0 && weight <= most) {
    const value = pending.pop();
    weight +=
      VALUE_WEIGHT +
      (typeof value === 'string' || isBytes(value) ? value.length : isFragment(value) ? value.text.length : 0);
    if (typeof value !== 'object' || value === null) continue;
    if (seen.has(value) || hasToJson(value) || (isRecord(value) && hasClass(value))) onHidden?.();
    if (seen.has(value)) continue;
    seen.add(value);
    if (Array.isArray(value)) value.forEach((element) => pending.push(element));
    else for (const [key, member] of membersOf(value)) pending.push(key, member);
  }
  return weight;
}

/** A deep copy. `visit` sees each value first, and may throw to stop at bad or endless data. */
export function copyData(value: unknown, visit?: (value: unknown, level: number) => void, level = 0): unknown {
  visit?.(value, level);
  if (typeof value !== 'object' || value === null) return value;
  const copy = (member: unknown): unknown => copyData(member, visit, level + 1);
  if (Array.isArray(value)) return Array.from(value, copy);
  if (isDate(value)) return new Date(value);
  if (isBytes(value)) return new Uint8Array(value);
  if (isMap(value)) return new Map(Array.from(value, ([key, member]) => [copy(key), copy(member)]));
  const object: Fields = {};
  for (const [key, member] of Object.entries(value)) setOwn(object, key, copy(member));
  return object;
}

export function isDataContainer(value: unknown): boolean {
  return Array.isArray(value) || isRecord(value) || isMap(value) || isDate(value) || isBytes(value);
}
