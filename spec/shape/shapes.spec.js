import { inspect } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import { Collector, Composer } from 'xjson-ts';
import { sidesOf } from '../../build/engine/access.js';
import { holds } from '../../build/shape/holds.js';
import { shapesWithin } from '../../build/shape/members.js';
import { damage, NESTED, pickers, sample, schemas } from '../support/arbitrary.js';

const show = (value) => inspect(value, { depth: null, breakLength: Infinity });

function build(Class, schema, options) {
  const nested = {};
  for (const [name, each] of Object.entries(NESTED)) nested[name] = new Class(each, { jit: false, nested });
  return new Class(schema, { ...options, jit: false, nested });
}

describe('shapes', () => {
  function check(arbitrary) {
    const seen = { sure: 0, all: 0 };
    const judge = (object, result, input) => {
      const { takes, gives, mayBeAbsent } = sidesOf(object);
      const verdict = holds(takes, input);
      seen.all++;
      if (verdict !== undefined) seen.sure++;
      if (result.error?.code === 'LIMIT_EXCEEDED') return;
      expect(verdict, `takes ${show(input)}`).to.not.equal(!result.ok);
      if (!result.ok) return;
      if (result.value === undefined) expect(mayBeAbsent, 'may be absent').to.equal(true);
      else expect(holds(gives, result.value), `gives ${show(result.value)}`).to.not.equal(false);
    };
    fc.assert(
      fc.property(arbitrary, fc.constantFrom('refuse', 'refuse', 'skip'), pickers, (schema, nulls, pick) => {
        pick.restart();
        const [collector, composer] = [Collector, Composer].map((Class) => build(Class, schema, { nulls }));
        const fitting = [sample(schema, pick), sample(schema, pick), sample(schema, pick)];
        for (const json of [null, ...fitting, ...fitting.map((value) => damage(value, pick))]) {
          const collected = collector.safeCollect(json);
          judge(collector, collected, json);
          for (const data of [json, collected.value, damage(collected.value, pick)]) {
            if (data !== undefined) judge(composer, composer.safeCompose(data), data);
          }
        }
      }),
    );
    return seen.sure / seen.all;
  }

  it('hold all that is taken and given, and no more unless a condition says so', () => {
    expect(check(schemas()), 'share of sure verdicts').to.be.above(0.7);
  });

  it('are exact for the plain methods', () => {
    fc.assert(
      fc.property(schemas({ exact: true }), (schema) => {
        const loose = [...shapesWithin(sidesOf(new Collector(schema)).takes)].flatMap(
          ({ conditions = [] }) => conditions,
        );
        expect(loose.map(({ reason }) => reason)).to.deep.equal([]);
      }),
    );
  });

  it('follow a name in nested as it changes', () => {
    const nested = { it: new Collector('integer') };
    const collector = new Collector('array {nest it}', { nested });
    const first = sidesOf(collector);
    expect(sidesOf(collector)).to.equal(first);
    nested.it = new Collector('string');
    expect([holds(first.takes, [1]), holds(sidesOf(collector).takes, [1])]).to.deep.equal([true, false]);
  });
});
