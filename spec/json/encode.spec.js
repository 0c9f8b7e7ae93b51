import { expect } from 'chai';
import fc from 'fast-check';
import { canonicalize, decode, encode, encoded, fromTagged, recode, toTagged } from 'xjson-ts';
import { documents } from '../support/arbitrary.js';
import { nestedArrays, thrown } from '../support/expect.js';

describe('encode', () => {
  it('gives text that decodes to the same value', () => {
    const numbers = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.nat(3e9).map((cents) => cents / 100),
    );
    fc.assert(
      fc.property(
        documents,
        fc.constantFrom('', '\t'),
        (value, tabulator) => void expect(decode(encode(value, { tabulator }))).to.deep.equal(value),
      ),
    );
    fc.assert(fc.property(numbers, (value) => void expect(decode(encode(value))).to.deep.equal(value)));
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 3e9 }),
        (cents) => void expect(encode(cents / 100)).to.equal(String(cents / 100)),
      ),
    );
  });

  it('aligns the values of an object', () => {
    expect(encode({ id: 7, name: ['a'], none: {} }, { tabulator: '  ', indent: 1 })).to.equal(
      '{\n    "id":   7,\n    "name": [\n      "a"\n    ],\n    "none": {}\n  }',
    );
  });

  it('writes foreign data as recode sees it', () => {
    const data = { at: new Date(0), map: new Map([[1, 5n]]), raw: encoded('1.50'), none: undefined };
    expect(encode(data, { tabulator: '' })).to.equal('{"at":"1970-01-01T00:00:00.000Z","map":{"1":5},"raw":1.50}');
    expect(recode(data)).to.deep.equal(decode(encode(data)));
    expect(thrown(() => encoded('{')).name).to.equal('DecodeError');
  });

  it('refuses what JSON cannot hold, with its path', () => {
    const cyclic = [];
    cyclic.push(cyclic);
    for (const write of [encode, recode, canonicalize, toTagged]) {
      for (const bad of [NaN, undefined, Symbol(), new Set(), new Date(NaN)]) {
        expect(thrown(() => write({ 'a/b': [bad] }))).to.include({ name: 'ValidationError', path: '/a~1b/0' });
      }
      expect(thrown(() => write(cyclic)).message).to.equal('/0: the data contains itself');
      expect(thrown(() => write(nestedArrays(20_000))).code).to.equal('LIMIT_EXCEEDED');
    }
  });
});

describe('canonicalize', () => {
  it('refuses a bigint whose digits would change', () => {
    expect(canonicalize(1234567890123456800n)).to.equal('1234567890123456800');
    expect(thrown(() => canonicalize(1234567890123456768n)).code).to.equal('TYPE_MISMATCH');
  });

  it('sorts keys by UTF-16 unit, and writes numbers as ECMAScript does', () => {
    expect(canonicalize({ '\uffff': -0, '🐙': 1e21, 10: 2 ** 53, 9: [10n ** 20n] })).to.equal(
      '{"10":9007199254740992,"9":[100000000000000000000],"🐙":1e+21,"\uffff":0}',
    );
  });

  it('refuses what it would have to change', () => {
    for (const value of [9007199254740993n, '\ud800', { '\udc00': 1 }])
      expect(thrown(() => canonicalize(value)).code).to.equal('TYPE_MISMATCH');
  });
});

describe('the tagged form', () => {
  it('goes there and back', () => {
    expect(toTagged({ n: 1, list: [null, 'a'] })).to.deep.equal([
      'object',
      {
        n: ['number', '1'],
        list: [
          'array',
          [
            ['literal', 'null'],
            ['string', 'a'],
          ],
        ],
      },
    ]);
    fc.assert(fc.property(documents, (value) => void expect(fromTagged(toTagged(value))).to.deep.equal(value)));
  });

  it('is read in its looser spellings too', () => {
    const members = [
      [
        ['array', 'number'],
        ['+42', '.5', '007', 1],
      ],
      ['raw', '{"a":1}'],
      ['encoded', 'true'],
      ['decoded', ['string', 'a']],
      [['object', ['array', 'literal']], { a: [false] }],
    ];
    expect(fromTagged(['array', members])).to.deep.equal([[42, 0.5, 7, 1], { a: 1 }, true, 'a', { a: [false] }]);
  });

  it('is refused where it is wrong', () => {
    for (const bad of [['number', 'x'], ['literal', 'yes'], ['set', []], 'a'])
      expect(thrown(() => fromTagged(['array', [bad]]))).to.include({ code: 'TYPE_MISMATCH', path: '/0' });
    const deep = Array.from({ length: 20_000 }).reduce((inner) => ['array', [inner]], ['array', []]);
    expect(thrown(() => fromTagged(deep)).code).to.equal('LIMIT_EXCEEDED');
  });
});
