import { DEFAULT_DEPTH, type Fields, isRecord, type JsonValue, setOwn } from '../json/value.js';
import { commonSubsequence, fullEffort, type Pair, similarPairs } from './align.js';
import { hashOf } from './fingerprints.js';
import { type IndexChange, type KeyChange, type Patch, readPatch } from './format.js';
import { isSame } from './values.js';

type Changes = [number, IndexChange][];

// Rows that are at least this alike get an edit, even where replacing them would be a little shorter.
const CLEARLY_ALIKE = 0.5;

function lengthOf(value: unknown): number {
  try {
    return JSON.stringify(value).length;
  } catch {
    return JSON.stringify(value, (_, each: unknown) => (typeof each === 'bigint' ? String(each) : each)).length;
  }
}

const replacing = (a: unknown, b: unknown): Patch => ['replace', a as JsonValue, b as JsonValue];

/** Calls `between` for each stretch that no pair covers, and `paired` for each pair, in order. */
function alternate<Each extends readonly [...Pair, ...unknown[]]>(
  pairs: readonly Each[],
  [a, b]: readonly [readonly unknown[], readonly unknown[]],
  between: (a: unknown[], b: unknown[], index: number) => void,
  paired?: (pair: Each) => void,
): void {
  let [i, j] = [0, 0];
  for (const pair of [...pairs, undefined]) {
    const [nextI, nextJ] = pair ?? [a.length, b.length];
    if (nextI > i || nextJ > j) between(a.slice(i, nextI), b.slice(j, nextJ), j);
    if (pair) paired?.(pair);
    [i, j] = [nextI + 1, nextJ + 1];
  }
}

/** Its patches share values with the documents. Whatever it cannot look into, it replaces, and `readPatch` then refuses. */
class Differ {
  private readonly effort = fullEffort();

  /** Undefined where nothing differs. */
  change(a: unknown, b: unknown, room: number): Patch | undefined {
    if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) {
      return Object.is(a, b) ? undefined : replacing(a, b);
    }
    if (room <= 0) return replacing(a, b);
    if (Array.isArray(a) && Array.isArray(b)) return this.arrays(a, b, room - 1);
    return isRecord(a) && isRecord(b) ? this.objects(a, b, room - 1) : replacing(a, b);
  }

  private objects(a: Fields, b: Fields, room: number): Patch | undefined {
    const [oldKeys, newKeys] = [Object.keys(a), Object.keys(b)];
    const [oldValues, newValues] = [Object.values(a), Object.values(b)];
    let changes: Fields | undefined;
    let kept = 0;
    for (let index = 0; index < oldKeys.length; index++) {
      const key = oldKeys[index]!;
      const old = oldValues[index];
      // Most documents keep their key order, which saves looking the key up.
      const fresh = newKeys[index] === key ? newValues[index] : Object.hasOwn(b, key) ? b[key] : undefined;
      if (old === undefined) continue;
      if (fresh !== undefined) kept++;
      if (typeof old === 'string' && old === fresh) continue;
      const change = fresh === undefined ? ['delete', old] : this.change(old, fresh, room);
      if (change) setOwn((changes ??= {}), key, change);
    }
    for (let index = 0; kept < newKeys.length && index < newKeys.length; index++) {
      const key = newKeys[index]!;
      const isNew = !Object.hasOwn(a, key) || a[key] === undefined;
      if (isNew && newValues[index] !== undefined) setOwn((changes ??= {}), key, ['add', newValues[index]]);
    }
    return changes && ['keys', changes as Record<string, KeyChange>];
  }

  private arrays(a: unknown[], b: unknown[], room: number): Patch | undefined {
    let start = 0;
    let [endA, endB] = [a.length, b.length];
    while (start < endA && start < endB && isSame(a[start], b[start], room)) start++;
    if (start === endA && start === endB) return undefined;
    while (start < endA && start < endB && isSame(a[endA - 1], b[endB - 1], room)) [endA, endB] = [endA - 1, endB - 1];
    const [restA, restB] = [a.slice(start, endA), b.slice(start, endB)];
    const ids = identify([...restA, ...restB], room);
    if (!ids) return replacing(a, b);
    const common = commonSubsequence(ids.slice(0, restA.length), ids.slice(restA.length), this.effort);
    const changes: Changes = [];
    alternate(common, [restA, restB], (old, fresh, index) => this.stretch(old, fresh, start + index, room, changes));
    return changes.length > 0 ? ['indices', changes] : undefined;
  }

  /** A stretch without common elements: similar rows are paired first. */
  private stretch(a: unknown[], b: unknown[], start: number, room: number, changes: Changes): void {
    alternate(
      similarPairs(a, b, this.effort),
      [a, b],
      (old, fresh, index) => this.unrelated(old, fresh, start + index, room).forEach((change) => changes.push(change)),
      ([i, j, likeness]) => {
        const change = likeness >= CLEARLY_ALIKE ? this.change(a[i], b[j], room) : this.shortest(a[i], b[j], room);
        if (change) changes.push([start + j, change]);
      },
    );
  }

  /** Pairs by position, if that is shorter than removing all and inserting all. */
  private unrelated(a: unknown[], b: unknown[], start: number, room: number): Changes {
    const spliceFrom = (offset: number): Changes =>
      [
        ...(a.length > offset ? [[start + offset, ['remove', a.slice(offset)]]] : []),
        ...(b.length > offset ? [[start + offset, ['insert', b.slice(offset)]]] : []),
      ] as Changes;
    const paired = Math.min(a.length, b.length);
    if (paired === 0) return spliceFrom(0);
    const byPosition: Changes = [];
    for (let index = 0; index < paired; index++) {
      const change = this.shortest(a[index], b[index], room);
      if (change) byPosition.push([start + index, change]);
    }
    byPosition.push(...spliceFrom(paired));
    return lengthOf(byPosition) <= lengthOf(spliceFrom(0)) ? byPosition : spliceFrom(0);
  }

  private shortest(a: unknown, b: unknown, room: number): Patch | undefined {
    const edit = this.change(a, b, room);
    return edit && edit[0] !== 'replace' && lengthOf(edit) > lengthOf(replacing(a, b)) ? replacing(a, b) : edit;
  }
}

/** Numbers the elements, equal ones alike. Undefined if one is too deep. */
function identify(elements: readonly unknown[], room: number): number[] | undefined {
  const firstByHash = new Map<number, number>();
  const ids: number[] = [];
  for (const [position, element] of elements.entries()) {
    let hash = hashOf(element, room);
    if (hash === undefined) return undefined;
    let first = firstByHash.get(hash);
    // After a few collisions an element counts as new, which can only make the patch longer.
    for (let tries = 0; first !== undefined && !isSame(elements[first], element, room); tries++) {
      first = tries < 4 ? firstByHash.get(++hash) : undefined;
    }
    if (first === undefined) firstByHash.set(hash, position);
    ids.push(first ?? position);
  }
  return ids;
}

/** The patch that turns `a` into `b`. It shares nothing with either. */
export function diff(a: unknown, b: unknown): Patch {
  return readPatch(new Differ().change(a, b, DEFAULT_DEPTH) ?? [], 'TYPE_MISMATCH');
}
