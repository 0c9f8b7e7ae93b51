import { weigh } from '../json/data.js';
import type { CallState } from './hooks.js';
import type { Failure } from './outcome.js';

// Both allowances grow with the input, so a large honest input never reaches them.
const BASE_STEPS = 250_000;
const STEPS_PER_WEIGHT = 25;
const BASE_TEXT = 2 * 1024 * 1024;
const TEXT_PER_WEIGHT = 64;
const TEXT_PER_HIDDEN = 16;
const FIRST_WEIGHT = 65_536;

/** What generated code does about hooks and custom methods, which must run at most once for a value. */
export type EffectMode = 'run' | 'record' | 'replay' | 'forbid';

/** What one call has used up, and the state of its hooks. Steps only hand it on. */
export class Run {
  /** @internal Levels of data that may still be entered, from the root of the current schema. */
  room: number;
  /** @internal Open `nest` calls. */
  hops = 0;
  /** @internal Counted only where `nest` stands in several alternatives. */
  stepsLeft = BASE_STEPS;
  /** @internal Characters by which operators may still grow text. Reading long text uses some up, too. */
  textLeft = BASE_TEXT;
  /** @internal */
  halted: Failure | undefined = undefined;
  /** @internal */
  state: CallState | undefined = undefined;
  /** @internal Where reading text stopped. */
  index = 0;
  /** @internal */
  effects: EffectMode = 'run';

  private journal: unknown[] | undefined = undefined;
  private weighed = 0;
  private isWeighed = false;
  /** Whether the program may give data that weighing the input misses. */
  private hasHidden = false;
  private latestLength = 0;

  /** @internal */
  constructor(
    private readonly input: unknown,
    /** @internal */
    readonly maxDepth: number,
    /** @internal */
    readonly startingState?: object | undefined,
  ) {
    this.room = maxDepth;
  }

  /** @internal Notes a value that comes from the program itself, and not from the schema. */
  noteGiven(value: unknown, isHidden = false): void {
    this.hasHidden ||= isHidden;
    this.latestLength = typeof value === 'string' || value instanceof Uint8Array ? value.length : 0;
  }

  /**
   * @internal Adds to the allowance for text, and gives whether it could.
   * A hidden value earns its share only once the rest is used up, so that many branches cannot hoard theirs.
   */
  widenText(): boolean {
    if (this.widen()) return true;
    const more = this.hasHidden ? this.latestLength * TEXT_PER_HIDDEN : 0;
    this.latestLength = 0;
    this.textLeft += more;
    return more > 0;
  }

  /** @internal Takes from the allowance for text, and gives whether it was enough. */
  spendText(amount: number): boolean {
    for (this.textLeft -= amount; this.textLeft < 0;) if (!this.widenText()) return false;
    return true;
  }

  /** @internal */
  hasStepsLeft(): boolean {
    while (this.stepsLeft < 0) if (!this.widen()) return false;
    return true;
  }

  /** @internal Runs an effect, or gives what it gave before the rewind. */
  once<Result>(effect: () => Result): Result {
    const mode = this.effects;
    if (mode === 'replay' && this.journal?.length) return this.journal.pop() as Result;
    if (mode !== 'record') return effect();
    this.effects = 'run';
    const result = effect();
    this.effects = mode;
    (this.journal ??= []).push(result);
    return result;
  }

  /** @internal Starts the call again, keeping what its effects gave. */
  rewind(): void {
    this.journal?.reverse();
    this.effects = 'replay';
    this.room = this.maxDepth;
    this.hops = 0;
    this.stepsLeft = BASE_STEPS;
    this.textLeft = BASE_TEXT;
    this.weighed = 0;
    this.isWeighed = false;
    this.halted = undefined;
  }

  /** Adds to both allowances for more of the input, if there is more. Weighing is slow, so it goes a stretch at a time. */
  private widen(): boolean {
    if (this.isWeighed) return false;
    const most = Math.max(FIRST_WEIGHT, 4 * this.weighed);
    const more = weigh(this.input, most, () => (this.hasHidden = true)) - this.weighed;
    this.weighed += more;
    this.isWeighed = this.weighed <= most;
    this.stepsLeft += more * STEPS_PER_WEIGHT;
    this.textLeft += more * TEXT_PER_WEIGHT;
    return more > 0;
  }
}
