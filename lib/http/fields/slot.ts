/** What a place in a query, a form or the headers may hold, read from the collector's shape. */
import { isNumeric } from '../../json/value.js';
import { matches } from '../../shape/holds.js';
import { alternativesOf, typesOf } from '../../shape/members.js';
import type { ObjectShape, Shape } from '../../shape/shape.js';
import { readBoolean } from '../../text/text-of.js';

/** The shapes that stand at one place, with references, unions and intersections opened. Their order is the schema's. */
export type Slot = readonly Shape[];

export const ANY: Slot = [{ kind: 'any' }];

/** Keeps the answer for one shape, which is the usual question. A schema that reloads has new shapes. */
function remembering<Each extends Shape, Answer>(
  answer: (shapes: readonly Each[]) => Answer,
): (shapes: readonly Each[]) => Answer {
  const answers = new WeakMap<Each, Answer>();
  return (shapes) => {
    if (shapes.length !== 1) return answer(shapes);
    let known = answers.get(shapes[0]!);
    if (!known) answers.set(shapes[0]!, (known = answer(shapes)));
    return known;
  };
}

/** What is only tolerated, such as a discarded field or a number spelled as text, says nothing of what is meant. */
export const slotOf = remembering<Shape, Slot>((shapes) =>
  shapes.flatMap(alternativesOf).flatMap((shape) => (shape.isTolerated ? [] : shape.kind === 'not' ? ANY : shape)),
);

export function has(slot: Slot, kind: Shape['kind']): boolean {
  for (const shape of slot) if (shape.kind === kind) return true;
  return false;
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
  return slotOf(slot.filter((shape) => shape.kind === 'array').map(({ prefix, rest }) => prefix?.[index] ?? rest));
}

/** The fields that the objects of one slot have between them. */
export interface Members {
  readonly listed: ReadonlyMap<string, { readonly slot: Slot; readonly isRequired: boolean }>;
  /** The listed names that have brackets of their own. */
  readonly bracketed: readonly string[];
  /** Whether other names mean anything. */
  readonly isOpen: boolean;
  unlisted(name: string): Slot;
}

export const membersOf = remembering<ObjectShape, Members>((objects) => {
  const listed = new Map<string, { slot: Slot; isRequired: boolean }>();
  for (const { key, shape, isRequired = false } of objects.flatMap(({ fields }) => fields)) {
    const earlier = listed.get(key);
    const slot = slotOf([...(earlier?.slot ?? []), shape]);
    listed.set(key, { slot, isRequired: isRequired || earlier?.isRequired === true });
  }
  const rest = slotOf(objects.flatMap((object) => object.rest ?? []));
  const matching = objects.flatMap((object) => object.matching ?? []);
  const unlisted = (name: string): Slot => {
    if (matching.length === 0) return rest;
    const shapes = matching.filter(({ pattern }) => matches(pattern, name)).map(({ shape }) => shape);
    return shapes.length > 0 ? slotOf(shapes) : rest;
  };
  const bracketed = [...listed.keys()].filter((name) => name.endsWith(']'));
  return { listed, bracketed, isOpen: rest.length + matching.length > 0, unlisted };
});
