import type { Inspection } from '../../methods/advice/advice.js';
import type { SchemaNode } from '../../schema/tree.js';
import { absentOn } from '../../shape/describer.js';
import { isNever, withoutNull } from '../../shape/sets.js';
import type { Shape } from '../../shape/shape.js';

function causeIn(shape: Shape): string {
  if (shape.kind === 'string') return 'no text passes all of its options; check the lengths, and what the patterns ask';
  if (shape.kind === 'number' || shape.kind === 'bigint') {
    return 'no number lies within its bounds; -min is the lowest allowed, and -max the highest';
  }
  if (shape.kind === 'array') return 'no array has that many such elements; check its bounds, and what it holds';
  return 'what it asks for cannot all be true at once; check its bounds and the schemas within it';
}

/** Warns of the innermost schema that no value passes. One that is made to refuse or drop all is not at fault. */
export function checkEmptiness(it: Inspection): void {
  const { node } = it;
  const isPlain = (each: SchemaNode): boolean => each.options.length + each.args.length === 0;
  if (isPlain(node) || it.isFaulted(node)) return;
  const isEmpty = (each: SchemaNode): boolean => it.isEmpty(it.shapesOf(each).takes());
  if (!isEmpty(node) || node.children.some(isEmpty) || node.signature.leadsTo) return;
  // A wrapper such as {not verbatim} is a way to forbid a field or a branch.
  if (it.around.length > 0 && node.options.length === 0 && node.children.length === 1 && isPlain(node.children[0]!))
    return;
  const shapes = it.shapesOf(node);
  if (!isNever(withoutNull(absentOn(shapes))) && node.children.length > 0) return;
  it.warn('ACCEPTS_NOTHING', `this ${node.name} accepts nothing: ${causeIn(shapes.takes())}`);
}
