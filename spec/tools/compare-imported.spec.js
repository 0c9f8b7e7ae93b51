import Ajv from 'ajv/dist/2020.js';
import { expect } from 'chai';
import fc from 'fast-check';
import { Collector } from 'xjson-ts';
import { fromJsonSchema } from 'xjson-ts/json-schema';
import { compare } from 'xjson-ts/tools';

const { constantFrom: anyOf } = fc;
const [count, key] = [anyOf(0, 1, 2, 3), anyOf('a', 'b', 'ab')];
const scalar = anyOf(null, true, false, -1, 0, 0.5, 1, 2, 3, 6, '', 'a', 'b', 'ab', 'abc');
const table = (keys, values, maxKeys) => fc.dictionary(keys, values, { maxKeys, noNullPrototype: true });

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    scalar,
    fc.array(tie('value'), { maxLength: 3 }),
    table(anyOf('a', 'b', 'ab', 'c'), tie('value'), 3),
  ),
}));

const { schema } = fc.letrec((tie) => {
  const [inner, several] = [tie('schema'), fc.array(tie('schema'), { minLength: 1, maxLength: 3 })];
  const pattern = anyOf('^a', 'b$', '^.$', '^[ab]*$');
  const each = (names, arbitrary) =>
    names.split(' ').map((name) => fc.record({ [name]: arbitrary }, { noNullPrototype: true }));
  const plain = fc.oneof(
    ...each('type type type', anyOf('string', 'integer', 'number', 'array', 'object', 'null', ['string', 'boolean'])),
    ...each('minimum exclusiveMaximum minLength maxLength minItems maxItems minProperties maxProperties', count),
    ...each('multipleOf', anyOf(0.5, 2, 3)),
    ...each('pattern', pattern),
    ...each('const', value),
    ...each('uniqueItems', anyOf(true)),
    ...each('required', fc.uniqueArray(key, { maxLength: 2 })),
    ...each('dependentRequired', table(key, fc.uniqueArray(key, { maxLength: 1 }), 1)),
  );
  const nesting = fc.oneof(
    ...each('not items additionalProperties propertyNames', inner),
    ...each('anyOf oneOf allOf prefixItems', several),
    ...each('properties', table(key, inner, 2)),
    ...each('patternProperties', table(pattern, inner, 2)),
    ...each('items', anyOf({ $ref: '#' })),
    fc.record({ if: inner, then: inner, else: inner }, { noNullPrototype: true }),
  );
  const merged = (keyword) =>
    fc.array(keyword, { minLength: 1, maxLength: 3 }).map((parts) => Object.assign({}, ...parts));
  return { schema: fc.oneof({ maxDepth: 2 }, merged(plain), merged(fc.oneof(plain, nesting, nesting))) };
});

describe('compare, on imported JSON Schemas', () => {
  it('decides whether one lies within another, as Ajv judges documents', () => {
    const ajv = new Ajv({ strict: false, validateSchema: false });
    const values = fc.sample(value, 400);
    const tally = { compatible: 0, breaking: 0, unknown: 0 };
    const pairs = fc.tuple(schema, schema, fc.nat(3)).map(
      ([a, b, way]) =>
        [
          [a, b],
          [{ ...a, ...b }, a],
          [{ allOf: [b, a] }, a],
          [a, { anyOf: [b, a] }],
        ][way],
    );
    fc.assert(
      fc.property(pairs, (pair) => {
        const { callers, findings } = compare(
          ...pair.map((each) => new Collector(fromJsonSchema(each), { jit: false })),
        );
        const [isBefore, isAfter] = pair.map((each) => ajv.compile(each));
        const breaks = (document) => isBefore(document) && !isAfter(document);
        tally[callers]++;
        if (callers === 'compatible') expect(values.filter(breaks)).to.deep.equal([]);
        for (const { who, verdict, example } of findings) {
          // Past 2^53 an imported integer is refused, which JSON Schema does not do.
          const isExact =
            who === 'callers' &&
            verdict === 'breaking' &&
            !/\d{16}/.test(JSON.stringify(example, (_, each) => (typeof each === 'bigint' ? `${each}` : each)));
          if (isExact) expect(breaks(example), JSON.stringify(example)).to.equal(true);
        }
      }),
      { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 5) },
    );
    if (process.env.RUNS) console.log(tally);
    expect(tally.unknown).to.be.below(Math.min(tally.compatible, tally.breaking) / 10);
  });
});
