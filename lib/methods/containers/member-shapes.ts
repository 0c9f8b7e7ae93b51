/** What containers make of the shapes of their members. */
import type { SchemaNode } from '../../schema/tree.js';
import { type Absence, ABSENCES, type Describe, type Shapes, type ShapeSite, takenAt } from '../../shape/describer.js';
import { isNever, literal, mapMembers, provided, STRING } from '../../shape/sets.js';
import type { ObjectShape, Shape } from '../../shape/shape.js';
import { keyTextOf } from '../../text/text-of.js';

/** An element of an array, or the key or value of an entry. */
export interface Entry {
  readonly takes: Shape;
  readonly gives: Shape;
  readonly leavesOut: boolean;
}

/** The absences for which a container leaves an entry out. */
export function skippedBy(container: SchemaNode): Absence[] {
  return ABSENCES.filter((reason) => reason !== 'null' || container.source.skipsNulls);
}

export function skipsAny(container: SchemaNode, member: Shapes): boolean {
  return skippedBy(container).some((reason) => !isNever(member.absent()[reason]));
}

export function entryOf(site: ShapeSite<unknown>, node: SchemaNode): Entry {
  const shapes = site.member(node);
  return {
    takes: takenAt(shapes, skippedBy(site.node)),
    gives: shapes.gives(),
    leavesOut: skipsAny(site.node, shapes),
  };
}

/** A container whose shapes are made together. */
export function containerShapes(make: () => { takes: Shape; gives: Shape }): ReturnType<Describe> {
  let made: ReturnType<typeof make> | undefined;
  return { takes: () => (made ??= make()).takes, gives: () => (made ??= make()).gives };
}

/** An object with any keys. */
export function dictionaryOf(keys: Shape, rest: Shape): ObjectShape {
  return { kind: 'object', fields: [], keys, rest };
}

/** The text of the keys that a shape holds. */
export function keyTexts(site: ShapeSite<unknown>, shape: Shape): Shape {
  return mapMembers(shape, (each) => {
    if (each.kind === 'string') return each;
    if (each.kind !== 'literal') return provided(STRING, site.condition('its keys are values as text'));
    return literal(each.values.flatMap((value) => keyTextOf(value) ?? []));
  });
}
