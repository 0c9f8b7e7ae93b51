/** Text that a collector decodes, such as JSON in a string, is hard to guess. The same method can write it. */
import { glanceAt } from '../../shape/describer.js';
import type { SchemaNode } from '../../schema/tree.js';
import type { Budget } from '../solver/budget.js';
import { Sets } from '../solver/sets.js';
import { Drawer, type Speller } from './draw.js';
import type { Random } from './random.js';
import { reverseOf } from './reverse.js';
import { tryOn } from './trial.js';

const STEPS_TO_BUILD = 2000;

export function spellerOf(collector: unknown, budget: Budget, random: Random): Speller {
  const writers = new Map<SchemaNode, unknown>();
  const drawer = new Drawer(new Sets('program', budget), random);
  return ({ conditions = [] }, style, name) => {
    const node = conditions.findLast(({ test }) => test === undefined)?.node;
    if (node?.source.direction !== 'collect' || node.children.length === 0) return undefined;
    if (!writers.has(node)) {
      budget.spend(STEPS_TO_BUILD);
      writers.set(node, reverseOf(collector, node));
    }
    const writer = writers.get(node);
    const data = writer && drawer.draw(glanceAt(node, Infinity).gives(), style, name);
    const outcome = data === undefined ? undefined : tryOn(writer, data, budget);
    return outcome && !outcome.issues && typeof outcome.value === 'string' ? outcome.value : undefined;
  };
}
