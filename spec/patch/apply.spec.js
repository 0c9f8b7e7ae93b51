import { expect } from 'chai';
import fc from 'fast-check';
import { diff, getAt, hasAt, patch, PatchError, pick, removeAt, rpatch, setAt } from 'xjson-ts';
import { applyJsonPatch, toJsonPatch } from 'xjson-ts/json-patch';
import { damage, documents, pickers } from '../support/arbitrary.js';
import { frozen, thrown } from '../support/expect.js';

describe('patch', () => {
  const document = frozen({ list: [1, 2], n: 1 });

  it('tells the path, what it expected and what it found', () => {
    const error = thrown(() =>
      patch(document, ['keys', { n: ['replace', 1, 2], list: ['indices', [[1, ['remove', [{ a: 3 }]]]]] }]),
    );
    expect(error).to.include({
      name: 'PatchError',
      code: 'DATA_MISMATCH',
      path: '/list/1',
      message: '/list/1: expected {"a": 3}, found 2',
    });
    expect(thrown(() => patch(document, ['keys', { n: ['keys', {}] }])).message).to.equal(
      '/n: expected an object, found the number 1',
    );
  });

  it('refuses a malformed patch', () => {
    const deep = Array.from({ length: 20_000 }).reduce((inner) => ['keys', { a: inner }], []);
    const patches = [
      null,
      {},
      ['add', 1],
      ['replace', 1],
      ['keys', []],
      ['keys', { n: ['insert', []] }],
      ['indices', [[-1, []]]],
      ['replace', document, NaN],
      deep,
    ];
    for (const bad of patches) {
      for (const use of [patch, rpatch, (_, changes) => toJsonPatch(changes)])
        expect(thrown(() => use(document, bad)).code).to.equal('MALFORMED_PATCH');
    }
  });

  it('throws nothing but PatchError for a damaged patch', () => {
    fc.assert(
      fc.property(documents, documents, pickers, (a, b, choose) => {
        for (const [apply, changes] of [
          [patch, diff(a, b)],
          [applyJsonPatch, toJsonPatch(diff(a, b))],
        ]) {
          try {
            apply(frozen(a), frozen(damage(changes, choose)));
          } catch (error) {
            if (!(error instanceof PatchError)) throw error;
          }
        }
      }),
    );
  });

  it('never touches a prototype', () => {
    expect(thrown(() => patch({}, JSON.parse('["keys", {"__proto__": ["keys", {"x": ["add", 1]}]}]'))).code).to.equal(
      'DATA_MISMATCH',
    );
    for (const path of ['/__proto__/x', '/constructor/prototype/x']) {
      expect(thrown(() => applyJsonPatch({}, [{ op: 'add', path, value: 1 }])).code).to.equal('DATA_MISMATCH');
      expect(getAt(setAt({}, path, 1), path)).to.equal(1);
    }
    expect({}.x).to.equal(undefined);
  });
});

describe('applyJsonPatch', () => {
  it('runs every operation, on bigints and __proto__ too', () => {
    const operations = [
      { op: 'copy', from: '/a', path: '/__proto__' },
      { op: 'add', path: '/__proto__/-', value: 2 },
      { op: 'test', path: '/a', value: [2n ** 64n] },
      { op: 'move', from: '/a/0', path: '/b' },
      { op: 'replace', path: '/__proto__/1', value: 3 },
      { op: 'remove', path: '/a' },
    ];
    expect(Object.entries(applyJsonPatch(frozen({ a: [2n ** 64n] }), frozen(operations)))).to.deep.equal([
      ['__proto__', [2n ** 64n, 3]],
      ['b', 2n ** 64n],
    ]);
  });

  it('takes only real indices and own keys', () => {
    for (const path of ['/a/00', '/a/-', '/a/length', '/a/4294967296', '/toString']) {
      expect(thrown(() => applyJsonPatch({ a: [1] }, [{ op: 'remove', path }]))).to.include({
        code: 'DATA_MISMATCH',
        path,
      });
    }
  });

  it('refuses malformed operations, and ones that blow a document up', () => {
    const doubling = Array.from({ length: 60 }, (_, index) => ({ op: 'copy', from: '', path: `/${index}` }));
    const patches = [
      {},
      [null],
      [{ op: '_get', path: '' }],
      [{ op: 'add', path: 'a', value: 1 }],
      [{ op: 'add', path: '/b' }],
      [{ op: 'move', from: '/a', path: '/a/b' }],
      doubling,
    ];
    for (const bad of patches)
      expect(thrown(() => applyJsonPatch({ a: { text: 'x'.repeat(999) } }, bad)).code).to.equal('MALFORMED_PATCH');
  });
});

describe('paths', () => {
  const document = frozen({ a: { 'b/c': [10, { d: null }, 30] }, e: 1 });

  it('read by pointer or by keys', () => {
    expect([
      getAt(document, '/a/b~1c/0'),
      getAt(document, ['a', 'b/c', 1, 'd']),
      getAt(document, '/e/x'),
    ]).to.deep.equal([10, null, undefined]);
    expect(
      ['/a/b~1c/1/d', '/a/b~1c/01', '/a/b~1c/length', '/valueOf'].map((path) => hasAt(document, path)),
    ).to.deep.equal([true, false, false, false]);
    expect(thrown(() => getAt(document, 'a')).name).to.equal('PatchError');
  });

  it('give new documents', () => {
    expect(setAt(document, '/x/y', 1).x).to.deep.equal({ y: 1 });
    expect(setAt([1], '/-', 2)).to.deep.equal([1, 2]);
    expect(removeAt(document, '/a/b~1c/1').a).to.deep.equal({ 'b/c': [10, 30] });
    expect(removeAt(document, '/none')).to.deep.equal(document);
    expect(pick(document, ['/a/b~1c/2', ['e'], '/none'])).to.deep.equal({ a: { 'b/c': [30] }, e: 1 });
    expect([thrown(() => setAt(document, '/e/x', 1)).code, thrown(() => setAt([], '/1', 1)).code]).to.deep.equal([
      'TYPE_MISMATCH',
      'DATA_MISMATCH',
    ]);
  });
});
