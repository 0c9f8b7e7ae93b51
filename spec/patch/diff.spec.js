import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import fc from 'fast-check';
import fastJsonPatch from 'fast-json-patch';
import { Collector, diff, encode, getAt, patch, pick, rpatch, setAt } from 'xjson-ts';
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

  it('takes an instance by its toJSON, as patches and paths do', () => {
    class User {
      #name;
      hash = 'secret';
      constructor(name) {
        this.#name = name;
      }
      toJSON() {
        return { name: this.#name };
      }
    }
    const [a, b] = [[new User('a')], [new User('b')]];
    expect(toJsonPatch(diff(a, b))).to.deep.equal([{ op: 'replace', path: '/0/name', value: 'b' }]);
    expect(diff({ user: a[0] }, { user: b[0] })).to.deep.equal(diff({ user: { name: 'a' } }, { user: { name: 'b' } }));
    expect([diff(a, [{ name: 'a' }]), diff(new URL('a:b'), 'a:b')]).to.deep.equal([[], []]);
    expect(patch(a, diff(a, b))).to.deep.equal([{ name: 'b' }]);
    expect(applyJsonPatch([], [{ op: 'add', path: '/0', value: a[0] }])).to.deep.equal([{ name: 'a' }]);
    expect([getAt(a, '/0/name'), getAt(a, '/0/hash'), pick(a, '/0/hash')]).to.deep.equal(['a', undefined, []]);
    expect(setAt(a, '/0/age', 1)).to.deep.equal([{ name: 'a', age: 1 }]);
  });

  it('treats values of another realm like its own', () => {
    const foreign = (source) => runInNewContext(`(${source})`);
    expect(diff(foreign('{a: [{b: 1}]}'), { a: [{ b: 1 }] })).to.deep.equal([]);
    for (const map of [new Map([['a', 1]]), foreign('new Map([["a", 1]])')])
      expect(diff(map, { a: 2 })).to.deep.equal(['keys', { a: ['replace', 1, 2] }]);
    expect(thrown(() => diff([], [foreign('new Date(0)')])).message).to.include('JSON cannot hold a Date');
  });

  it('refuses data that contains itself, or that shares parts without end', () => {
    const linked = (length) => {
      const nodes = Array.from({ length }, (_, id) => ({ id }));
      nodes.forEach((node, id) =>
        Object.assign(node, { previous: nodes[id - 1] ?? null, next: nodes[id + 1] ?? null }),
      );
      return nodes[0];
    };
    const doubled = (levels, core, wrap = (inner) => [inner, inner]) =>
      Array.from({ length: levels }).reduce(wrap, core);
    expect(thrown(() => diff(linked(5), linked(6))).message).to.include('contains itself');
    const hidden = (inner) => ({ toJSON: () => [inner, inner] });
    const inFields = doubled(60, 1, (inner) => ({ a: inner, b: inner }));
    const calls = [
      () => diff(doubled(60, 1), doubled(60, 2)),
      () => diff(inFields, inFields),
      () => diff({}, { added: doubled(60, 2, hidden) }),
      () => patch(doubled(60, 1), []),
      () =>
        patch(
          {},
          doubled(60, [], (inner) => ['keys', { a: inner, b: inner }]),
        ),
      () => applyJsonPatch({}, [{ op: 'add', path: '/a', value: doubled(60, 1) }]),
    ];
    for (const call of calls) expect(thrown(call).message).to.include('repeats its shared parts');
    expect(toJsonPatch(diff(doubled(8, 1), doubled(8, 1).with(0, 0)))).to.have.length(1);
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
