/** `array -contains`: bounds on how many elements a further schema gives a value for. */
import { count } from '../../errors/wording.js';
import type { Failure } from '../../runtime/outcome.js';
import type { Site } from '../../runtime/site.js';
import { optionsOf, type SchemaNode } from '../../schema/tree.js';

export const CONTAINS_OPTIONS = {
  '-contains': 'schema',
  '-mincontains': 'integer',
  '-maxcontains': 'integer',
} as const;

export interface Contains {
  readonly site: Site;
  readonly min: number;
  readonly max: number;
  check(found: number, data: unknown): Failure | undefined;
}

export function containedCounts(node: SchemaNode): { min: number; max: number } {
  const [min = 1, max = Infinity] = ['-mincontains', '-maxcontains'].map(
    (name) => optionsOf(node, name).map(Number)[0],
  );
  return { min, max };
}

export function containsOf(site: Site): Contains | undefined {
  const node = site.option('-contains') as SchemaNode | undefined;
  const counting = ['-mincontains', '-maxcontains'].filter((name) => site.option(name) !== undefined);
  if (!node) return counting[0] === undefined ? undefined : site.reject(`${counting[0]} needs -contains`, counting[0]);
  site.sharesMembers();
  const { min, max } = containedCounts(site.node);
  return {
    site: site.member(node),
    min,
    max,
    check(found, data) {
      if (found >= min && found <= max) return undefined;
      const amount = found < min ? `at least ${count(min, 'element')}` : `at most ${count(max, 'element')}`;
      return site.fail('OUT_OF_RANGE', data, {
        expected: [`${amount} of the kind that -contains asks for`],
        got: String(found),
      });
    },
  };
}
