import { Expression, metered } from '../../build/cel/expression.js';
import { Fault } from '../../build/cel/meter.js';
import { toProgram } from '../../build/cel/values.js';
import { Patterns } from '../../build/text/patterns/pattern.js';

export { Fault };

export function meterOf(units = 2 ** 21) {
  return { spend: (amount) => (units -= amount) >= 0 };
}

/** What `work` gives, or the Fault that it throws. */
export function orFault(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof Fault) return error;
    throw error;
  }
}

export const build = (source, self = { kind: 'any' }) => orFault(() => new Expression(source, self, new Patterns()));

/** The value as a program would get it, or a Fault. */
export function evaluate(source, self = null, meter = meterOf()) {
  const expression = build(source);
  return expression instanceof Fault ? expression : metered(meter, () => toProgram(expression.evaluate(self)));
}
