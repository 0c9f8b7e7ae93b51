import { expect } from 'chai';
import { Collector } from 'xjson-ts';
import { fromJsonSchema } from 'xjson-ts/json-schema';
import { compare } from 'xjson-ts/tools';
import { thrown } from '../support/expect.js';

const [DRAFT_4, DRAFT_6, DRAFT_7] = [4, 6, 7].map((draft) => `http://json-schema.org/draft-0${draft}/schema#`);
const DRAFT_2019 = 'https://json-schema.org/draft/2019-09/schema';

const imported = (document, options) => new Collector(fromJsonSchema(document, options));
const ref = (name) => ({ $ref: `#/$defs/${name}` });
const object = (properties, more) => ({ type: 'object', properties, ...more });
const [STRING, INTEGER] = [{ type: 'string' }, { type: 'integer' }];

function expectText(document, text) {
  expect(imported(document).printSchema()).to.equal(new Collector(text).printSchema());
}

function expectVerdicts(document, valid, invalid, options) {
  const schema = imported(document, options).printSchema();
  for (const jit of [false, true]) {
    const collector = new Collector(schema, { jit });
    for (const value of valid) expect(collector.collect(value), schema).to.deep.equal(value);
    for (const value of invalid)
      expect(collector.validate(value), `${JSON.stringify(value)} by ${schema}`).to.equal(false);
  }
}

function expectFault(document, code, position, options) {
  expect(thrown(() => fromJsonSchema(document, options))).to.include({ name: 'SchemaError', code, position });
}

describe('fromJsonSchema', () => {
  describe('writes as a person would', () => {
    it('objects, maps, lists and tuples', () => {
      const properties = {
        id: { type: 'integer', minimum: 1, description: 'The key' },
        state: { type: 'string', enum: ['open', 'paid'] },
        note: { type: ['string', 'null'] },
        sums: { type: 'object', additionalProperties: INTEGER },
        at: { type: 'array', prefixItems: [INTEGER, STRING], items: false, minItems: 2 },
      };
      expectText(
        object(properties, { required: ['id', 'sums', 'at'], additionalProperties: false }),
        `object {id {describe {The key} {integer -min 1}} state {optional -notnull {enum {open paid}}}
          note {optional {nullable string}} sums {map string integer} at {tuple {integer string}}}`,
      );
    });

    it('one object for allOf, which builds on a definition by its name', () => {
      const $defs = { base: object({ id: INTEGER }, { required: ['id'] }) };
      expectText(
        { $defs, allOf: [ref('base'), object({ name: STRING }, { required: ['name'] })], unevaluatedProperties: false },
        'define {base {object -keep {id integer}}} {merge {{nest base} {object {name string}}}}',
      );
    });

    it('tagged alternatives, each closed by itself', () => {
      const branch = (kind, more) => ({ properties: { kind: { const: kind }, ...more } });
      const oneOf = [branch('a', { x: STRING }), branch('b')];
      expectText(
        { type: 'object', required: ['kind'], oneOf, unevaluatedProperties: false },
        'anyof {{object {kind {enum {a}} x {optional -notnull string}}} {object {kind {enum {b}}}}}',
      );
      expectText({ oneOf: [INTEGER, { type: 'number' }] }, 'oneof {integer number}');
      expectText({ oneOf: [{ const: 'a' }, { const: 'b' }, { type: 'null' }] }, 'nullable {enum {a b}}');
    });
  });

  it('minds null wherever our methods would be absent', () => {
    const $defs = { maybe: { type: ['string', 'null'] } };
    expectVerdicts({ $defs, allOf: [ref('maybe'), STRING] }, ['a'], [null]);
    expectVerdicts({ $defs, oneOf: [ref('maybe'), { type: 'null' }] }, ['a'], [null]);
    expectVerdicts({ not: STRING }, [null, 1], ['a']);
    expectVerdicts({ properties: { a: STRING, b: false } }, [{}, null, 1], [{ a: null }, { b: null }]);
    expectVerdicts({ if: STRING, else: INTEGER }, ['a', 1], [null]);
  });

  it("reads patterns as ECMAScript's", () => {
    expectVerdicts({ pattern: '^\\p{Letter}$' }, ['é'], ['1']);
    expectVerdicts({ pattern: '^\\s.$' }, ['\u00a0🐙'], [' \n', 'ab']);
  });

  it('keeps patterns that need trust, and never runs them itself', () => {
    const slow = '^(?!x)(a+)+$';
    const document = object(
      { [`${'a'.repeat(60)}!`]: true, aa: { minimum: 1 } },
      { patternProperties: { [slow]: INTEGER }, additionalProperties: false },
    );
    expect(thrown(() => imported(document)).message).to.include('trusted');
    const collector = new Collector(fromJsonSchema(document), { trusted: true });
    const verdicts = [{ a: 1, aa: 1 }, { aa: 'a' }, { aa: 0 }, { b: 1 }].map((value) => collector.validate(value));
    expect(verdicts).to.deep.equal([true, false, false, false]);
  });

  it('counts as evaluated only what a passing branch looks at', () => {
    const anyOf = [{ properties: { a: INTEGER } }, { patternProperties: { '^b': INTEGER } }];
    expectVerdicts(
      { anyOf, unevaluatedProperties: STRING },
      [
        { a: 1, b1: 1, c: 'c' },
        { a: 'a', b: 1 },
      ],
      [{ a: true }, { b: true }, { c: 1 }],
    );
    const items = { if: { contains: { const: 'a' } }, then: { prefixItems: [true] }, unevaluatedItems: false };
    expectVerdicts(items, [[], [1, 'a', 'a']], [[1], [1, 2, 'a']]);
  });

  it('checks each branch once, so that deep data stays within the budget', () => {
    const [kid, name] = [
      { properties: { kid: { $ref: '#' } }, required: ['kid'] },
      { properties: { name: STRING }, required: ['name'] },
    ];
    const deep = (core) => Array.from({ length: 100 }).reduce((inner) => ({ kid: inner }), core);
    for (const branches of [{ anyOf: [kid, name] }, { oneOf: [kid, name] }, { if: kid, else: name }])
      expectVerdicts({ ...branches, unevaluatedProperties: false }, [deep({ name: 'a' })], [deep({ name: 'a', x: 1 })]);
  });

  it('gives each field a condition where there are too many cases', () => {
    const anyOf = [...'abcdefghijkl'].map((key) => ({
      properties: { [key]: INTEGER, [`${key}2`]: true },
      required: [key],
    }));
    expectVerdicts(
      { anyOf, unevaluatedProperties: false },
      [{ a: 1, l: 1, l2: 1 }],
      [
        { a: 1, l2: 1 },
        { a: 1, b: '' },
        { a: 1, z: 1 },
      ],
    );
  });

  describe('knows the dialects', () => {
    it('by their keywords', () => {
      expectVerdicts({ $schema: DRAFT_4, minimum: 1, exclusiveMinimum: true, const: 5 }, [2], [1]);
      expectVerdicts({ $schema: DRAFT_6, if: false, else: false, contains: STRING }, [['a']], [[1]]);
      expectVerdicts(
        { $schema: DRAFT_7, definitions: { any: {} }, $ref: '#/definitions/any', type: 'string' },
        [1],
        [],
      );
      expectVerdicts(
        { $schema: DRAFT_2019, items: [true], contains: STRING, unevaluatedItems: false },
        [['a']],
        [[1, 'a']],
      );
      expectVerdicts({ type: 'string', nullable: true }, [], [null]);
      expectVerdicts({ type: 'string', nullable: true }, [null], [1], { dialect: 'openapi-3.0' });
      expectVerdicts({ type: 'string', nullable: true, enum: ['a'] }, ['a'], [null], { dialect: 'openapi-3.0' });
    });

    it('with recursive and dynamic references', () => {
      const cases = [
        [DRAFT_2019, { $recursiveAnchor: true }, { $recursiveRef: '#' }],
        [undefined, { $dynamicAnchor: 'node' }, { $dynamicRef: '#node' }],
      ];
      for (const [$schema, anchor, reference] of cases) {
        const refs = { 'tree.json': { $schema, ...anchor, ...object({ kid: reference }) } };
        const closed = { $schema, $ref: 'tree.json', unevaluatedProperties: false };
        expectVerdicts({ ...closed, ...anchor }, [{ kid: { kid: {} } }], [{ kid: { x: 1 } }], { refs });
        expectVerdicts(closed, [{ kid: { x: 1 } }], [{ x: 1 }], { refs });
      }
    });

    it('and their metaschemas', () => {
      for (const $ref of [DRAFT_4, DRAFT_6, DRAFT_7, DRAFT_2019, 'https://json-schema.org/draft/2020-12/schema'])
        expectVerdicts({ $ref }, [object({ a: STRING })], [object({ a: { minLength: -1 } })]);
    });

    it('or the vocabularies that one lists', () => {
      const meta = (name) => ({
        $schema: DRAFT_2019,
        $vocabulary: { [`https://json-schema.org/draft/2019-09/vocab/${name}`]: true },
      });
      const document = { $schema: 'urn:meta', minimum: 5, items: false };
      expectVerdicts(document, [1], [[1]], { refs: { 'urn:meta': meta('applicator') } });
      expectFault(document, 'UNSUPPORTED', '/$schema', { refs: { 'urn:meta': meta('other') } });
    });
  });

  it('checks formats on request', () => {
    const cases = {
      date: [['2024-02-29', 5], ['2023-02-29']],
      duration: [
        ['P1Y2M', 'PT5S', 'P2W'],
        ['P', 'P1S', 'P1Y2W'],
      ],
      'uri-reference': [
        ['', '/a?b#c', '//[::1]:80/', 'urn:a:b', '../a%20b'],
        ['a b', '%zz', '//[::g]', '1:a', 'é'],
      ],
      iri: [['https://é.example/é?é'], ['/é']],
      'uri-template': [['/a/{b,c:3}{?d*}'], ['/{a']],
      'json-pointer': [
        ['', '/a~1b'],
        ['a', '/~2'],
      ],
      'no-such-format': [['a'], []],
    };
    for (const [format, [valid, invalid]] of Object.entries(cases)) {
      expectVerdicts({ format }, valid, invalid, { formats: true });
      expectVerdicts({ format }, invalid, []);
    }
    expectFault({ items: { format: 'regex' } }, 'UNSUPPORTED', '/items/format', { formats: true });
  });

  it('takes any name for a field or a definition', () => {
    const names = ['self', 'Self', '__proto__', '-x', 'a b', ''];
    const table = (make) => Object.fromEntries(names.map((name, index) => [name, make(name, index)]));
    const document = object(table(ref), { $defs: table((_, index) => ({ const: index })), required: names });
    expectVerdicts(document, [table((_, index) => index)], [table(() => 0)]);
  });

  it('gives schemas that compare can judge', () => {
    const version = (maxLength) => imported(object({ name: { type: 'string', maxLength } }));
    expect([compare(version(5), version(9)).callers, compare(version(9), version(5)).callers]).to.deep.equal([
      'compatible',
      'breaking',
    ]);
  });

  describe('refuses, with a pointer,', () => {
    it('what is no JSON Schema', () => {
      for (const document of [[], 'string', null, undefined]) expectFault(document, 'BAD_ARGUMENT', '');
      expectFault(object({ a: { type: 'strng' } }), 'BAD_ARGUMENT', '/properties/a/type');
      expectFault(object({ a: 'string' }), 'BAD_ARGUMENT', '/properties/a');
      const wrong = { required: 'a', minLength: -1, pattern: '(', anyOf: [], items: [], multipleOf: 0, enum: [NaN] };
      for (const [keyword, value] of Object.entries(wrong))
        expectFault({ [keyword]: value }, 'BAD_ARGUMENT', `/${keyword}`);
      expectFault({ $schema: 'http://json-schema.org/draft-03/schema#' }, 'UNSUPPORTED', '/$schema');
      expect(thrown(() => fromJsonSchema({}, { dialect: 'draft-05' })).code).to.equal('BAD_ARGUMENT');
    });

    it('a reference that leads nowhere, or only to itself', () => {
      for (const $ref of ['#/$defs/a', '#a', '#/constructor', 'other.json'])
        expectFault({ not: { $ref } }, 'BAD_ARGUMENT', '/not/$ref');
      expectFault({ $ref: '#' }, 'BAD_ARGUMENT', '');
      expectFault({ items: ref('a'), $defs: { a: ref('b'), b: { allOf: [ref('a')] } } }, 'BAD_ARGUMENT', '/$defs/a');
      expectFault({ anyOf: [STRING, { $ref: '#' }] }, 'UNSUPPORTED', '');
    });

    it('a document that is too deep or too large', () => {
      const endless = {};
      endless.not = endless;
      const doubled = Array.from({ length: 40 }).reduce((inner) => ({ anyOf: [inner, inner] }), STRING);
      const chain = Object.fromEntries(
        Array.from({ length: 5000 }, (_, index) => [index, index ? ref(index - 1) : true]),
      );
      for (const document of [endless, doubled, { $defs: chain, ...ref(4999) }])
        expect(thrown(() => fromJsonSchema(document)))
          .to.include({ code: 'LIMIT_EXCEEDED' })
          .and.have.property('position');
    });
  });

  describe('stays small', () => {
    const chain = (make) => ({
      $defs: Object.fromEntries(
        Array.from({ length: 41 }, (_, index) => [index, index ? make(ref(index - 1), index) : object({ z: STRING })]),
      ),
      ...ref(40),
    });

    it('however often references multiply', () => {
      const makers = [
        (inner) => object({ a: inner, b: inner }),
        (inner) => ({ allOf: [inner, { ...inner, ...object({ a: inner }) }] }),
        (inner, index) => ({ anyOf: [inner, { ...inner, ...object({ [index]: true }) }] }),
      ];
      for (const make of makers) {
        for (const more of [{}, { unevaluatedProperties: false }])
          expect(imported({ ...chain(make), ...more }).printSchema().length).to.be.below(500_000);
      }
    });

    it('where objects that are merged hold each other', () => {
      const $defs = { a: object({ next: ref('a'), x: INTEGER }), b: object({ next: ref('b'), y: INTEGER }) };
      expectVerdicts(
        { $defs, allOf: [ref('a'), ref('b')] },
        [{ next: { next: { x: 1, y: 1 } } }],
        [{ next: { next: { x: '' } } }, { next: { next: { y: '' } } }],
      );
    });

    it('and shallow', () => {
      const nested = (wrap, core) => Array.from({ length: 120 }).reduce(wrap, core);
      const document = nested((inner) => ({ description: 'A level', properties: { a: inner } }), INTEGER);
      expectVerdicts(document, [nested((a) => ({ a }), 1)], [nested((a) => ({ a }), 'a')]);
    });

    it('by leaving out descriptions that would not fit', () => {
      const properties = Object.fromEntries(['a', 'b', 'c'].map((key) => [key, { description: key.repeat(400_000) }]));
      expectText(object(properties, { required: ['a', 'b', 'c'] }), 'object -keep {a verbatim b verbatim c verbatim}');
    });
  });
});
