import { isExhaustion } from '../../errors/exhaustion.js';

class Spent extends Error {}

/** Work is counted in steps, so that an answer is the same each time. The clock only guards a slow machine. */
export class Budget {
  private steps = 0;
  private deadline = 0;
  private nextLook = 0;

  spend(steps = 1): void {
    this.steps -= steps;
    if (this.steps > this.nextLook) return;
    if (this.steps < 0 || performance.now() > this.deadline) throw new Spent();
    this.nextLook = Math.max(0, this.steps - 500);
  }

  /** Gives undefined if the work needs more steps, time or stack than there are. */
  within<Result>(steps: number, milliseconds: number, work: () => Result): Result | undefined {
    [this.steps, this.nextLook, this.deadline] = [steps, steps, performance.now() + milliseconds];
    try {
      return work();
    } catch (error) {
      if (error instanceof Spent || isExhaustion(error)) return undefined;
      throw error;
    }
  }
}
