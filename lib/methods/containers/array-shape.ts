import type { SchemaNode } from '../../schema/tree.js';
import type { Describe, ShapeSite } from '../../shape/describer.js';
import { provided, unionOf } from '../../shape/sets.js';
import type { ArrayShape, Condition } from '../../shape/shape.js';
import { sized } from '../shared/bound-shapes.js';
import { containedCounts } from './contains.js';
import { containerShapes, entryOf } from './member-shapes.js';

export function arrayShapes(site: ShapeSite<{ element: SchemaNode }>): ReturnType<Describe> {
  return containerShapes(() => {
    const { isCollecting, node } = site;
    const places = (site.option<SchemaNode[]>('-prefix') ?? []).map((each) => entryOf(site, each));
    const element = entryOf(site, site.args.element);
    const leavesOut = [...places, element].some((entry) => entry.leavesOut);
    const shifts = places.some((entry) => entry.leavesOut);
    const arrayBy = (part: 'takes' | 'gives'): ArrayShape => ({
      kind: 'array',
      ...(places.length > 0 && { prefix: places.map((entry) => entry[part]) }),
      rest: element[part],
    });
    const anyPlace: ArrayShape = { kind: 'array', rest: unionOf([...places, element].map(({ takes }) => takes)) };
    let takes = sized(site, shifts ? anyPlace : arrayBy('takes'), { leavesOut });
    let gives = sized(site, arrayBy('gives'));
    const unsaid = (option: string): Condition => site.condition(`it also checks ${option}`, option);
    if (shifts) takes = provided(takes, unsaid('-prefix'));

    if (site.has('-unique')) {
      takes =
        isCollecting && !leavesOut ? { ...(takes as ArrayShape), isUnique: true } : provided(takes, unsaid('-unique'));
      if (!isCollecting) gives = { ...(gives as ArrayShape), isUnique: true };
    }
    const sought = site.option<SchemaNode | undefined>('-contains');
    if (sought) {
      const { min, max } = containedCounts(node);
      const contains = { shape: site.member(sought).takes(), min, ...(max < Infinity && { max }) };
      takes =
        leavesOut || site.setting.reach === 0
          ? provided(takes, unsaid('-contains'))
          : { ...(takes as ArrayShape), contains };
      gives = provided(gives, unsaid('-contains'));
    }
    return { takes, gives };
  });
}
