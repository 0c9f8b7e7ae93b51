import { expect } from 'chai';
import { Collector } from 'xjson-ts';
import { collects, composes, refuses, refusesToCompose, rejects } from '../support/expect.js';

describe('numbers', () => {
  it('are never converted unasked', () => {
    for (const input of ['1', true, NaN, Infinity]) refuses('number', input, 'TYPE_MISMATCH');
    refusesToCompose('integer', 1.5, 'TYPE_MISMATCH');
  });

  it('stay exact', () => {
    refuses('integer', 2 ** 53, 'OUT_OF_RANGE');
    collects('integer -big -min 9007199254740993', 9007199254740993n, 9007199254740993n);
    refuses('integer -big -min 9007199254740993', 9007199254740992n, 'OUT_OF_RANGE');
    collects('integer -big', 1e23, 10n ** 23n);
    composes('array integer', [7n, 2n ** 64n, 1e21], '[7,18446744073709551616,1e+21]');
    composes('array number', [-0, 0.1, 2 ** 53, 19.99, 1e-7], '[-0,0.1,9.007199254740992e+15,19.99,1e-7]');
  });

  it('are multiples in decimal', () => {
    for (const input of [0.07, 1.1, 1e21, -0.29]) collects('number -multipleof 0.01', input, input);
    refuses('number -multipleof 0.01', 0.075, 'NOT_A_MULTIPLE');
  });

  it('are read from text under coerce, and keep their digits', () => {
    collects(
      'coerce {tuple {integer number boolean boolean {enum {2 x}} string}}',
      ['+07', '.5', 'Yes', 0, '2', 1.5],
      [7, 0.5, true, false, 2, '1.5'],
    );
    for (const input of ['', ' ', '0x10', '1e999', 'Infinity']) refuses('coerce number', input, 'TYPE_MISMATCH');
    composes('coerce {array number}', ['1.50', '007', '12345678901234567890'], '[1.50,7,12345678901234567890]');
    composes('format %8.2f number', 9.8, '9.80');
  });
});

describe('string', () => {
  it('counts, cuts and compares by code point', () => {
    collects('string -min 2 -max 2 -first b -minpos 1 -maxpos 1', '🐙b', '🐙b');
    refuses('string -min 2', '🐙', 'OUT_OF_RANGE');
    collects('stringop -range {1 end-1} -trim 🐙 string', 'a🐙b🐙🐙', 'b');
    collects('string -xbehind \\uffff -reverse -match ?🐙', '🐙a', '🐙a');
    collects('stringop -toupper {0 end} -totitle {3 end} string', 'aßçǆX', 'AßÇǅx');
  });

  it('matches globs over the whole text', () => {
    const matches = (glob, text) => new Collector(['string', '-match', glob]).validate(text);
    expect([
      matches('a*', 'a\nb'),
      matches('[a-c-]?', '-é'),
      matches('\\*.x', '*.x'),
      matches('[^a]', '^'),
    ]).to.not.include(false);
    expect([matches('a', 'ab'), matches('a.', 'ab'), matches('\\*', 'a'), matches('[^a]', 'b')]).to.not.include(true);
    rejects('string -match {[a}', 'BAD_ARGUMENT');
  });

  it('needs trust for back-references and look-around', () => {
    for (const pattern of ['(a)\\1', 'a(?=a)', '(?<!b)[[:alpha:]]']) {
      rejects(['string', '-regexp', pattern], 'BAD_ARGUMENT');
      rejects(['dubious', ['string', '-regexp', pattern]], 'BAD_ARGUMENT', { trusted: true });
      collects(['string', '-regexp', pattern], 'aa', 'aa', { trusted: true });
    }
  });

  const CLASSES = {
    integer: [
      ['-2147483648', '+7'],
      ['2147483648', '1.0', ''],
    ],
    wideinteger: [['9223372036854775807'], ['9223372036854775808']],
    wordchar: [['a_1é'], ['a-b', '']],
    list: [
      ['', 'a {b c}'],
      ['{a', '"a"b'],
    ],
    email: [
      ['a.b+c@example.org', '"a b"@[127.0.0.1]'],
      ['a..b@x.org', 'a@', 'a@b@c', 'a@-x.org', 'a b@x.org'],
    ],
    uri: [
      ['https://u@[::1]:80/a%20b?c#d', 'urn:x:y'],
      ['//x.org', 'http://a b', 'http://x/%zz', 'http://[x]/', 'a:b#c#d'],
    ],
    hostname: [['a-1.example.org'], ['a_b', '-a', 'a..b', `${'a'.repeat(64)}.org`]],
    ipv4: [['192.168.0.1'], ['256.0.0.1', '1.2.3', '01.2.3.4', '1.2.3.4.5']],
    ipv6: [
      ['::', '1:2:3:4:5:6:7:8', '::ffff:1.2.3.4'],
      ['1::2::3', '1:2:3:4:5:6:7', ':1', '1.2.3.4', '12345::'],
    ],
    date: [['2000-02-29'], ['1900-02-29', '2024-04-31', '2024-1-1']],
    time: [
      ['23:59:60Z', '15:59:60-08:00', '01:02:03.5+01:00'],
      ['12:00:00', '24:00:00Z', '12:00:60Z'],
    ],
    'date-time': [['2024-12-31t23:59:00z'], ['2024-12-31 23:59:00Z', '2024-12-32T00:00:00Z']],
  };
  for (const [name, [members, others]] of Object.entries(CLASSES)) {
    it(`knows the class ${name}`, () => {
      const collector = new Collector(`string -is ${name}`);
      expect([...members, ...others].filter((text) => collector.validate(text))).to.deep.equal(members);
    });
  }
});

describe('verbatim and encoded', () => {
  it('refuse what JSON cannot hold, with its path', () => {
    const cyclic = {};
    cyclic.a = [cyclic];
    for (const bad of [NaN, undefined, () => 1, new Date(0), new Uint8Array(1)])
      refusesToCompose('verbatim', { a: [bad] }, 'TYPE_MISMATCH /a/0');
    refusesToCompose('verbatim', cyclic, 'TYPE_MISMATCH /a/0');
  });

  it('embed text with its digits, compactly', () =>
    composes('object {a encoded}', { a: ' [1.50,\n "a b"] ' }, '{"a":[1.50,"a b"]}'));
});
