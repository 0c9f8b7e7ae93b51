import { type Shape, shapesOf, type Signature } from '../../schema/tree.js';

type Gives = NonNullable<Signature['gives']>;

export const always =
  (shape: Shape): Gives =>
  () => [shape];

/** Whatever any of the method's schemas gives. */
export const asInner: Gives = (node, direction) => node.children.flatMap((child) => shapesOf(child, direction));

/** For an operator: its own type when collecting, and its schema's when composing. */
export const collects =
  (shape: Shape): Gives =>
  (node, direction) =>
    direction === 'collect' ? [shape] : asInner(node, direction);
