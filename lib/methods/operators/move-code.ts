/** Generated code for `move` over objects whose fields the schema lists: it moves variables, and builds each object once. */
import { type Code, joined, js } from '../../runtime/code/code.js';
import type { Emitter } from '../../runtime/code/emitter.js';
import type { Site } from '../../runtime/site.js';
import { emitValue } from '../containers/object-result.js';
import { objectAt } from '../containers/object.js';
import { emitOnlyFields } from '../shared/entries.js';
import type { Move, Path } from './move-shape.js';
import type { Shortcut } from './operator.js';

const MOST_FIELDS = 40;

/** The objects on the way of a move are Maps. All else is a `Leaf`. */
type Layout<Leaf> = Map<string, Leaf | Layout<Leaf>>;

/** The program side of an `object`, opened along the paths as far as that is made of objects too. */
function layoutOf(site: Site, paths: readonly Path[]): Layout<Site> | undefined {
  const method = objectAt(site);
  if (!method || method.unlisted || method.givesValues || method.fields.length > MOST_FIELDS) return undefined;
  return new Map(
    method.fields.map(({ from, to, site: field }) => {
      const key = site.direction === 'collect' ? to : from;
      const further = paths.filter((path) => path.length > 1 && path[0] === key).map((path) => path.slice(1));
      return [key, (further.length > 0 ? layoutOf(field, further) : undefined) ?? field];
    }),
  );
}

/** Makes a move, and gives whether it could. `onStaying` hears of each object that it takes something out of and keeps. */
function moveIn<Leaf>(
  root: Layout<Leaf>,
  [from, to]: Move,
  onTaken?: (taken: Leaf | Layout<Leaf>) => void,
  onStaying?: (object: Layout<Leaf>) => void,
): boolean {
  const take = (holder: Layout<Leaf>, level: number): Leaf | Layout<Leaf> | undefined => {
    const member = holder.get(from[level]!);
    const isLast = level === from.length - 1;
    const taken = isLast ? member : member instanceof Map ? take(member, level + 1) : undefined;
    if (isLast || (member instanceof Map && member.size === 0)) holder.delete(from[level]!);
    if (level > 0 && holder.size > 0) onStaying?.(holder);
    return taken;
  };
  const taken = from.length > 0 && to.length > 0 ? take(root, 0) : undefined;
  if (taken === undefined) return false;
  onTaken?.(taken);
  let holder = root;
  for (const key of to.slice(0, -1)) {
    const member = holder.get(key) ?? holder.set(key, new Map()).get(key);
    if (!(member instanceof Map)) return false;
    holder = member;
  }
  return !holder.has(to.at(-1)!) && !!holder.set(to.at(-1)!, taken);
}

interface Variable {
  readonly result: Code;
  readonly isSure: boolean;
}

/** A collector's object is its own work. A composer's may be anything. */
function emitOpen(emitter: Emitter, layout: Layout<Site>, value: Code, leave?: Code): Layout<Variable> {
  const keys = [...layout.keys()];
  const fields = leave
    ? emitOnlyFields(emitter, value, keys, leave)
    : keys.map((key) => emitter.local(emitter.ownField(value, key)));
  return new Map(
    Array.from(layout, ([key, member], index) => [
      key,
      member instanceof Map
        ? emitOpen(emitter, member, fields[index]!, leave)
        : { result: fields[index]!, isSure: !member.canBeOptional },
    ]),
  );
}

function emitObject(emitter: Emitter, layout: Layout<Variable>): Code {
  const members = Array.from(layout, ([key, member]) =>
    member instanceof Map ? { key, result: emitObject(emitter, member), isSure: true } : { key, ...member },
  );
  return emitValue(emitter, members, false);
}

/** `moves` lead from the inner schema to the program, and `made` are those that this direction makes. */
export function movingVariables(inner: Site, moves: readonly Move[], made: readonly Move[]): Shortcut | undefined {
  const start = (): Layout<Site> | undefined => layoutOf(inner, moves.flat());
  const isComposing = inner.direction === 'compose';
  const [trial, layout] = inner.hasEffects ? [] : [start(), start()];
  if (!trial || !layout || ![...moves, ...(isComposing ? made : [])].every((move) => moveIn(trial, move)))
    return undefined;
  if (isComposing) for (const move of moves) moveIn(layout, move);

  return (emitter, value, leave) => {
    const variables = emitOpen(emitter, layout, value, isComposing ? leave : undefined);
    // A missing field is not moved, and an object that is left empty goes.
    const needsAny = (members: readonly (Variable | Layout<Variable>)[]): void => {
      if (members.some((member) => member instanceof Map)) return;
      const tests = (members as Variable[]).map(({ result }) => js`${result} === undefined`);
      emitter.line(js`if (${joined(tests, js` && `)}) ${leave}`);
    };
    for (const move of made) {
      moveIn(
        variables,
        move,
        (taken) => needsAny([taken]),
        (object) => needsAny([...object.values()]),
      );
    }
    return emitObject(emitter, variables);
  };
}
