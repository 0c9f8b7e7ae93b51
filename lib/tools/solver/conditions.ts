import type { Condition, Shape } from '../../shape/shape.js';
import type { Budget } from './budget.js';

export class Conditions {
  private readonly numbers = new Map<object, number>();

  constructor(private readonly budget: Budget) {}

  numberOf(condition: Condition, shape: Shape): number {
    this.budget.spend();
    const owner = condition.node ? condition : shape;
    if (!this.numbers.has(owner)) this.numbers.set(owner, this.numbers.size);
    return this.numbers.get(owner)!;
  }
}
