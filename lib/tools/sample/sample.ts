import { engineOf, sidesOf } from '../../engine/access.js';
import type { Collector } from '../../engine/classes.js';
import { type Issue, SchemaError } from '../../errors/classes.js';
import { checkOptions, type Rule } from '../../errors/options.js';
import { atPath } from '../../errors/wording.js';
import { copyData } from '../../json/data.js';
import { fromPointer } from '../../json/pointer.js';
import type { JsonValue } from '../../json/value.js';
import type { Shape } from '../../shape/shape.js';
import { Budget } from '../solver/budget.js';
import { Sets } from '../solver/sets.js';
import { Drawer, STYLES } from './draw.js';
import { graft } from './graft.js';
import { Random } from './random.js';
import { spellerOf } from './speller.js';
import { tryOn } from './trial.js';

export interface SampleOptions {
  /** The same seed gives the same value. Without one, each call gives another. */
  seed?: number | string;
}

const STEPS = 3_000_000;
const MILLISECONDS = 1800;
const REAL_TRIES = 25;

const isSeed: Rule = (value) =>
  typeof value === 'string' || Number.isFinite(value) ? undefined : 'a number or a string';

/** Draws input that an object really accepts. */
export class Sampler {
  /** Why the last try was refused. */
  issue: Issue | undefined;

  constructor(
    private readonly object: unknown,
    private readonly takes: Shape,
    private readonly sets: Sets,
    private readonly drawer: Drawer,
  ) {}

  /** Draws the part that was refused again, or one around it, so that what passed its rules can stay. */
  accepted(mostTries: number): unknown {
    const { drawer, takes } = this;
    let [value, keys, repeats] = [undefined as unknown, [] as string[], 0];
    for (let tries = 0; tries < mostTries; tries++) {
      const fresh = drawer.draw(takes, tries < REAL_TRIES ? STYLES.real : drawer.random.pick(Object.values(STYLES)));
      if (fresh === undefined) return undefined;
      while (keys.length > 0 && drawer.random.chance(Math.min(0.5, repeats / 40))) keys.pop();
      value = graft(value, fresh, keys);
      const { issues } = tryOn(this.object, value, this.sets.terms.budget);
      if (!issues) return value;
      repeats = issues[0]!.path === this.issue?.path ? repeats + 1 : 0;
      this.issue = issues[0]!;
      keys = fromPointer(this.issue.path) ?? [];
    }
    return undefined;
  }
}

/** A JSON value that the collector accepts. Throws a SchemaError if none is found. */
export function sample(collector: Collector<unknown>, options?: SampleOptions): JsonValue {
  engineOf(collector, 'collect');
  const { seed = Math.random() } = checkOptions(options, { seed: isSeed });
  const budget = new Budget();
  const sets = new Sets('json', budget);
  const { takes } = sidesOf(collector);
  const random = new Random(seed);
  const drawer = new Drawer(sets, random, spellerOf(collector, budget, random));
  const sampler = new Sampler(collector, takes, sets, drawer);
  let isEmpty = false;
  const value = budget.within(STEPS, MILLISECONDS, () => {
    const accepted = sampler.accepted(Infinity);
    isEmpty = accepted === undefined && sets.find(sets.of(takes)) === 'empty';
    return accepted;
  });
  if (value !== undefined) return copyData(value) as JsonValue;
  if (isEmpty) throw new SchemaError('BAD_ARGUMENT', 'there is no sample, as the schema accepts nothing');
  const { issue } = sampler;
  const cause = issue
    ? `the last try was refused (${atPath(issue.path, issue.message)})`
    : 'what the schema asks for is too large or too involved';
  throw new SchemaError('LIMIT_EXCEEDED', `no sample was found: ${cause}; an -example in a describe would help`);
}
