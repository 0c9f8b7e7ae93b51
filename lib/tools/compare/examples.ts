/** Looks for input that shows a gap on the real objects. */
import { sidesOf } from '../../engine/access.js';
import type { Issue } from '../../errors/classes.js';
import { copyData } from '../../json/data.js';
import { fromPointer } from '../../json/pointer.js';
import type { Key } from '../../json/value.js';
import type { Shape } from '../../shape/shape.js';
import { Drawer, STYLES } from '../sample/draw.js';
import { graft, valueAt, withValueAt } from '../sample/graft.js';
import { Random } from '../sample/random.js';
import { Sampler } from '../sample/sample.js';
import { spellerOf } from '../sample/speller.js';
import { tryOn } from '../sample/trial.js';
import type { Sets } from '../solver/sets.js';
import { ANY_KEY, type Gap, shapesAt } from './gaps.js';

const ROUNDS = 150;
const LONGEST_GROUP = 8;
const LEADS_ROUND = 20;
const MOST_ISSUES = 100;
const NO_INPUT = Symbol('no input');

/** Input for one object, aimed at gaps. */
export class Inputs {
  private readonly drawer: Drawer;
  private readonly takes: Shape;
  private usual: { value: unknown } | undefined;

  constructor(
    readonly object: unknown,
    readonly sets: Sets,
  ) {
    const random = new Random(0);
    this.drawer = new Drawer(sets, random, spellerOf(object, sets.terms.budget, random));
    this.takes = sidesOf(object).takes;
  }

  /** What the search found: first within a document that looks real, and then bare. */
  *direct({ route, whole }: Gap): Generator<unknown> {
    if (!whole) return;
    if (route.length > 0) {
      this.usual ??= { value: this.accepted() };
      yield graft(this.usual.value, whole.value, route);
    }
    this.sets.terms.budget.spend(whole.weight);
    yield whole.value;
  }

  heed({ inner, outer, local }: Gap): void {
    for (const shape of [...shapesAt(inner.shape), ...shapesAt(outer.shape)]) this.drawer.heed(shape);
    if (local && typeof local.value !== 'object') this.drawer.hint(local.value);
  }

  any(round: number, shape = this.takes, name?: Key): unknown {
    return this.drawer.draw(
      shape,
      round < 3 ? STYLES.real : round % 3 === 0 ? STYLES.plain : STYLES.odd,
      String(name ?? ''),
    );
  }

  /** Documents that differ at the place of a gap in what the object takes, and others. */
  *around(gap: Gap, round: number): Generator<unknown> {
    const { route: keys, whole, inner, isMissing } = gap;
    const other = this.any(round);
    yield other;
    if (whole && round < LONGEST_GROUP) yield* this.stretched(gap, whole.value, other, round);
    if (!whole || keys.length === 0) return;
    yield graft(other, whole.value, keys);
    const local =
      isMissing || valueAt(whole.value, keys) === undefined ? undefined : this.any(round, inner.shape, keys.at(-1));
    if (local !== undefined) yield graft(this.usual?.value, withValueAt(whole.value, keys, local), keys);
  }

  /** The search may have found the right length, but filled it with what a condition refuses. */
  private *stretched({ route, inner }: Gap, whole: unknown, other: unknown, round: number): Generator<unknown> {
    const found = valueAt(whole, route);
    if (typeof found === 'string' && shapesAt(inner.shape).some(({ format }) => format)) {
      // At one of these lengths, such digits are base64, base32, hex and JSON.
      yield graft(other, withValueAt(whole, route, '2'.repeat(found.length + round)), route);
    }
    if (!Array.isArray(found) || found.length < 2) return;
    const accepted = this.accepted();
    const elements = valueAt(accepted, route);
    if (!Array.isArray(elements) || elements.length === 0) return;
    const repeated = Array.from(found, (_, index): unknown => elements[index % elements.length]);
    yield withValueAt(accepted, route, repeated);
  }

  private accepted(): unknown {
    return new Sampler(this.object, this.takes, this.sets, this.drawer).accepted(40);
  }
}

export interface Shown {
  readonly example: unknown;
  /** Why the example is now refused. */
  readonly issue?: Issue;
  /** What it now gives. */
  readonly result?: unknown;
}

/** Whether one path leads through the other. */
export function isAlong(path: string, keys: readonly Key[]): boolean {
  const isSame = (own: string, key: Key | undefined): boolean =>
    key === undefined || key === ANY_KEY || (typeof key === 'number' ? /^\d+$/.test(own) : own === key);
  return (fromPointer(path) ?? []).every((own, index) => isSame(own, keys[index]));
}

/** Puts into `shown` input that `before` takes and `after` refuses, for as many gaps as it can. `leads` may be such. */
export function showRefusals(
  before: Inputs,
  after: unknown,
  gaps: readonly Gap[],
  shown: Map<Gap, Shown>,
  counts: (input: unknown) => boolean,
  leads: Iterable<unknown> = [],
): void {
  const { budget } = before.sets.terms;
  const nameOf = (issue: Issue | undefined): string => `${issue?.code} ${issue?.path.replace(/\/\d+/g, '/0')}`;

  function attempt(gap: Gap, inputs: Iterable<unknown>): void {
    for (const input of inputs) {
      const issues = input === undefined ? undefined : tryOn(after, input, budget, MOST_ISSUES).issues;
      if (!issues || tryOn(before.object, input, budget).issues || !counts(input)) continue;
      const told = [...shown].flatMap(([other, { issue }]) => (other === gap ? [] : nameOf(issue)));
      const fitting = issues.filter(({ path }) => isAlong(path, gap.keys));
      // A gap that is sure is there, even if the refusal speaks of another place.
      const isSure = input === gap.whole?.value && !gap.whole?.isGuess;
      const issue =
        fitting.find((each) => !told.includes(nameOf(each))) ??
        (isSure || shown.size === 0 ? (fitting[0] ?? issues[0]) : undefined);
      if (issue) return void shown.set(gap, { example: copyData(input), issue });
    }
  }

  for (const gap of gaps) before.heed(gap);
  const sure = gaps.filter(({ whole }) => whole && !whole.isGuess);
  // The bare value secures the verdict, and one that looks real takes its place if there is time.
  for (const gap of sure.slice(0, 1)) attempt(gap, [gap.whole!.value]);
  for (const gap of sure) attempt(gap, before.direct(gap));
  for (let round = 0; round < ROUNDS; round++) {
    for (const gap of gaps) {
      if (!shown.has(gap)) attempt(gap, before.around(gap, round));
      if (!shown.has(gap) && round === 3) attempt(gap, before.direct(gap));
    }
    // These may cost all that is left, so chance gets its turn first.
    if (round !== LEADS_ROUND || gaps.every((gap) => shown.has(gap))) continue;
    for (const lead of leads) for (const gap of gaps) if (!shown.has(gap)) attempt(gap, [lead]);
  }
}

/** Puts into `shown` input for which the object gives a value that lies in a gap. `leads` is input that is likely to. */
export function showResults(
  inputs: Inputs,
  gaps: readonly Gap[],
  shown: Map<Gap, Shown>,
  shows: (gap: Gap, result: unknown, input: unknown) => boolean,
  leads: Iterable<unknown> = [],
): void {
  function* candidates(): Generator<unknown> {
    yield inputs.any(0);
    // Most schemas give much what they take.
    for (const gap of gaps) if (!shown.has(gap)) yield* inputs.direct(gap);
    yield* leads;
    yield* [null, NO_INPUT];
    for (let round = 1; round < 2 * ROUNDS; round++) yield inputs.any(round);
  }

  for (const gap of gaps) inputs.heed(gap);
  for (const candidate of gaps.length > 0 ? candidates() : []) {
    const input = candidate === NO_INPUT ? undefined : candidate;
    // What a collector gives need not be JSON, but its example must be.
    if (candidate === undefined || !inputs.sets.isOfSide(input)) continue;
    const outcome = tryOn(inputs.object, input, inputs.sets.terms.budget);
    if (outcome.issues) continue;
    for (const gap of gaps) {
      if (!shown.has(gap) && shows(gap, outcome.value, input))
        shown.set(gap, { example: copyData(input), result: outcome.value });
    }
    if (gaps.every((gap) => shown.has(gap))) return;
  }
}
