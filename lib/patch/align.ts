/** Finds which elements of one array go with which of another. */
import diffSequences from '@jest/diff-sequences';
import { featuresOf, likeness } from './fingerprints.js';

export type Pair = readonly [from: number, to: number];

/** Work that one whole diff may still spend on exact answers. Without it, patches stay correct but grow. */
export interface Effort {
  comparisons: number;
  cells: number;
}

export const fullEffort = (): Effort => ({ comparisons: 20_000_000, cells: 2_000_000 });

// The package's types are those of its CommonJS build.
const myers = diffSequences as unknown as typeof diffSequences.default;

const OUT_OF_EFFORT = new Error('out of effort');
const BAND = 8;

function sharedPositions(ids: readonly number[], others: readonly number[]): number[] {
  const present = new Set(others);
  return [...ids.keys()].filter((position) => present.has(ids[position]!));
}

/** A longest common subsequence. Elements that only one side has are set aside first, which makes unrelated arrays cheap. */
export function commonSubsequence(a: readonly number[], b: readonly number[], effort: Effort): Pair[] {
  const [inA, inB] = [sharedPositions(a, b), sharedPositions(b, a)];
  const pairs: Pair[] = [];
  effort.comparisons += 4 * (inA.length + inB.length);
  const isCommon = (i: number, j: number): boolean => {
    if (effort.comparisons <= 0) throw OUT_OF_EFFORT;
    effort.comparisons--;
    return a[inA[i]!] === b[inB[j]!];
  };
  try {
    myers(inA.length, inB.length, isCommon, (length, i, j) => {
      for (let offset = 0; offset < length; offset++) pairs.push([inA[i + offset]!, inB[j + offset]!]);
    });
  } catch (error) {
    if (error !== OUT_OF_EFFORT) throw error;
  }
  return pairs;
}

/** The pairs, in order, whose likeness adds up to the most. Long stretches are searched near their diagonal. */
export function similarPairs(
  a: readonly unknown[],
  b: readonly unknown[],
  effort: Effort,
): (readonly [...Pair, likeness: number])[] {
  const reach = a.length * b.length <= 10_000 ? Infinity : BAND;
  const lowest = Math.min(0, b.length - a.length) - reach;
  const highest = Math.max(0, b.length - a.length) + reach;
  const width = Math.min(b.length, highest - lowest + 1) + 1;
  if (a.length * width > effort.cells || a.length === 0 || b.length === 0) return [];
  effort.cells -= a.length * width;

  const [ofA, ofB] = [a.map(featuresOf), b.map(featuresOf)];
  const first = (i: number): number => Math.max(0, i + lowest);
  const last = (i: number): number => Math.min(b.length - 1, i + highest);
  // The best sum for the elements from i and j on. Left of the band, it is that of the band's edge.
  const sums = new Float64Array(a.length * width);
  const best = (i: number, j: number): number =>
    i < a.length && j <= last(i) ? sums[i * width + Math.max(0, j - first(i))]! : 0;
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = last(i); j >= first(i); j--) {
      sums[i * width + j - first(i)] = Math.max(
        likeness(ofA[i]!, ofB[j]!) + best(i + 1, j + 1),
        best(i + 1, j),
        best(i, j + 1),
      );
    }
  }

  const pairs: [number, number, number][] = [];
  for (let [i, j] = [0, 0]; best(i, j) > 0;) {
    j = Math.max(j, first(i));
    const alike = likeness(ofA[i]!, ofB[j]!);
    if (alike > 0 && best(i, j) === alike + best(i + 1, j + 1)) pairs.push([i++, j++, alike]);
    else if (best(i, j) === best(i + 1, j)) i++;
    else j++;
  }
  return pairs;
}
