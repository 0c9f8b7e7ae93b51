import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { tests } from '@bufbuild/cel-spec/testdata/conformance.js';
import { expect } from 'chai';
import { evaluate, Fault } from './support.js';

// The other suites are about protobuf, the type checker, or extensions that the manual does not offer.
const CORE = `basic comparisons conversions fields fp_math integer_math lists logic macros parse plumbing string
  string_ext timestamps`.split(/\s+/);

const cases = tests.suites
  .filter(({ name }) => CORE.includes(name))
  .flatMap((suite) => suite.suites.flatMap((section) => section.tests.map(({ original }) => original)));

const whole = (text) => (Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text));

function fromProtobuf(value) {
  const [[kind, content]] = Object.entries(value);
  switch (kind) {
    case 'int64Value':
    case 'uint64Value':
      return whole(content);
    case 'doubleValue':
      return Number(content) + 0;
    case 'bytesValue':
      return new Uint8Array(Buffer.from(content, 'base64'));
    case 'listValue':
      return (content.values ?? []).map(fromProtobuf);
    case 'mapValue': {
      const entries = (content.entries ?? []).map((entry) => [fromProtobuf(entry.key), fromProtobuf(entry.value)]);
      return entries.every(([key]) => typeof key === 'string') ? Object.fromEntries(entries) : new Map(entries);
    }
    default:
      return content;
  }
}

function run({ expr, bindings = {} }) {
  const self = Object.fromEntries(Object.entries(bindings).map(([name, { value }]) => [name, fromProtobuf(value)]));
  const names = Object.keys(self).filter((name) => /^[a-z_]+$/.test(name) && !/^(true|false|null)$/.test(name));
  const source = names.reduce(
    (text, name) => text.replace(new RegExp(`(?<![.'"])\\b${name}\\b`, 'g'), 'self.$&'),
    expr,
  );
  return evaluate(source, self);
}

function passes(test, result) {
  if (test.evalError || result instanceof Fault) return Boolean(test.evalError) && result instanceof Fault;
  const wanted = test.value ? fromProtobuf(test.value) : true;
  const isLargeDouble = typeof result === 'bigint' && Number.isFinite(test.value?.doubleValue);
  return isDeepStrictEqual(isLargeDouble ? Number(result) : result, wanted);
}

const refusedFor = (result, pattern) => result instanceof Fault && pattern.test(result.reason);

/** Each has a row in the manual, which starts with its name. */
const DIFFERENCES = {
  'No protobuf': (test) => /TestAllTypes|google\.protobuf/.test(JSON.stringify(test)),
  'No bytes literals': (_, result) => refusedFor(result, /bytes literals/),
  'Names are checked first': ({ expr }, result) => refusedFor(result, /^unknown/) && /\|\| true$|^a\.b\.c$/.test(expr),
  'Few types': (test) => test.value?.typeValue !== undefined || /^type\(.*= type\(/.test(test.expr),
  'No NaN or infinity': (test) => /NaN|Infinity|0\.0\/0\.0/.test(JSON.stringify([test.expr, test.value])),
  // Where CEL overflows, rounds to a double, or lacks an operator for one of its three kinds.
  'One kind of number': ({ expr }, result) => !(result instanceof Fault) && /\d{10}|e\d\d|\du|\.\d+ %/.test(expr),
};

describe("CEL's conformance cases", () => {
  const misses = new Map([...Object.keys(DIFFERENCES), undefined].map((name) => [name, []]));

  before(() => {
    for (const test of cases) {
      const result = run(test);
      if (passes(test, result)) continue;
      misses.get(Object.keys(DIFFERENCES).find((name) => DIFFERENCES[name](test, result))).push(test.expr);
    }
  });

  it('miss only by a stated difference', () => expect(misses.get(undefined)).to.deep.equal([]));

  it('are counted in the manual', () => {
    const manual = readFileSync(new URL('../../docs/rules.md', import.meta.url), 'utf8');
    const counts = Object.keys(DIFFERENCES).map((name) => [name, misses.get(name).length]);
    const stated = Array.from(manual.matchAll(/^\| ([^|]+) \|.*\| (\d+) \|$/gm), ([, name, count]) => [name, +count]);
    expect(Object.fromEntries(stated)).to.deep.equal(Object.fromEntries(counts));
    const passed = cases.length - [...misses.values()].flat().length;
    expect(manual).to.include(`${passed.toLocaleString('en')} of the ${cases.length.toLocaleString('en')} core cases`);
  });
});
