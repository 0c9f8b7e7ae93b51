import { expect } from 'chai';
import fc from 'fast-check';
import { Budget } from '../../build/tools/solver/budget.js';
import { Sets } from '../../build/tools/solver/sets.js';

const some = (fields) => fc.record(fields, { requiredKeys: [] });
const count = fc.integer({ min: 0, max: 3 });
const amount = fc.constantFrom(-1, 0, 0.5, 1, 2, 3);
const key = fc.constantFrom('a', 'b', 'ab');
const pattern = fc.constantFrom('^a', 'b$', '^.$', '^[ab]*$', 'a\\b', '^(ab)+$', '^$').map((source) => ({ source }));
const scalar = fc.constantFrom(
  null,
  true,
  false,
  -1,
  0,
  0.5,
  1,
  1.5,
  2,
  3,
  4,
  6,
  '',
  'a',
  'b',
  'c',
  'ab',
  'ba',
  'a b',
  'abab',
);

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    scalar,
    fc.array(tie('value'), { maxLength: 3 }),
    fc.array(scalar, { maxLength: 4 }),
    fc.dictionary(fc.constantFrom('a', 'b', 'ab', 'c'), tie('value'), { maxKeys: 3, noNullPrototype: true }),
  ),
}));

const ofKind = (kind, always, sometimes = {}) =>
  fc.tuple(fc.record(always), some(sometimes), fc.nat(63)).map(([own, more, mask]) => ({
    kind,
    ...own,
    ...Object.fromEntries(Object.entries(more).filter((_, index) => mask & (1 << index))),
  }));

const { shape } = fc.letrec((tie) => {
  const [inner, sizes] = [tie('shape'), { min: count, max: count }];
  const several = fc.array(inner, { minLength: 2, maxLength: 3 });
  const fields = fc.uniqueArray(fc.record({ key, shape: inner, isRequired: fc.boolean() }), {
    selector: (field) => field.key,
    maxLength: 2,
  });
  const string = ofKind('string', {}, { ...sizes, patterns: fc.array(pattern, { maxLength: 2 }) });
  return {
    shape: fc.oneof(
      { maxDepth: 3, depthSize: 'medium' },
      fc.oneof(
        fc.constantFrom({ kind: 'any' }, { kind: 'any' }, { kind: 'boolean' }, { kind: 'reference', name: 'self' }),
        ofKind('literal', { values: fc.array(value, { minLength: 1, maxLength: 3 }) }),
        ofKind(
          'number',
          {},
          { isInteger: fc.boolean(), min: amount, xmax: amount, multiplesOf: fc.constantFrom([2], [0.5], [3]) },
        ),
        string,
      ),
      ofKind(
        'array',
        { rest: inner },
        {
          ...sizes,
          prefix: fc.array(inner, { maxLength: 2 }),
          isUnique: fc.boolean(),
          contains: fc.record({ shape: inner, ...sizes }, { requiredKeys: ['shape', 'min'] }),
        },
      ),
      ofKind(
        'object',
        { fields },
        {
          ...sizes,
          rest: inner,
          keys: string,
          matching: fc.array(fc.record({ pattern, shape: inner }), { maxLength: 2 }),
        },
      ),
      ofKind('union', { members: several, isExclusive: fc.boolean() }),
      ofKind('intersection', { members: several }),
      ofKind('not', { shape: inner }),
    ),
  };
});

/** A copy in which each reference within a container leads to the root. */
function tied(root) {
  const copy = (part, isMember) => {
    if (typeof part !== 'object' || part.kind === 'literal') return part;
    if (Array.isArray(part)) return part.map((each) => copy(each, isMember));
    if (part.kind === 'reference') return isMember ? { ...part, target: () => result } : { kind: 'any' };
    const isContainer = part.kind === 'array' || part.kind === 'object';
    return Object.fromEntries(Object.entries(part).map(([name, each]) => [name, copy(each, isMember || isContainer)]));
  };
  const result = copy(root, false);
  return result;
}

describe('the search for a value of one shape that is not in another', () => {
  it('finds a right one, or rightly says that there is none', () => {
    const values = fc.sample(value, 600);
    const tally = { found: 0, empty: 0, unknown: 0 };
    fc.assert(
      fc.property(shape.map(tied), shape.map(tied), (a, b) => {
        const budget = new Budget();
        const sets = new Sets('json', budget);
        const holds = (each, data) => budget.within(1e9, 1e9, () => sets.holds(sets.of(each), data));
        const result =
          budget.within(1e6, 1e9, () => sets.find(sets.terms.without(sets.of(a), sets.of(b)))) ?? 'unknown';
        tally[typeof result === 'string' ? result : 'found']++;
        const isInGap = (data) => holds(a, data) && !holds(b, data);
        if (result === 'empty') expect(values.filter(isInGap)).to.deep.equal([]);
        else if (result !== 'unknown') expect(isInGap(result.value), JSON.stringify(result.value)).to.equal(true);
      }),
    );
    expect(tally.unknown).to.be.below(Math.min(tally.found, tally.empty) / 10);
  });
});
