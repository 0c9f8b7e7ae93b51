import { inspect } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import { Collector, Composer } from 'xjson-ts';
import { compare } from 'xjson-ts/tools';
import { sidesOf } from '../../build/engine/access.js';
import { holds } from '../../build/shape/holds.js';
import { damage, NESTED, pickers, sample, schemas } from '../support/arbitrary.js';
import { edited } from '../support/edits.js';

const show = (value) => inspect(value, { depth: null, breakLength: Infinity });

function build(Class, schema) {
  const nested = {};
  for (const [name, each] of Object.entries(NESTED)) nested[name] = new Class(each, { jit: false, nested });
  return new Class(schema, { jit: false, nested });
}

/** The shape, with more fields allowed in each object. */
function opened(shape) {
  if (shape.kind === 'reference') return { ...shape, target: () => opened(shape.target()) };
  if (shape.kind === 'literal')
    return shape.values.some((value) => value && typeof value === 'object') ? { kind: 'any' } : shape;
  if (shape.members) return { ...shape, isExclusive: false, members: shape.members.map(opened) };
  if (shape.kind === 'array') return { ...shape, prefix: shape.prefix?.map(opened), rest: opened(shape.rest) };
  if (shape.kind === 'map') return { ...shape, values: opened(shape.values) };
  if (shape.kind !== 'object') return shape;
  const fields = shape.fields.map((field) => ({ ...field, shape: opened(field.shape) }));
  return { ...shape, fields, rest: shape.rest ? opened(shape.rest) : { kind: 'any' } };
}

/** For each party, whether an input shows that the edit breaks it. */
function refutersOf(before, after) {
  const [was, is] = [sidesOf(before), sidesOf(after)];
  const isCollecting = before instanceof Collector;
  const isRefused = (input) => before.validate(input) && !after.validate(input);
  const strays = (input) => {
    const { ok, value } = isCollecting ? after.safeCollect(input) : after.safeCompose(input);
    if (!ok) return false;
    return value === undefined
      ? !was.mayBeAbsent
      : holds(opened(was.gives), value, isCollecting ? 'type' : 'full') === false;
  };
  if (isCollecting) return { callers: isRefused, program: strays };
  return { callers: strays, program: (input) => isRefused(input) && holds(is.takes, input, 'type') === false };
}

describe('compare, on random edits', () => {
  for (const [label, arbitrary, mostUnknown] of [
    ['plain', schemas({ exact: true }), 0.05],
    ['all', schemas(), 0.2],
  ]) {
    it(`of ${label} methods calls none compatible that a document refutes`, () => {
      const tally = { compatible: 0, breaking: 0, unknown: 0 };
      fc.assert(
        fc.property(arbitrary, pickers, fc.boolean(), fc.boolean(), (schema, pick, isUndone, isComposing) => {
          const Class = isComposing ? Composer : Collector;
          pick.restart();
          const pair = isUndone ? [edited(schema, pick), schema] : [schema, edited(schema, pick)];
          let objects;
          try {
            objects = pair.map((each) => build(Class, each));
          } catch (error) {
            fc.pre(error.name !== 'SchemaError');
          }
          const [before, after] = objects;
          const result = compare(before, after);
          const inputs = pair.flatMap((each) => {
            const fitting = Array.from({ length: 8 }, () => sample(each, pick));
            const collector = Class === Composer && build(Collector, each);
            const data = collector ? fitting.map((json) => collector.safeCollect(json).value ?? json) : [];
            return [...fitting, ...data].flatMap((value) => [value, damage(value, pick), damage(value, pick)]);
          });
          for (const [who, refutes] of Object.entries(refutersOf(before, after))) {
            const about = `${who} of a ${Class.name}: ${objects.map((each) => each.printSchema()).join(' => ')}`;
            tally[result[who]]++;
            if (result[who] === 'compatible') expect(show([null, ...inputs].filter(refutes)), about).to.equal('[]');
          }
          for (const { who, verdict, example } of result.findings) {
            if (verdict !== 'breaking') continue;
            const isAboutInput = (who === 'callers') === (Class === Collector);
            expect(after.validate(example), show(example)).to.equal(!isAboutInput);
            if (isAboutInput) expect(before.validate(example), show(example)).to.equal(true);
          }
        }),
        { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 5) },
      );
      if (process.env.RUNS) console.log(tally);
      expect(Math.min(tally.compatible, tally.breaking)).to.be.above(0);
      expect(tally.unknown / (tally.compatible + tally.breaking + tally.unknown)).to.be.below(mostUnknown);
    });
  }
});
