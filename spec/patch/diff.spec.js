import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import fc from 'fast-check';
import fastJsonPatch from 'fast-json-patch';
import { Collector, diff, encode, patch, rpatch } from 'xjson-ts';
import { applyJsonPatch, toJsonPatch } from 'xjson-ts/json-patch';
import { damage, documents, pickers } from '../support/arbitrary.js';
import { frozen, nestedArrays, thrown } from '../support/expect.js';

const edited = fc
  .tuple(documents, pickers, fc.nat(5))
  .map(([a, pick, edits]) => [a, Array.from({ length: edits }).reduce((b) => damage(b, pick), a)]);
const rowLists = fc.array(fc.record({ id: fc.nat(9), a: fc.nat(2), b: fc.nat(2) }, { noNullPrototype: true }), {
  maxLength: 160,
  size: 'max',
});
const pairs = fc.oneof(edited, edited, fc.tuple(documents, documents), fc.tuple(rowLists, rowLists)).map(frozen);
const rows = (length) => Array.from({ length }, (_, id) => ({ id, name: `row ${id}`, done: false }));

describe('diff', () => {
  it('gives a patch that runs both ways, and fits the published schema', () => {
    const format = new Collector(readFileSync('schemas/patch.xjson', 'utf8'));
    fc.assert(
      fc.property(pairs, ([a, b]) => {
        const changes = frozen(diff(a, b));
        expect(patch(a, changes)).to.deep.equal(b);
        expect(rpatch(b, changes)).to.deep.equal(a);
        expect(format.collect(changes)).to.deep.equal(changes);
      }),
    );
  });

  it('gives RFC 6902 operations that fast-json-patch applies', () => {
    fc.assert(
      fc.property(pairs, ([a, b]) => {
        const operations = toJsonPatch(diff(a, b));
        expect(applyJsonPatch(a, frozen(structuredClone(operations)))).to.deep.equal(b);
        // fast-json-patch bans this key.
        if (!encode(operations).includes('__proto__'))
          expect(fastJsonPatch.applyPatch(structuredClone(a), operations).newDocument).to.deep.equal(b);
      }),
    );
  });

  it('keeps an edit beside an insertion small', () => {
    const before = rows(1000);
    const after = before.toSpliced(500, 1, { id: -1, name: 'new', done: false }, { ...before[500], done: true });
    expect(toJsonPatch(diff(before, after))).to.deep.equal([
      { op: 'add', path: '/500', value: after[500] },
      { op: 'replace', path: '/501/done', value: true },
    ]);
  });

  it('pairs rows along a long stretch in which every row changed', () => {
    const after = rows(1000).map((row) => ({ ...row, done: true }));
    expect(toJsonPatch(diff(rows(1000), after.toSpliced(300, 0, 'new')))).to.have.length(1001);
  });

  it('pairs unlike elements by position only where that is shorter', () => {
    expect(diff([1, 0], [2, 0])).to.deep.equal(['indices', [[0, ['replace', 1, 2]]]]);
    expect(diff([1, 2, 3], [4, 5, 6])).to.deep.equal([
      'indices',
      [
        [0, ['remove', [1, 2, 3]]],
        [0, ['insert', [4, 5, 6]]],
      ],
    ]);
  });

  it('stays correct where exact alignment would be slow', () => {
    const before = Array.from({ length: 20_000 }, (_, index) => index);
    expect(patch(before, diff(before, before.toReversed()))).to.deep.equal(before.toReversed());
  });

  it('sees no difference in key order', () => expect(diff([{ a: 1, b: 2 }], [{ b: 2, a: 1 }])).to.deep.equal([]));

  it('shares nothing between documents, patch and result', () => {
    const after = { list: [{ n: 1 }] };
    const changes = diff({}, after);
    patch({}, changes).list[0].n = 2;
    after.list.push(3);
    expect(changes).to.deep.equal(['keys', { list: ['add', [{ n: 1 }]] }]);
  });

  it('refuses what JSON cannot hold, and data that is too deep', () => {
    const cyclic = () => ((list) => (list.push(list), list))([]);
    const calls = [
      [{ at: new Date(0) }, { at: new Date(1) }],
      [[1], [NaN]],
      [nestedArrays(20_000), nestedArrays(20_000, [1])],
      [cyclic(), cyclic()],
    ];
    for (const call of calls)
      expect(thrown(() => diff(...call))).to.include({ name: 'PatchError', code: 'TYPE_MISMATCH' });
    expect(patch(nestedArrays(511), diff(nestedArrays(511), nestedArrays(511, [1])))).to.deep.equal(
      nestedArrays(511, [1]),
    );
  });
});
