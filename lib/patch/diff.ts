import { DEFAULT_DEPTH, type Fields, isRecord, type JsonValue, setOwn } from '../json/value.js';
import { commonSubsequence, fullEffort, type Pair, similarPairs } from './align.js';
import { checkSize, plainCopy } from './faults.js';
import { hashOf } from './fingerprints.js';
import { type IndexChange, type KeyChange, type Patch, readPatch } from './format.js';
import { countDown, FEW, isPlain, isPlainRecord } from './survey.js';
import { isSame, isSameNumber } from './values.js';

type Changes = [number, IndexChange][];

// Rows that are at least this alike get an edit, even where replacing them would be a little shorter.
const CLEARLY_ALIKE = 0.5;

const NOT_PLAIN = new Error('not plain');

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

/** Its patches share values with the documents. A value that is no JSON is left for `readPatch` to refuse. */
class Differ {
  private readonly effort = fullEffort();

  private unsurveyed = FEW;

  /** For any data: it throws NOT_PLAIN where `change` would be wrong or endless. Objects are surveyed on the way, which saves a pass. */
  waryChange(a: unknown, b: unknown, room: number): Patch | undefined {
    if (room > 0 && this.unsurveyed >= 0 && isPlainRecord(a) && isPlainRecord(b)) return this.objects(a, b, room - 1);
    this.unsurveyed = countDown(b, room, countDown(a, room, this.unsurveyed));
    if (this.unsurveyed < 0) throw NOT_PLAIN;
    return this.change(a, b);
  }

  /** For plain data. Undefined where nothing differs. */
  change(a: unknown, b: unknown): Patch | undefined {
    if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) {
      return Object.is(a, b) || isSameNumber(a, b) ? undefined : replacing(a, b);
    }
    if (Array.isArray(a) && Array.isArray(b)) return this.arrays(a, b);
    if (isRecord(a) && isRecord(b)) return this.objects(a, b);
    return isSameNumber(a, b) ? undefined : replacing(a, b);
  }

  /** With `room`, the members have yet to be surveyed. */
  private objects(a: Fields, b: Fields, room?: number): Patch | undefined {
    const [oldKeys, newKeys] = [Object.keys(a), Object.keys(b)];
    const [oldValues, newValues] = [Object.values(a), Object.values(b)];
    let changes: Fields | undefined;
    let kept = 0;
    this.unsurveyed -= room === undefined ? 0 : oldKeys.length;
    for (let index = 0; index < oldKeys.length; index++) {
      const key = oldKeys[index]!;
      const old = oldValues[index];
      // Most documents keep their key order, which saves looking the key up.
      const fresh = newKeys[index] === key ? newValues[index] : Object.hasOwn(b, key) ? b[key] : undefined;
      if (old === undefined) continue;
      if (fresh !== undefined) kept++;
      if (typeof old !== 'object' && Object.is(old, fresh)) continue;
      const change =
        fresh === undefined
          ? ['delete', old]
          : room === undefined
            ? this.change(old, fresh)
            : this.waryChange(old, fresh, room);
      if (change) setOwn((changes ??= {}), key, change);
    }
    for (let index = 0; kept < newKeys.length && index < newKeys.length; index++) {
      const key = newKeys[index]!;
      const isNew = !Object.hasOwn(a, key) || a[key] === undefined;
      if (isNew && newValues[index] !== undefined) setOwn((changes ??= {}), key, ['add', newValues[index]]);
    }
    return changes && ['keys', changes as Record<string, KeyChange>];
  }

  private arrays(a: unknown[], b: unknown[]): Patch | undefined {
    let start = 0;
    let [endA, endB] = [a.length, b.length];
    while (start < endA && start < endB && isSame(a[start], b[start])) start++;
    if (start === endA && start === endB) return undefined;
    while (start < endA && start < endB && isSame(a[endA - 1], b[endB - 1])) [endA, endB] = [endA - 1, endB - 1];
    const [restA, restB] = [a.slice(start, endA), b.slice(start, endB)];
    const ids = identify([...restA, ...restB]);
    const common = commonSubsequence(ids.slice(0, restA.length), ids.slice(restA.length), this.effort);
    const changes: Changes = [];
    alternate(common, [restA, restB], (old, fresh, index) => this.stretch(old, fresh, start + index, changes));
    return changes.length > 0 ? ['indices', changes] : undefined;
  }

  /** A stretch without common elements: similar rows are paired first. */
  private stretch(a: unknown[], b: unknown[], start: number, changes: Changes): void {
    alternate(
      similarPairs(a, b, this.effort),
      [a, b],
      (old, fresh, index) => this.unrelated(old, fresh, start + index).forEach((change) => changes.push(change)),
      ([i, j, likeness]) => {
        const change = likeness >= CLEARLY_ALIKE ? this.change(a[i], b[j]) : this.shortest(a[i], b[j]);
        if (change) changes.push([start + j, change]);
      },
    );
  }

  /** Pairs by position, if that is shorter than removing all and inserting all. */
  private unrelated(a: unknown[], b: unknown[], start: number): Changes {
    const spliceFrom = (offset: number): Changes =>
      [
        ...(a.length > offset ? [[start + offset, ['remove', a.slice(offset)]]] : []),
        ...(b.length > offset ? [[start + offset, ['insert', b.slice(offset)]]] : []),
      ] as Changes;
    const paired = Math.min(a.length, b.length);
    if (paired === 0) return spliceFrom(0);
    const byPosition: Changes = [];
    for (let index = 0; index < paired; index++) {
      const change = this.shortest(a[index], b[index]);
      if (change) byPosition.push([start + index, change]);
    }
    byPosition.push(...spliceFrom(paired));
    return lengthOf(byPosition) <= lengthOf(spliceFrom(0)) ? byPosition : spliceFrom(0);
  }

  private shortest(a: unknown, b: unknown): Patch | undefined {
    const edit = this.change(a, b);
    return edit && edit[0] !== 'replace' && lengthOf(edit) > lengthOf(replacing(a, b)) ? replacing(a, b) : edit;
  }
}

/** Numbers the elements, equal ones alike. */
function identify(elements: readonly unknown[]): number[] {
  const firstByHash = new Map<number, number>();
  const ids: number[] = [];
  for (const [position, element] of elements.entries()) {
    let hash = hashOf(element);
    let first = firstByHash.get(hash);
    // After a few collisions an element counts as new, which can only make the patch longer.
    for (let tries = 0; first !== undefined && !isSame(elements[first], element); tries++) {
      first = tries < 4 ? firstByHash.get(++hash) : undefined;
    }
    if (first === undefined) firstByHash.set(hash, position);
    ids.push(first ?? position);
  }
  return ids;
}

/** A document as it is, if that is plain, and else as JSON would have it. */
function plainOf(document: unknown): unknown {
  checkSize(document, 'TYPE_MISMATCH');
  return isPlain(document, Infinity) ? document : plainCopy(document, [], 'TYPE_MISMATCH');
}

/** The patch that turns `a` into `b`. It shares nothing with either. */
export function diff(a: unknown, b: unknown): Patch {
  let change;
  try {
    change = new Differ().waryChange(a, b, DEFAULT_DEPTH);
  } catch (error) {
    if (error !== NOT_PLAIN) throw error;
    change = new Differ().change(plainOf(a), plainOf(b));
  }
  return readPatch(change ?? [], plainCopy, 'TYPE_MISMATCH');
}

/** The same for what `readDigits` gave. The patch has those digits, and shares values with the documents. */
export function diffByDigits(a: unknown, b: unknown): Patch {
  return new Differ().change(a, b) ?? [];
}
