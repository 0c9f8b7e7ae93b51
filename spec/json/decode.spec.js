import { expect } from 'chai';
import fc from 'fast-check';
import { Collector, decode, decodeAt, DecodeError, encode } from 'xjson-ts';
import { damageText, documents, pickers } from '../support/arbitrary.js';
import { thrown } from '../support/expect.js';

/** As JSON.parse would have it: large integers rounded. */
const rounded = (value) =>
  typeof value === 'bigint'
    ? Number(value)
    : Array.isArray(value)
      ? value.map(rounded)
      : value && typeof value === 'object'
        ? Object.fromEntries(Object.entries(value).map(([key, member]) => [key, rounded(member)]))
        : value;

function attempt(work, Expected) {
  try {
    return { value: rounded(work()) };
  } catch (error) {
    if (!(error instanceof Expected)) throw error;
    return { reason: error.message };
  }
}

describe('decode', () => {
  const texts = fc.oneof(
    fc.json(),
    documents.map((value) => encode(value)),
  );
  // `decodeAt` always takes the exact parser, where `decode` tries the native one first.
  const exactly = (text) => (decode(text), decodeAt(text, 0).value);

  it('agrees with JSON.parse on generated text', () => {
    fc.assert(
      fc.property(texts, (text) => {
        for (const read of [decode, exactly]) expect(rounded(read(text))).to.deep.equal(JSON.parse(text));
      }),
    );
  });

  it('agrees with JSON.parse on damaged text, also where data is dropped', () => {
    const dropping = new Collector('object -discard {}');
    fc.assert(
      fc.property(texts, pickers, (whole, pick) => {
        const text = damageText(whole, pick);
        const [ours, native] = [
          attempt(() => decode(text, { duplicateKeys: 'last' }), DecodeError),
          attempt(() => JSON.parse(text), SyntaxError),
        ];
        if (/too large for a double/.test(ours.reason)) return;
        expect(ours.value).to.deep.equal(native.value);
        const wrapped = `{"a":${text},"b":1}`;
        const { error } = dropping.safeParse(wrapped);
        if (error?.code !== 'DUPLICATE_KEY')
          expect(error === undefined).to.equal('value' in attempt(() => JSON.parse(wrapped), SyntaxError));
      }),
      { numRuns: 5 * fc.readConfigureGlobal().numRuns },
    );
  });

  it('reads any number as the nearest double, straight from text too', () => {
    const collector = new Collector('array number');
    const decimals = fc.stringMatching(/^-?(0|[1-9]\d{0,17})(\.\d{1,18})?([eE][+-]?\d{1,2})?$/);
    fc.assert(fc.property(decimals, (text) => void expect(collector.parse(`[${text}]`)).to.deep.equal([Number(text)])));
  });

  it('keeps large integers exact', () => {
    expect(decode('[9007199254740991, 9007199254740992, -9007199254740993, 1e21, 9007199254740993.0]')).to.deep.equal([
      9007199254740991,
      9007199254740992n,
      -9007199254740993n,
      1e21,
      9007199254740992,
    ]);
  });

  it('refuses a repeated key, however it is hidden', () => {
    for (const text of [
      '{"a":1,"a":1}',
      '{"a":1,"\\u0061":2}',
      '{"a":1,"a":":"}',
      '{"a" :1,"a"\n:"\\":"}',
      '[{"\\\\":1,"\\\\":2}]',
      '{"__proto__":1,"__proto__":2}',
    ]) {
      expect(thrown(() => decode(text)).code, text).to.equal('DUPLICATE_KEY');
    }
    expect(decode('{"a":1,"a":2}', { duplicateKeys: 'last' })).to.deep.equal({ a: 2 });
    expect(decode('{"a":":","b":" :"}')).to.deep.equal({ a: ':', b: ' :' });
  });

  it('keeps __proto__ an own key', () => {
    const value = decode('{"__proto__":{"admin":true},"n":9007199254740993}');
    expect([Object.keys(value), value.admin]).to.deep.equal([['__proto__', 'n'], undefined]);
  });

  it('reads UTF-8 and UTF-16, with and without a mark', () => {
    for (const text of ['["é🐙"]', '\ufeff["é🐙"]']) {
      const little = Buffer.from(text, 'utf16le');
      for (const input of [
        text,
        Buffer.from(text),
        little,
        Buffer.from(little).swap16(),
        new Uint8Array(little).buffer,
      ]) {
        expect(decode(input)).to.deep.equal(['é🐙']);
      }
    }
  });

  const FAULTS = [
    ['', '1:1 the input is empty'],
    ['[1,\n 2,\n]', '2:3 JSON allows no trailing comma before "]"'],
    ["{'a': 1}", '1:2 JSON needs double quotes, not single quotes'],
    ['{“a”: 1}', '1:2 JSON needs straight quotes ("), not the curly quotes of a word processor'],
    ['[1, // one\r\n2]', '1:5 JSON has no comments'],
    ['{"a": [1, 2', '1:12 the input is cut off; expected "," or "]"'],
    ['{"a": tr', '1:9 the input is cut off; expected a value'],
    ['["🐙", "ab', '1:7 the input is cut off inside the string that starts here'],
    ['{a: 1}', '1:2 expected a key in double quotes, found "a"'],
    ['{"a": 1\r\n "b": 2}', '2:2 expected "," or "}", found "\\""'],
    ['[NaN]', '1:2 JSON has no NaN or Infinity'],
    ['[007]', '1:2 a JSON number cannot have a leading zero'],
    ['[1e400]', '1:2 this number is too large for a double'],
    ['"C:\\dir"', '1:4 this escape is not valid; a backslash itself is written \\\\'],
    ['{}\n{}', '2:1 a second value starts on a new line; this looks like NDJSON, not one JSON value'],
    [
      Buffer.from('[\n"caf\xe9"]', 'latin1'),
      '2:5 this is not UTF-8; if it was saved in a legacy code page such as Windows-1252, save it as UTF-8',
    ],
  ];
  for (const [input, wanted] of FAULTS) {
    it(`names the cause: ${wanted}`, () => {
      const { line, column, reason } = thrown(() => decode(input));
      expect(`${line}:${column} ${reason}`).to.equal(wanted);
    });
  }

  it('holds its limits', () => {
    const deep = (levels) => '['.repeat(levels) + ']'.repeat(levels);
    expect(decode(deep(512))).to.be.an('array');
    const calls = [
      [deep(513)],
      [deep(20_000)],
      [deep(200_000), { limits: { depth: 1e6 } }],
      ['"éé"', { limits: { bytes: 5 } }],
      ['1'.repeat(10_001)],
    ];
    for (const call of calls)
      expect(thrown(() => decode(...call))).to.include({ name: 'DecodeError', code: 'LIMIT_EXCEEDED' });
  });

  it('refuses what is neither text nor bytes', () => {
    for (const input of [undefined, null, 5, {}])
      expect(thrown(() => decode(input))).to.include({ name: 'DecodeError', code: 'ENCODING' });
  });
});

describe('decodeAt', () => {
  it('reads one value and tells where it ends', () => {
    expect(decodeAt('log: {"a": [1]} and more', 4)).to.deep.equal({ value: { a: [1] }, end: 15 });
    expect(thrown(() => decodeAt('1', 5)).name).to.equal('DecodeError');
  });
});
