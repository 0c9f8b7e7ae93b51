import { withoutNumerals } from '../json/numeral.js';
import type { SharedState } from '../sandbox/sandbox.js';
import { Budget } from './budget.js';
import type { Journal } from './journal.js';
import type { Failure } from './outcome.js';

/** The `state` of one call, and the schemas whose `init` has run on it. */
export interface CallState {
  readonly shared: SharedState;
  readonly started: Set<object>;
}

/** One call in progress. Steps only hand it on. */
export class Run extends Budget {
  /** @internal Levels of data that may still be entered, from the root of the current schema. */
  room: number;
  /** @internal Open `nest` calls. */
  hops = 0;
  /** @internal */
  halted: Failure | undefined = undefined;
  /** @internal */
  state: CallState | undefined = undefined;
  /** @internal While JSON text is read no effect may run at all: the text may yet turn out broken. */
  journal: Journal | 'forbidden' | undefined = undefined;
  /** @internal The refusal of the hook that threw last. */
  thrown: Failure | undefined = undefined;
  /** @internal Whether the input may hold Numerals, which code that is not ours must not see. */
  hasNumerals = false;
  /** @internal Whether a closure is trying generated code for a part. */
  isHurrying = false;

  /** @internal */
  constructor(
    input: unknown,
    /** @internal */
    readonly maxDepth: number,
    /** @internal */
    readonly startingState?: object | undefined,
  ) {
    super(input);
    this.room = maxDepth;
  }

  /** @internal The value as code that is not ours may see it. */
  plain(value: unknown): unknown {
    return this.hasNumerals ? withoutNumerals(value, this.room) : value;
  }

  /** @internal Starts the call again, keeping what its effects gave. */
  rewind(): void {
    if (typeof this.journal === 'object') this.journal.rewind();
    this.refill();
    this.room = this.maxDepth;
    this.hops = 0;
    this.halted = undefined;
  }
}
