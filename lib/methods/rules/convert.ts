import { check } from '../../cel/check.js';
import { type Expression, metered } from '../../cel/expression.js';
import { current, Fault } from '../../cel/meter.js';
import { needOf } from '../../cel/needs.js';
import { parse } from '../../cel/parse.js';
import { givenShape } from '../../cel/shapes.js';
import { toProgram } from '../../cel/values.js';
import { define } from '../../runtime/method.js';
import type { Run } from '../../runtime/run.js';
import { ANY } from '../../shape/sets.js';
import type { Shape } from '../../shape/shape.js';
import { aliasOf } from '../control/wrappers.js';
import { operatorShapes } from '../operators/operator-shape.js';
import { collecting, composing, type Transform } from '../operators/operator.js';
import { haltFor, placeOfText, programSide, readExpression, selfMaker } from './formula.js';

function inferred(source: string, self: Shape): Shape {
  try {
    return givenShape(check(parse(source), self));
  } catch (error) {
    // Building the method says what is wrong.
    if (error instanceof Fault) return ANY;
    throw error;
  }
}

export const convert = define({
  summary: 'Gives the value of an EXPR, in which "self" is the value so far.',
  spellsTwice: () => true,
  options: { '-collect': 'text', '-compose': 'text' },
  args: { inner: 'schema' },
  shape(site) {
    const source = site.option(site.isCollecting ? '-collect' : '-compose');
    if (source === undefined) return site.inner(site.args.inner);
    const collected = (self: Shape): Shape => inferred(source, self);
    return operatorShapes(site, { collected, composed: ANY, seesNull: !site.isCollecting });
  },
  both(site) {
    const isCollecting = site.direction === 'collect';
    const name = `-${site.direction}` as const;
    const inner = site.inner(site.args.inner, site.option(name) && !isCollecting ? { made: true } : undefined);
    let expression: Expression | undefined;
    for (const { name: given, value, place } of site.node.options) {
      if (given === '-null') continue;
      const self = given === name && isCollecting ? programSide(site) : ANY;
      const read = readExpression(site, value as string, placeOfText(value as string, place), self);
      if (given === name) expression = read;
    }
    if (!expression) return aliasOf(inner);

    const makeSelf = selfMaker(site, needOf([expression.tree]), isCollecting);
    const work = (value: unknown): unknown =>
      toProgram(expression.evaluate(makeSelf ? makeSelf(value) : value), (current.meter as Run).room - site.depth);
    const transform: Transform = (value, run) => {
      const result = metered(run, work, value);
      return result instanceof Fault ? haltFor(site, run, expression, result) : result;
    };
    return isCollecting ? collecting(inner, transform) : composing(site, inner, transform, { takesContent: false });
  },
});
