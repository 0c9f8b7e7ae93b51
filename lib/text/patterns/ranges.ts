/** A set of code points: inclusive ranges, in order, that do not touch. */
export type Ranges = readonly Range[];
export type Range = readonly [from: number, to: number];

export const LAST_CODE_POINT = 0x10ffff;

export function unite(ranges: readonly Range[]): Ranges {
  const united: [number, number][] = [];
  for (const [from, to] of ranges.toSorted((a, b) => a[0] - b[0])) {
    const last = united.at(-1);
    if (last && from <= last[1] + 1) last[1] = Math.max(last[1], to);
    else united.push([from, to]);
  }
  return united;
}

export function complement(ranges: Ranges): Ranges {
  return [...ranges, [LAST_CODE_POINT + 1]]
    .map(([from], index): Range => [(ranges[index - 1]?.[1] ?? -1) + 1, from - 1])
    .filter(([from, to]) => from <= to);
}

export function contains(ranges: Ranges, code: number): boolean {
  return ranges.some((range) => range[0] <= code && code <= range[1]);
}

export function overlap(a: Ranges, b: Ranges): boolean {
  for (let [inA, inB] = [0, 0]; inA < a.length && inB < b.length;) {
    if (a[inA]![1] < b[inB]![0]) inA++;
    else if (b[inB]![1] < a[inA]![0]) inB++;
    else return true;
  }
  return false;
}
