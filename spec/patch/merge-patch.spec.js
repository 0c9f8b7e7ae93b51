import { expect } from 'chai';
import fc from 'fast-check';
import { decode } from 'xjson-ts';
import { applyJsonPatch, applyMergePatch, toMergePatch } from 'xjson-ts/json-patch';
import { damage, documents, pickers } from '../support/arbitrary.js';
import { frozen, thrown } from '../support/expect.js';

describe('merge patches', () => {
  it('merge objects, remove for null, and replace all else', () => {
    const cases = [
      [{ a: 1, b: { c: 2, d: 3 } }, { a: null, b: { c: 9 }, x: null }, { b: { c: 9, d: 3 } }],
      [{ a: [{ b: 1 }], n: null }, { a: [null, { c: null }] }, { a: [null, { c: null }], n: null }],
      [[1], { a: { b: null } }, { a: {} }],
      [{ a: 1 }, null, null],
      [{ a: 1 }, 2n ** 64n, 2n ** 64n],
    ];
    for (const [document, patch, result] of frozen(cases))
      expect(applyMergePatch(document, patch)).to.deep.equal(result);
  });

  it('take __proto__ as a key like any other', () => {
    const patch = decode('{"__proto__": {"polluted": 1}, "constructor": {"prototype": {"polluted": 1}}}');
    expect(Object.keys(applyMergePatch({}, patch))).to.deep.equal(['__proto__', 'constructor']);
    expect(Object.keys(toMergePatch({}, patch))).to.deep.equal(['__proto__', 'constructor']);
    expect({}.polluted).to.equal(undefined);
  });

  it('say only what changed', () => {
    const same = { n: null, list: [1], inner: { a: 1 } };
    expect(toMergePatch({ ...same, gone: 1, b: 1 }, { ...same, b: {} })).to.deep.equal({ gone: null, b: {} });
    expect(toMergePatch([1], [1])).to.deep.equal([1]);
  });

  it('refuse to set a field to null', () => {
    expect(thrown(() => toMergePatch({ a: 1 }, { a: null }))).to.include({ name: 'PatchError', path: '/a' });
    expect(thrown(() => toMergePatch({}, { a: { b: null } }))).to.include({ code: 'TYPE_MISMATCH', path: '/a/b' });
  });

  it('are found wherever there is one', () => {
    fc.assert(
      fc.property(documents, pickers, (before, pick) => {
        const after = applyMergePatch(frozen(before), damage(damage(before, pick), pick));
        // This throws unless the values are equal.
        applyJsonPatch(applyMergePatch(before, toMergePatch(before, after)), [{ op: 'test', path: '', value: after }]);
      }),
    );
  });
});
