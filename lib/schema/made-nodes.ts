/** Nodes that a method makes of others, such as the one `object` that `merge` stands for. */
import type { Argument, KindValues, SchemaNode, Signature } from './tree.js';

function schemasIn({ kind, value }: Argument): readonly SchemaNode[] {
  if (kind === 'schema') return [value as SchemaNode];
  return kind === 'fields' ? (value as KindValues['fields']).map(([, node]) => node) : [];
}

/** A node of a method, which has the place, names and trust of `like`. */
export function madeNode(
  like: SchemaNode,
  signature: Signature,
  values: Readonly<Record<string, unknown>> = {},
  options: readonly Argument[] = [],
): SchemaNode {
  const args = Object.entries(signature.args).map(([name, kind]) => ({
    name,
    kind,
    value: values[name],
    place: like.place,
  }));
  return { ...like, signature, options, args, children: [...options, ...args].flatMap(schemasIn), shownAs: like };
}

/** The same method around another schema. */
export function around(wrapper: SchemaNode, inner: SchemaNode): SchemaNode {
  const args = wrapper.args.map((argument) => (argument.kind === 'schema' ? { ...argument, value: inner } : argument));
  return { ...wrapper, args, children: [...wrapper.children.slice(0, -1), inner] };
}
