/** A query, the path or the headers as OpenAPI has them: one parameter for each field. */
import { alternativesOf } from '../../shape/members.js';
import { isOnlyNull, noted, unionOf } from '../../shape/sets.js';
import type { FieldShape, Shape } from '../../shape/shape.js';
import { objectsOf, slotOf } from '../fields/slot.js';

/** Text cannot spell null, so a parameter that is optional is not nullable. */
function asSent(shape: Shape): Shape {
  if (shape.kind === 'array') return { ...shape, prefix: shape.prefix?.map(asSent), rest: asSent(shape.rest) };
  if (shape.kind === 'literal') return { ...shape, values: shape.values.filter((value) => value !== null) };
  if (shape.kind === 'object') {
    return { ...shape, fields: shape.fields.map((field) => ({ ...field, shape: asSent(field.shape) })) };
  }
  if (shape.kind === 'reference' && alternativesOf(shape).some(isOnlyNull)) {
    const { kind: _kind, name: _name, isLinked: _isLinked, target: _target, ...notes } = shape;
    return noted(unionOf(alternativesOf(shape).filter((each) => !isOnlyNull(each))), notes);
  }
  if (shape.kind !== 'union') return shape;
  const { kind: _, members, isExclusive: _isExclusive, ...notes } = shape;
  return noted(unionOf(members.filter((member) => !isOnlyNull(member) && !member.isTolerated).map(asSent)), notes);
}

function requires(shape: Shape, key: string, seen: Shape[] = []): boolean {
  const within = (part: Shape): boolean => !seen.includes(part) && requires(part, key, [...seen, shape]);
  if (shape.kind === 'reference') return within(shape.target());
  if (shape.kind === 'intersection') return shape.members.some(within);
  if (shape.kind === 'union') return shape.members.every((member) => isOnlyNull(member) || within(member));
  return shape.kind === 'object' && shape.fields.some((field) => field.key === key && field.isRequired);
}

export function parametersOf(takes: Shape): FieldShape[] {
  const shapes = new Map<string, Shape[]>();
  for (const { key, shape } of objectsOf(slotOf([takes])).flatMap(({ fields }) => fields)) {
    if (!shape.isTolerated) shapes.set(key, [...(shapes.get(key) ?? []), asSent(shape)]);
  }
  return Array.from(shapes, ([key, each]) => ({ key, shape: unionOf(each), isRequired: requires(takes, key) }));
}
