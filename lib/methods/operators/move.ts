import { quote } from '../../errors/wording.js';
import { VALUE_WEIGHT } from '../../json/data.js';
import { fromPointer, toIndex, toPointer } from '../../json/pointer.js';
import { getOwn, hasClass, type Key } from '../../json/value.js';
import { pay } from '../../runtime/charges.js';
import { define } from '../../runtime/method.js';
import { type Failure, type Flaw, keysOf } from '../../runtime/outcome.js';
import type { Site } from '../../runtime/site.js';
import type { KindValues, SchemaNode } from '../../schema/tree.js';
import { fieldsOf, withField } from '../shared/fields.js';
import { movingVariables } from './move-code.js';
import { type Move, movedShapes, type Path } from './move-shape.js';
import { collecting, composing, type Transform } from './operator.js';

/** Where a move cannot go on. */
class Blocked {
  constructor(readonly isByArray: boolean) {}
}

const memberAt = (holder: unknown, key: string): unknown =>
  Array.isArray(holder) ? holder[toIndex(key) ?? holder.length] : getOwn(fieldsOf(holder, [key], 'compose') ?? {}, key);

/** A copy with one member changed, or without it. Undefined if that leaves nothing. */
function changed(holder: unknown, key: string, member: unknown): unknown {
  if (Array.isArray(holder)) return holder.with(Number(key), member ?? {});
  const copy = withField(holder ?? {}, key, member);
  for (const _ in copy) return copy;
  return hasClass(copy) ? copy : undefined;
}

/** The data without the value at a path, and without the objects that this empties. */
function without(data: unknown, path: Path, level = 0): unknown {
  if (level === path.length) return undefined;
  if (level === path.length - 1 && Array.isArray(data)) return new Blocked(true);
  const rest = without(memberAt(data, path[level]!), path, level + 1);
  return rest instanceof Blocked ? rest : changed(data, path[level]!, rest);
}

function withValue(data: unknown, path: Path, value: unknown, level = 0): unknown {
  if (level === path.length) return data === undefined ? value : new Blocked(false);
  const member = memberAt(data, path[level]!);
  if (Array.isArray(data) ? member === undefined : data !== undefined && !fieldsOf(data, [], 'compose')) {
    return new Blocked(Array.isArray(data));
  }
  const filled = withValue(member, path, value, level + 1);
  return filled instanceof Blocked ? filled : changed(data, path[level]!, filled);
}

const costOf = (moves: readonly Move[]): number => moves.reduce((sum, [, to]) => sum + to.length, 0);

function mover(site: Site, moves: readonly Move[]): Transform {
  const cost = costOf(moves);
  return (input, run) => {
    let data = input;
    for (const [from, to] of moves) {
      const value = from.reduce(memberAt, data);
      if (value === undefined) continue;
      const rest = without(data, from);
      data = rest instanceof Blocked ? rest : withValue(rest, to, value);
      if (!(data instanceof Blocked)) continue;
      const failure = data.isByArray
        ? site.refuse('TYPE_MISMATCH', undefined, 'only a field of an object can be moved, not an element of an array')
        : site.refuse(
            'AMBIGUOUS_FIELD',
            undefined,
            `this belongs at ${quote(toPointer(to))}, where there is a value already`,
          );
      return from.reduceRight((inner, key) => inner.at(key), failure);
    }
    return (cost > FREE_KEYS ? pay(site, run, cost * VALUE_WEIGHT) : undefined) ?? data;
  };
}

// More objects on the way than this count as growth.
const FREE_KEYS = 32;
const MOST_MOVES = 256;
const LONGEST_PATH = 32;

/** Turns the path of an issue in moved data into that of the program's own. */
function relocated(flaw: Flaw, moves: readonly Move[]): Flaw {
  let { complaint } = flaw;
  const keys = moves.reduce((path: readonly Key[], [from, to]) => {
    const shared = from.findIndex((key, level) => key !== String(path[level]));
    const isMissing =
      flaw.code === 'MISSING_FIELD' && flaw.data === undefined && (shared < 0 ? from.length : shared) === path.length;
    if (!isMissing || path.length === 0) return shared < 0 ? [...to, ...path.slice(from.length)] : path;
    // An object on the way is missing because the moved field is.
    if (!complaint.isWorded && to.length > 0) complaint = { reason: `the field ${quote(to.at(-1)!)} is missing` };
    return to;
  }, keysOf(flaw));
  return { ...flaw, complaint, trail: keys.reduceRight<Flaw['trail']>((rest, key) => ({ key, rest }), undefined) };
}

function movesOf(node: SchemaNode): Move[] {
  const { value, place } = node.args[0]!;
  const reject = (reason: string): never => {
    throw node.source.error('BAD_ARGUMENT', reason, place);
  };
  const pathOf = (pointer: string): Path => {
    const path =
      fromPointer(pointer) ?? reject(`expected a JSON Pointer such as /customer/name, got ${quote(pointer)}`);
    return path.length > LONGEST_PATH ? reject(`a pointer can have at most ${LONGEST_PATH} keys`) : path;
  };
  const pairs = value as KindValues['pairs'];
  if (pairs.length > MOST_MOVES) reject(`move can take at most ${MOST_MOVES} pairs`);
  return pairs.map(([from, to]) => [pathOf(from), pathOf(to)]);
}

export const move = define({
  summary: 'Moves fields to other places on the program side, by JSON Pointers.',
  spellsTwice: () => true,
  args: { moves: 'pairs', inner: 'schema' },
  shape: (site) => movedShapes(site, movesOf(site.node)),
  both(site) {
    const [inner, moves] = [site.inner(site.args.inner), movesOf(site.node)];
    const made = site.direction === 'collect' ? moves : moves.map(([from, to]): Move => [to, from]).reverse();
    const shortcut = costOf(made) > FREE_KEYS ? undefined : movingVariables(inner, moves, made);
    if (site.direction === 'collect') return collecting(inner, mover(site, made), { shortcut });
    const relocate = (failure: Failure): Failure => failure.map((flaw) => relocated(flaw, moves), failure.fit);
    return composing(site, inner, mover(site, made), { relocate, takesContent: false, shortcut });
  },
});
