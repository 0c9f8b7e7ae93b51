// Jest runs this with its default set-up: CommonJS, and in a realm of its own.
/* global expect */
const { readFileSync } = require('node:fs');
const { deserialize, serialize } = require('node:v8');
const { Collector, Composer, diff, encode, patch } = require('xjson-ts');

/** What Node's own functions give is from the outer realm. */
const foreign = (value) => deserialize(serialize(value));

test('every entry loads', () => {
  const entries = Object.keys(require('xjson-ts/package.json').exports).filter((entry) => /^\.\/[\w-]+$/.test(entry));
  expect(entries).toContain('./json-patch');
  for (const entry of entries) expect(Object.keys(require(`xjson-ts/${entry.slice(2)}`))).not.toEqual([]);
});

test.each(['base64', 'base64 -url', 'base32', 'hex', 'uu'])('%s', (method) => {
  const bytes = new TextEncoder().encode('abc');
  expect(bytes).not.toBeInstanceOf(Object);
  for (const given of [bytes, Buffer.from('abc'), 'abc']) {
    const text = new Composer(`${method} string`).compose(given);
    expect(new Collector(`${method} string`).collect(text)).toStrictEqual(Uint8Array.of(97, 98, 99));
  }
});

test('what is loaded at first use', () => {
  expect(new Collector('regsub -all {(a|ab)*c} x string').collect('abcd')).toBe('xd');
  expect(patch([1, 2, 3, 4], diff([1, 2, 3, 4], [3, 2, 4, 1]))).toEqual([3, 2, 4, 1]);
  expect(new Collector('integer -test {x > 1}', { trusted: true }).validate(1)).toBe(false);
});

test('values from the outer realm', () => {
  const data = foreign({ at: new Date(0), counts: new Map([['a', 1]]), rest: { list: [new Map([['b', 2]])] } });
  expect(data.at).not.toBeInstanceOf(Date);
  for (const jit of [false, true]) {
    const composer = new Composer('object {at {datetime string} counts {map string integer} rest verbatim}', { jit });
    expect(composer.stringify(data)).toBe(
      '{"at":"1970-01-01T00:00:00.000Z","counts":{"a":1},"rest":{"list":[{"b":2}]}}',
    );
  }
  expect(new Composer('format %.1f number').compose(foreign(new Date(1500)))).toBe(1.5);
  expect(encode(data.counts, { tabulator: '' })).toBe('{"a":1}');
  expect(diff(data.rest, { list: [{ b: 2 }] })).toEqual([]);
  expect(new Collector('object -discard {name string}').parse(readFileSync('package.json'))).toEqual({
    name: 'xjson-ts',
  });
});
