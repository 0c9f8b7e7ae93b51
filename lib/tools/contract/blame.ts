import { targetOf } from '../../schema/links.js';
import type { SchemaNode } from '../../schema/tree.js';
import { glanceAt, mayBe } from '../../shape/describer.js';
import { isOnlyNull } from '../../shape/sets.js';
import type { Shape } from '../../shape/shape.js';
import type { Gap } from '../compare/gaps.js';

const MOST_HOPS = 100;

/** The one shape that this one stands for, null aside. */
function within(shape: Shape, passesNull: boolean): Shape | undefined {
  if (shape.kind === 'reference') return shape.target();
  const members = 'members' in shape && passesNull ? shape.members : [];
  const telling = members.filter((member) => !isOnlyNull(member) && member.kind !== 'not');
  return telling.length === 1 ? telling[0] : undefined;
}

/** The method to mend for a gap. Where `nest` only hands the fault on, it is in the nested schema. */
export function blamedFor(gap: Gap, present: 'inner' | 'outer'): SchemaNode | undefined {
  let { origin } = gap[present];
  let shape: Shape | undefined = gap[present].shape;
  for (let hops = 0; shape && hops < MOST_HOPS; hops++) {
    if (gap.isMissing) {
      const target = origin && targetOf(origin);
      if (!target || !mayBe(glanceAt(target), 'optional')) break;
      origin = target;
    } else {
      origin = shape.origin ?? origin;
      shape = within(shape, gap.local?.value !== null);
    }
  }
  return origin;
}
