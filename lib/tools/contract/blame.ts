import { nameOf, targetOf } from '../../schema/links.js';
import { descendants, type SchemaNode } from '../../schema/tree.js';
import { glanceAt, mayBe } from '../../shape/describer.js';
import { isNever, isOnlyNull } from '../../shape/sets.js';
import type { Shape } from '../../shape/shape.js';
import { type Gap, type Part, shapesAt } from '../compare/gaps.js';
import type { RecordedShape } from './read.js';

/** The one shape that this one stands for, null aside. */
function within(shape: Shape, passesNull: boolean): Shape | undefined {
  if (shape.kind === 'reference') return shape.target();
  const members = 'members' in shape && passesNull ? shape.members : [];
  const telling = members.filter((member) => !isOnlyNull(member) && member.kind !== 'not');
  return telling.length === 1 ? telling[0] : undefined;
}

const nestedName = (node: SchemaNode | undefined): string | undefined =>
  node && (nameOf(node)?.value as string | undefined);
const isOptional = (node: SchemaNode | undefined): boolean => !!node && mayBe(glanceAt(node), 'optional');

/** The method that lets a field be missing: the one around its schema, or one in a schema that it nests. */
function omitter(origin: SchemaNode): SchemaNode {
  if (!isOptional(origin)) {
    const around = [...descendants(origin.source.tree)].find(({ children }) => children.includes(origin));
    return around && isOptional(around) && around.children.length === 1 ? around : origin;
  }
  const chain = new Set([origin]);
  for (const node of chain) if (isOptional(targetOf(node))) chain.add(targetOf(node)!);
  return [...chain].at(-1)!;
}

/** Whether a nested schema of that name stood at the place before the edit. */
function wasNested({ shape, origin }: Part, name: string): boolean {
  const shapes: RecordedShape[] = shapesAt(shape);
  const names = [
    ...shapes.map(({ nestedAs }) => nestedAs),
    ...[origin, ...shapes.map((each) => each.origin)].map(nestedName),
  ];
  return names.some((each) => each !== undefined && `.${each}.`.includes(`.${name}.`));
}

/** The method to mend for a gap. Where `nest` stands as it did, the fault is in the nested schema. */
export function blamedFor(gap: Gap, present: 'inner' | 'outer'): SchemaNode | undefined {
  const { shape, origin } = gap[present];
  if (gap.isMissing) return origin && present === 'inner' && !isNever(shape) ? omitter(origin) : origin;
  const chain = new Set([shape]);
  let blamed = origin;
  for (const each of chain) {
    const name = nestedName(blamed);
    if (name !== undefined && !wasNested(gap[present === 'inner' ? 'outer' : 'inner'], name)) break;
    blamed = each.origin ?? blamed;
    chain.add(within(each, gap.local?.value !== null) ?? each);
  }
  return blamed;
}
