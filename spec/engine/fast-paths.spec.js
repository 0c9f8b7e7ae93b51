import { expect } from 'chai';
import { Collector, Composer } from 'xjson-ts';

/** Counts the pieces of code that `work` generates, and how often that code hands its Run to a closure. */
function watching(work) {
  const original = globalThis.Function;
  const counts = { pieces: 0, closures: 0 };
  const apply = (target, self, values) => {
    if (values.some((value) => value?.hops !== undefined)) counts.closures++;
    return Reflect.apply(target, self, values);
  };
  globalThis.Function = function (...source) {
    const factory = original(...source);
    if (source.length === 1) return factory;
    counts.pieces++;
    return (...references) =>
      factory(...references.map((each) => (typeof each === 'function' ? new Proxy(each, { apply }) : each)));
  };
  globalThis.Function.prototype = original.prototype;
  try {
    work();
  } finally {
    globalThis.Function = original;
  }
  return counts;
}

class Row {
  name = 'a';
}

describe('fast paths', () => {
  const lift = 'move {/a/b /b} {object {a {object {b {optional integer} c integer}}}}';
  const keyed = 'dictby id {array {object {id integer name string}}}';
  // Each has a usual input, and one that only the closure can do.
  const cases = [
    [Collector, 'collect', lift, { a: { b: 1, c: 2 } }, { a: { c: 2 } }],
    [Composer, 'stringify', lift, { a: { c: 2 }, b: 1 }, { a: { c: 2 } }],
    [Composer, 'stringify', keyed, { 1: { name: 'a' } }, { 1: new Row() }],
    [Collector, 'collect', 'coerce number', '2.50', '+2.50'],
    [Composer, 'stringify', 'coerce integer', '25', '025'],
    [Collector, 'collect', 'decimal -places 2', 2.5, 1e20],
    [Composer, 'stringify', 'decimal -minor 2', '2.50', '2.5e0'],
    [Collector, 'collect', 'map string string', { a: 'b' }, new Row()],
    [Collector, 'validate', 'object -keep {a integer}', { a: 1, b: true, c: 2 }, { a: 1, b: [] }],
  ];
  for (const [Class, call, schema, usual, unusual] of cases) {
    it(`are taken by ${call} of ${schema}`, () => {
      const [generated, closures] = [true, false].map((jit) => () => new Class(schema, { jit }));
      const closuresFor = (input) =>
        watching(() => expect(generated()[call](input)).to.deep.equal(closures()[call](input))).closures;
      expect(closuresFor(usual)).to.equal(0);
      expect(closuresFor(unusual)).to.be.above(0);
    });
  }

  it('are generated for a large schema at its second small document, or its first large one', () => {
    const fields = Object.fromEntries(Array.from({ length: 50 }, (_, index) => [`f${index}`, ['optional', 'string']]));
    for (const call of ['validate', 'collect']) {
      const piecesFor = (...inputs) => {
        const collector = new Collector(['object', fields]);
        return watching(() => inputs.forEach((input) => collector[call](input))).pieces;
      };
      expect([piecesFor({}), piecesFor({}, {}), piecesFor({ f1: 'x'.repeat(100_000) })]).to.deep.equal([0, 1, 1]);
    }
  });
});
