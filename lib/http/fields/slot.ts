/** What a place in a query, a form or the headers may hold, read from the collector's shape. */
import { isNumeric } from '../../json/value.js';
import { matches } from '../../shape/holds.js';
import { alternativesOf, typesOf } from '../../shape/members.js';
import type { ObjectShape, Shape } from '../../shape/shape.js';
import { readBoolean } from '../../text/text-of.js';

/** The shapes that stand at one place, with references, unions and intersections opened. Their order is the schema's. */
export type Slot = readonly Shape[];

export const ANY: Slot = [{ kind: 'any' }];

/** What is only tolerated, such as a discarded field or a number spelled as text, says nothing of what is meant. */
export function slotOf(shapes: readonly Shape[]): Slot {
  return shapes
    .flatMap(alternativesOf)
    .flatMap((shape) => (shape.isTolerated ? [] : shape.kind === 'not' ? ANY : shape));
}

export function has(slot: Slot, kind: Shape['kind']): boolean {
  return slot.some((shape) => shape.kind === kind);
}

export function objectsOf(slot: Slot): ObjectShape[] {
  return slot.filter((shape) => shape.kind === 'object');
}

export function isBooleanAlone(slot: Slot): boolean {
  const types = slot.flatMap(typesOf);
  return types.includes('boolean') && types.every((type) => type === 'boolean' || type === 'null');
}

/** Whether blank text is a value here. A date or an amount is no string to its user, though JSON spells it as one. */
export function takesBlank(slot: Slot, text: string): boolean {
  return slot.some((shape) => {
    if (shape.kind === 'string') return shape.format === undefined;
    return shape.kind === 'any' || (shape.kind === 'literal' && shape.values.includes(text));
  });
}

/** Whether the text may be the spelling of a scalar of this shape, bounds and patterns aside. */
export function maySpell(shape: Shape, text: string): boolean {
  const isBoolean = (): boolean => readBoolean(text) !== undefined;
  if (shape.kind === 'boolean') return isBoolean();
  if (shape.kind === 'number') return !Number.isNaN(Number(text));
  if (shape.kind !== 'literal') return shape.kind === 'string' || shape.kind === 'any';
  return shape.values.some((value) => {
    if (typeof value === 'boolean') return value === readBoolean(text);
    return isNumeric(value) ? Number(value) === Number(text) : value === text;
  });
}

export function elementOf(slot: Slot, index: number): Slot {
  if (has(slot, 'any')) return ANY;
  return slotOf(slot.flatMap((shape) => (shape.kind === 'array' ? [shape.prefix?.[index] ?? shape.rest] : [])));
}

/** The fields that the objects of one slot have between them. */
export interface Members {
  readonly listed: ReadonlyMap<string, { readonly slot: Slot; readonly isRequired: boolean }>;
  /** Whether other names mean anything. */
  readonly isOpen: boolean;
  unlisted(name: string): Slot;
}

export function membersOf(objects: readonly ObjectShape[]): Members {
  const listed = new Map<string, { slot: Slot; isRequired: boolean }>();
  for (const { key, shape, isRequired = false } of objects.flatMap(({ fields }) => fields)) {
    const earlier = listed.get(key);
    const slot = slotOf([...(earlier?.slot ?? []), shape]);
    listed.set(key, { slot, isRequired: isRequired || earlier?.isRequired === true });
  }
  const rest = slotOf(objects.flatMap((object) => object.rest ?? []));
  const matching = objects.flatMap((object) => object.matching ?? []);
  const unlisted = (name: string): Slot => {
    const shapes = matching.filter(({ pattern }) => matches(pattern, name)).map(({ shape }) => shape);
    return shapes.length > 0 ? slotOf(shapes) : rest;
  };
  return { listed, isOpen: rest.length + matching.length > 0, unlisted };
}
