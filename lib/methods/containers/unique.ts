/** `array -unique`. */
import { EXACT_IDENTITY } from '../../json/canonical.js';
import { arePlainEqual, countPlain, hashPlain } from '../../json/plain.js';
import { viaToJson } from '../../json/walk.js';
import { STEP_COST } from '../../runtime/charges.js';
import { REFUSED, type Signal } from '../../runtime/outcome.js';
import type { Run } from '../../runtime/run.js';
import type { Site } from '../../runtime/site.js';
import { walkJson } from '../scalars/verbatim.js';

// Up to here, comparing each with each is quicker than a Set.
const MOST_PAIRED = 12;
// V8 hashes a string of more than 16,383 units by its length alone, so a Map of many such would take quadratic time.
const LONGEST_HASHED = 16_000;

/** Remembers where each text stood first. */
class Seen {
  private readonly places = new Map<string, number>();
  private longer: Map<string, Seen> | undefined;

  /** Gives the earlier place of the text, if it has one. */
  add(text: string, place: number): number | undefined {
    let [seen, start]: [Seen, number] = [this, 0];
    for (; text.length - start > LONGEST_HASHED; start += LONGEST_HASHED) {
      const [longer, part] = [(seen.longer ??= new Map()), text.slice(start, start + LONGEST_HASHED)];
      if (!longer.has(part)) longer.set(part, new Seen());
      seen = longer.get(part)!;
    }
    const rest = text.slice(start);
    const earlier = seen.places.get(rest);
    if (earlier === undefined) seen.places.set(rest, place);
    return earlier;
  }
}

/** Notices an element that equals an earlier one. */
export class Repeats {
  private readonly seen = new Seen();

  constructor(
    private readonly site: Site,
    private readonly element: Site,
    private readonly run: Run,
  ) {}

  add(value: unknown, index: number): Signal | undefined {
    const identity = walkJson(this.element, value, this.run, EXACT_IDENTITY, { convert: viaToJson });
    if (typeof identity !== 'string') return identity;
    const first = this.seen.add(identity, index);
    if (first === undefined) return undefined;
    return this.site.refuse('NOT_UNIQUE', value, `this element repeats element ${first}, but all must differ`);
  }
}

/** For strings and safe numbers, which are equal just if JavaScript says so. */
export function hasRepeatedScalar(values: readonly unknown[]): boolean {
  if (values.length <= MOST_PAIRED) {
    for (let later = 1; later < values.length; later++) {
      for (let earlier = 0; earlier < later; earlier++) if (values[earlier] === values[later]) return true;
    }
    return false;
  }
  if (!values.some((value) => typeof value === 'string' && value.length > LONGEST_HASHED))
    return new Set(values).size < values.length;
  const seen = new Seen();
  return values.some((value, index) => seen.add(typeof value + String(value), index) !== undefined);
}

const isSimple = (value: unknown): boolean =>
  typeof value === 'string' || (typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER);

/** Compares each value with those of the same hash, unless there are so many that this would be slow. */
function surelyDiffer(values: readonly unknown[]): boolean {
  if (values.length <= MOST_PAIRED) {
    for (let later = 1; later < values.length; later++) {
      for (let earlier = 0; earlier < later; earlier++) if (arePlainEqual(values[earlier], values[later])) return false;
    }
    return true;
  }
  const groups = new Map<number, unknown[]>();
  return values.every((value) => {
    const hash = hashPlain(value);
    const group = groups.get(hash) ?? groups.set(hash, []).get(hash)!;
    return !group.some((other) => arePlainEqual(other, value)) && group.push(value) <= MOST_PAIRED;
  });
}

export function firstRepeat(site: Site, element: Site, values: readonly unknown[], run: Run): Signal | undefined {
  if (values.every(isSimple)) return hasRepeatedScalar(values) ? REFUSED : undefined;
  const count = countPlain(values, run.room - site.depth);
  if (count > 0) {
    if (site.scope.metered || site.scope.made) run.left -= STEP_COST * count;
    if (surelyDiffer(values)) return undefined;
  }
  const repeats = new Repeats(site, element, run);
  for (let index = 0; index < values.length; index++) {
    const refusal = repeats.add(values[index], index);
    if (refusal) return refusal;
  }
  return undefined;
}
