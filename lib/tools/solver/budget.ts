import { isExhaustion } from '../../errors/exhaustion.js';

class Spent extends Error {}

// On a busy machine the time spent waiting for the processor is made up for, up to this many times over.
const MOST_STRETCH = 4;

/** In milliseconds. A browser does not tell, so there it is the time that has passed. */
function workedTime(): number {
  const usage = typeof process === 'object' ? process.cpuUsage?.() : undefined;
  return usage ? (usage.user + usage.system) / 1000 : performance.now();
}

/** Work is counted in steps, so that an answer is the same each time. The clock guards against steps that are slow. */
export class Budget {
  private steps = 0;
  private nextLook = 0;
  private isLate = (): boolean => false;

  spend(steps = 1): void {
    this.steps -= steps;
    if (this.steps > this.nextLook) return;
    if (this.steps < 0 || this.isLate()) throw new Spent();
    this.nextLook = Math.max(0, this.steps - 500);
  }

  /** Gives undefined if the work needs more steps, time or stack than there are. */
  within<Result>(steps: number, milliseconds: number, work: () => Result): Result | undefined {
    const [started, worked] = [performance.now(), workedTime()];
    [this.steps, this.nextLook] = [steps, steps];
    this.isLate = () => {
      const passed = performance.now() - started;
      return passed > milliseconds && (passed > MOST_STRETCH * milliseconds || workedTime() - worked > milliseconds);
    };
    try {
      return work();
    } catch (error) {
      if (error instanceof Spent || isExhaustion(error)) return undefined;
      throw error;
    }
  }
}
