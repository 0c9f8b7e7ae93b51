import { isExhaustion } from '../../errors/exhaustion.js';

class Spent extends Error {}

// On a busy machine the time spent waiting for the processor is made up for, up to this many times over.
const MOST_STRETCH = 4;
const STEPS_PER_LOOK = 500;

/** In milliseconds. A browser does not tell, so there it is the time that has passed. */
function workedTime(): number {
  const usage = typeof process === 'object' ? process.cpuUsage?.() : undefined;
  return usage ? (usage.user + usage.system) / 1000 : performance.now();
}

/** Tells whether so much processor time has been used. */
export function alarmAfter(milliseconds: number): () => boolean {
  const started = performance.now();
  // Asking the system is slow, and most work is over before the first millisecond.
  let worked: number | undefined;
  return () => {
    const passed = performance.now() - started;
    if (passed > 1) worked ??= workedTime() - passed;
    if (passed <= milliseconds) return false;
    return passed > MOST_STRETCH * milliseconds || workedTime() - (worked ?? 0) > milliseconds;
  };
}

/** Work is counted in steps, so that an answer is the same each time. The clock guards against steps that are slow. */
export class Budget {
  private steps = 0;
  private nextLook = 0;
  private isLate = (): boolean => false;

  /** What the last piece of work has left over. */
  get left(): number {
    return Math.max(0, this.steps);
  }

  spend(steps = 1): void {
    this.steps -= steps;
    if (this.steps > this.nextLook) return;
    if (this.steps < 0 || this.isLate()) throw new Spent();
    this.nextLook = Math.max(0, this.steps - STEPS_PER_LOOK);
  }

  /** Gives undefined if the work needs more steps, time or stack than there are. */
  within<Result>(steps: number, milliseconds: number, work: () => Result): Result | undefined {
    [this.steps, this.nextLook] = [steps, Math.max(0, steps - STEPS_PER_LOOK)];
    this.isLate = alarmAfter(milliseconds);
    try {
      return work();
    } catch (error) {
      if (error instanceof Spent || isExhaustion(error)) return undefined;
      throw error;
    }
  }
}
