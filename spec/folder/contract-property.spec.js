import { inspect } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import { Collector, Composer } from 'xjson-ts';
import { sidesOf } from '../../build/engine/access.js';
import { holds } from '../../build/shape/holds.js';
import { ContractCheck } from '../../build/tools/contract/check.js';
import { contractJson } from '../../build/tools/contract/print.js';
import { readContract } from '../../build/tools/contract/read.js';
import { recordContract } from '../../build/tools/contract/record.js';
import { damage, NESTED, pickers, sample, schemas } from '../support/arbitrary.js';
import { edited } from '../support/edits.js';

const RUNS = { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 4) };

/** Undefined for a schema that is wrong. */
function build(Class, schema) {
  const nested = {};
  for (const [name, each] of Object.entries(NESTED)) nested[name] = new Class(each, { jit: false, nested });
  try {
    return new Class(schema, { jit: false, nested });
  } catch (error) {
    if (error.name !== 'SchemaError') throw error;
  }
}

/** By way of the stored text. */
function recorded(object, direction) {
  const text = contractJson(recordContract({ collect: {}, compose: {}, [direction]: { a: object } }));
  try {
    return readContract(JSON.parse(text))[direction].get('a');
  } catch (error) {
    if (!error.message.includes('nests itself without end')) throw error;
  }
}

const breachesOf = (object, type) => new ContractCheck().breaches(object, type).map(({ message }) => message);

describe('the contract of a generated schema', () => {
  for (const [direction, Class] of Object.entries({ collect: Collector, compose: Composer })) {
    it(`is met by that schema, to ${direction}`, () => {
      fc.assert(
        fc.property(schemas(), (schema) => {
          const object = build(Class, schema);
          const type = object && recorded(object, direction);
          fc.pre(type !== undefined);
          expect(breachesOf(object, type)).to.deep.equal([]);
        }),
        RUNS,
      );
    });
  }

  it('lets no edit through after which a composer refuses, by its type, what it took', () => {
    fc.assert(
      fc.property(schemas(), pickers, (schema, pick) => {
        pick.restart();
        const [before, after] = [schema, edited(schema, pick)].map((each) => build(Composer, each));
        const type = before && after && recorded(before, 'compose');
        fc.pre(type !== undefined);
        if (breachesOf(after, type).length > 0) return;
        for (let round = 0; round < 20; round++) {
          const data = round % 2 ? damage(sample(schema, pick), pick) : sample(schema, pick);
          if (data === undefined || !before.validate(data) || after.validate(data)) continue;
          expect(holds(sidesOf(after).takes, data, 'type'), inspect(data)).to.not.equal(false);
        }
      }),
      RUNS,
    );
  });
});
