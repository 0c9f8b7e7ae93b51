/** Most edits leave most types as they were recorded, and seeing that is far cheaper than a proof. */
import { SchemaError } from '../../errors/classes.js';
import type { Direction } from '../../schema/tree.js';
import type { Shape } from '../../shape/shape.js';
import type { Table } from './format.js';
import type { RecordedTypes } from './read.js';
import { Recorder } from './record.js';

// It also matches a field that is called "nest", which only makes for a needless proof.
const NEST = /"nest":("(?:[^"\\]|\\.)*")/g;

const nestedIn = (text: string): string[] => Array.from(text.matchAll(NEST), ([, name]) => JSON.parse(name!) as string);

/**
 * The names of the `objects` whose type reads as in the contract, and nests only types that do so too or that `fit`
 * theirs. No type negates another, so a type fits wherever its parts do.
 */
export function unchangedAmong(
  objects: Table<unknown>,
  direction: Direction,
  contract: RecordedTypes,
  fits: (now: Shape, recorded: Shape) => boolean,
): Set<string> {
  let now;
  try {
    now = new Recorder(direction, objects);
  } catch (error) {
    if (error instanceof SchemaError) return new Set();
    throw error;
  }

  const doubtful = new Set<string>();
  const users = new Map<string, string[]>();
  for (const [name, type] of now.nested) {
    const [text, recorded] = [JSON.stringify(type), contract.nested[direction].get(name)];
    if (text === recorded?.text) {
      for (const nested of nestedIn(text)) (users.get(nested) ?? users.set(nested, []).get(nested)!).push(name);
    } else if (!recorded || !fits(now.shapeOf(name), recorded.shape)) doubtful.add(name);
  }
  for (const name of doubtful) for (const user of users.get(name) ?? []) doubtful.add(user);

  const unchanged = [...now.schemas].filter(([name, type]) => {
    const text = JSON.stringify(type);
    return text === contract[direction].get(name)?.text && !nestedIn(text).some((nested) => doubtful.has(nested));
  });
  return new Set(unchanged.map(([name]) => name));
}
