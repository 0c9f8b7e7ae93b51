/** Flat text fields do not say what is an array, an object or absent. The collector's shape does. */
import { DecodeError } from '../../errors/classes.js';
import { START } from '../../json/bytes.js';
import { type Fields, getOwn, isRecord, setOwn } from '../../json/value.js';
import type { ObjectShape, Shape } from '../../shape/shape.js';
import { Brackets, elementsOf, gather, isBlank } from './brackets.js';
import {
  ANY,
  elementOf,
  has,
  isBooleanAlone,
  maySpell,
  type Members,
  membersOf,
  objectsOf,
  type Slot,
  slotOf,
  takesBlank,
} from './slot.js';

const MOST_DEPTH = 32;

type Entries = [string, unknown][];

/** Of several objects, those that the fields do not rule out by a tag. */
function candidates(objects: ObjectShape[], entries: Entries): ObjectShape[] {
  if (objects.length < 2) return objects;
  const given = new Map(entries);
  const fitting = objects.filter(({ fields }) =>
    fields.every(({ key, shape }) => {
      const [text, slot] = [given.get(key), slotOf([shape])];
      if (typeof text !== 'string' || isBlank(text) || slot.some(({ kind }) => kind !== 'literal')) return true;
      return slot.some((each) => maySpell(each, text));
    }),
  );
  return fitting.length > 0 ? fitting : objects;
}

/** A parser such as qs opens every bracket. This closes them again where the schema lists a name like `page[size]`. */
function withListedNames(entries: Entries, { listed, bracketed: names }: Members): Entries {
  if (names.length === 0) return entries;
  const close = ([name, value]: [string, unknown]): Entries => {
    if (listed.has(name) || !names.some((each) => each.startsWith(`${name}[`))) return [[name, value]];
    if (isRecord(value)) return Object.entries(value).flatMap(([key, each]) => close([`${name}[${key}]`, each]));
    return [[Array.isArray(value) && listed.has(`${name}[]`) ? `${name}[]` : name, value]];
  };
  return entries.flatMap(close);
}

const isEmpty = (value: unknown): boolean =>
  Array.isArray(value) ? value.length === 0 : isRecord(value) && Object.keys(value).length === 0;

/** One pass over the fields. Its methods give `undefined` for what is absent. */
export class Arrangement {
  /** A single value was left alone where it might also have been an array of one. */
  hadChoice = false;

  constructor(private readonly prefersArrays: boolean) {}

  fields(fields: unknown, slot: Slot): unknown {
    if (!isRecord(fields) || !has(slot, 'object')) return fields;
    // Parsers give objects without a prototype, on which `Object.entries` is slow.
    const entries = Object.keys(fields).map((name): Entries[0] => [name, fields[name]]);
    return this.object(entries, slot, 0);
  }

  private value(value: unknown, slot: Slot, depth: number): unknown {
    if (depth > MOST_DEPTH) {
      throw new DecodeError('LIMIT_EXCEEDED', `a field is nested deeper than ${MOST_DEPTH} levels`, START, 0);
    }
    if (value instanceof Brackets) return this.container([...value], slot, depth);
    if (slot.length === 0 || has(slot, 'any') || value === undefined || value === null) return value;
    if (isRecord(value)) return this.container(Object.entries(value), slot, depth);
    if (Array.isArray(value)) {
      if (has(slot, 'array')) return this.array(value, slot, depth);
      // A checkbox comes after the hidden field that speaks for it when it is not ticked.
      return isBooleanAlone(slot) && value.length > 0 ? this.value(value.at(-1), slot, depth) : value;
    }
    if (isBlank(value) && !takesBlank(slot, value)) return undefined;
    return has(slot, 'array') ? this.single(value, slot) : value;
  }

  /** One value where there may be an array. As in `anyof`, the first that could take it decides. */
  private single(value: unknown, slot: Slot, around: Slot = []): unknown {
    const arrays = slot.filter((shape) => shape.kind === 'array' && !around.includes(shape));
    const couldTake = (shape: Shape): boolean => maySpell(shape, String(value));
    const first = slot.find((shape) => (arrays.includes(shape) ? elementOf([shape], 0) : [shape]).some(couldTake));
    if (arrays.length === 0) return value;
    if (first && !arrays.includes(first)) {
      this.hadChoice = true;
      if (!this.prefersArrays) return value;
    }
    return [this.single(value, elementOf(arrays, 0), [...around, ...arrays])];
  }

  private container(entries: Entries, slot: Slot, depth: number): unknown {
    const isOpen = has(slot, 'any') || has(slot, 'object');
    const isPlainList = !isOpen && !slot.some((shape) => shape.kind === 'array' && shape.prefix);
    const isAppended = entries.some(([name]) => name === '');
    const elements = entries.length > 0 && (isAppended || has(slot, 'array') || has(slot, 'any'));
    const list = elements ? elementsOf(entries, isPlainList) : undefined;
    if (list) return this.array(list, slot, depth);
    // An object would discard the value without a name. As an array it is refused.
    if (isAppended && has(slot, 'object')) return entries.map(([name]) => name);
    return this.object(entries, slot, depth);
  }

  private array(elements: unknown[], slot: Slot, depth: number): unknown[] {
    const fixed = Math.max(...slot.map((shape) => (shape.kind === 'array' ? (shape.prefix?.length ?? 0) : 0)), 0);
    const rest = elementOf(slot, fixed);
    const result: unknown[] = [];
    elements.forEach((element, index) => {
      const value = this.value(element, index < fixed ? elementOf(slot, index) : rest, depth + 1);
      if (index < fixed) result.push(value ?? null);
      else if (value !== undefined && (!isEmpty(value) || isEmpty(element))) result.push(value);
    });
    return result;
  }

  private object(entries: Entries, slot: Slot, depth: number): Fields {
    const members = membersOf(candidates(objectsOf(slot), entries));
    const { listed } = members;
    const unlisted = has(slot, 'any') ? () => ANY : members.unlisted;
    const opens = (base: string, name: string): boolean => {
      if (listed.has(name) || listed.has(base)) return !listed.has(name);
      const rest = unlisted(base);
      return base !== '' && (has(rest, 'array') || has(rest, 'object') || (depth > 0 && has(rest, 'any')));
    };

    const result: Fields = {};
    const named = withListedNames(entries, members);
    for (const [name, given] of named.some(([each]) => each.endsWith(']')) ? gather(named, opens) : named) {
      const field = listed.get(name);
      const value = this.value(given, field?.slot ?? unlisted(name), depth + 1);
      const wasAllBlank = value !== given && isEmpty(value) && !isEmpty(given);
      if (value !== undefined && (!wasAllBlank || field?.isRequired)) setOwn(result, name, value);
    }
    return result;
  }
}

/** The headers under the schema's own spelling. Every request has more than a schema lists, so those are no fault. */
export function namedHeaders(headers: Fields, slot: Slot): Fields {
  if (!has(slot, 'object')) return headers;
  const { listed, isOpen } = membersOf(objectsOf(slot));
  const result: Fields = isOpen ? { ...headers } : {};
  for (const name of listed.keys()) delete result[name.toLowerCase()];
  for (const [name, field] of listed) {
    const value = getOwn(headers, name.toLowerCase());
    const isList = typeof value === 'string' && has(field.slot, 'array') && value.includes(',');
    if (value !== undefined) setOwn(result, name, isList ? value.split(',').map((part) => part.trim()) : value);
  }
  return result;
}
