/** How the methods that take objects read them. */
import { contentOf, type Fields, hasToJson, isMap, isRecord, isScalar, setOwn } from '../../json/value.js';
import type { Direction } from '../../schema/tree.js';

/** The getters that an instance has from its classes. */
function inheritedGetters(instance: object): string[] {
  const names: string[] = [];
  let prototype = Object.getPrototypeOf(instance) as object | null;
  for (; prototype !== null && prototype !== Object.prototype; prototype = Object.getPrototypeOf(prototype) as object) {
    for (const name of Object.getOwnPropertyNames(prototype)) {
      if (name !== '__proto__' && Object.getOwnPropertyDescriptor(prototype, name)!.get) names.push(name);
    }
  }
  return names;
}

const gettersByPrototype = new WeakMap<object, ReadonlySet<string>>();

function gettersOf(instance: object, prototype: object): ReadonlySet<string> {
  if (!gettersByPrototype.has(prototype)) gettersByPrototype.set(prototype, new Set(inheritedGetters(instance)));
  return gettersByPrototype.get(prototype)!;
}

/**
 * The input as an object whose own keys are its fields, or undefined if it has none.
 * A composer also reads Maps, and those getters of an instance that `keys` names.
 */
export function fieldsOf(input: unknown, keys: readonly string[], direction: Direction): Fields | undefined {
  if (typeof input !== 'object' || input === null) return undefined;
  const prototype = Object.getPrototypeOf(input) as object | null;
  if (prototype === Object.prototype || prototype === null) return input as Fields;
  const fields = Object.create(null) as Fields;
  if (direction === 'compose' && isMap(input)) {
    for (const [key, value] of input as Map<unknown, unknown>) {
      if (!isScalar(key) || String(key) in fields) return undefined;
      fields[String(key)] = value;
    }
    return fields;
  }
  if (!isRecord(input)) return undefined;
  Object.assign(fields, input);
  if (direction === 'collect') return fields;
  const getters = gettersOf(input, prototype);
  for (const key of keys) if (getters.has(key)) fields[key] = input[key];
  return fields;
}

/** What `toJSON` gives. A collector asks only instances, since JSON has no functions. */
function shownBy(input: unknown, direction: Direction): unknown {
  return direction === 'collect' && (input as object | undefined)?.constructor === Object ? input : contentOf(input);
}

/** The entries of an object, or of a composer's Map. An `undefined` value is no entry. */
export function entriesOf(given: unknown, direction: Direction): [unknown, unknown][] | undefined {
  const input = shownBy(given, direction);
  const entries = isRecord(input)
    ? Object.entries(input)
    : direction === 'compose' && isMap(input)
      ? [...input]
      : undefined;
  return entries?.filter(([, value]) => value !== undefined);
}

export function pathKey(key: unknown): string {
  return isScalar(key) ? String(key) : '?';
}

/**
 * The object in which to look for fields that the schema does not list. An instance's own keys may be its insides, which
 * its `toJSON` keeps to itself.
 */
export function unlistedIn(input: unknown, fields: Fields, direction: Direction): Fields | undefined {
  const content = shownBy(input, direction);
  return content === input ? fields : isRecord(content) ? content : undefined;
}

/**
 * A copy of an object or a Map with one field set, or taken out for `undefined`. The copy of an instance answers for its
 * getters and its `toJSON`.
 */
export function withField(object: unknown, key: string, value: unknown): Fields {
  const fields = fieldsOf(object, [], 'compose') ?? {};
  // A copy by spread would get a hidden class of its own, and slow down all that reads it.
  const copy: Fields = {};
  for (const name in fields) {
    const isKept = (name !== key || value !== undefined) && Object.prototype.hasOwnProperty.call(fields, name);
    if (isKept) setOwn(copy, name, fields[name]);
  }
  if (value !== undefined) setOwn(copy, key, value);
  if (fields === object || isMap(object)) return copy;
  const instance = object as Fields;
  const names = inheritedGetters(instance).filter((name) => name !== key && !Object.hasOwn(copy, name));
  const members: PropertyDescriptorMap = Object.fromEntries(
    names.map((name) => [name, { get: (): unknown => instance[name] }]),
  );
  if (hasToJson(instance)) members.toJSON = { value: () => withField(instance.toJSON(), key, value) };
  return Object.keys(members).length === 0
    ? copy
    : (Object.setPrototypeOf(copy, Object.defineProperties({}, members)) as Fields);
}
