import Ajv7 from 'ajv';
import Ajv2020 from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import { expect } from 'chai';
import fc from 'fast-check';
import { Collector, Composer, encode, makeCollectorClass, makeComposerClass } from 'xjson-ts';
import { jsonSchemaMethods, toJsonSchema } from 'xjson-ts/json-schema';
import { damage, HOSTILE, NESTED, pickers, sample, schemas } from '../support/arbitrary.js';
import { thrown } from '../support/expect.js';

// Ajv does not notice that a required field with an empty name is missing.
const KEYS = HOSTILE.filter(Boolean);
const settings = {
  ownProperties: true,
  strictTypes: false,
  strictTuples: false,
  multipleOfPrecision: 9,
  keywords: ['components', 'example', 'x-comment', 'x-contentEncoding', 'x-contentMediaType'],
  code: { optimize: false },
};
const AJV = { 'draft-2020-12': formats(new Ajv2020(settings)), 'draft-07': formats(new Ajv7(settings)) };
const targets = fc.constantFrom(...Object.keys(AJV));

function build(Class, schema, options) {
  const nested = {};
  for (const [name, each] of Object.entries(NESTED)) nested[name] = new Class(each, { nested });
  return new Class(schema, { ...options, nested });
}

function validatorOf(object, target) {
  const document = toJsonSchema(object, { target });
  const validate = AJV[target].compile(document);
  AJV[target].removeSchema(document);
  return Object.assign(validate, { text: JSON.stringify(document) });
}

/** Ajv has no bigints, trips over inherited names, and divides very large numbers inexactly. */
const suitsAjv = (value) => !/__proto__|constructor|toString|\d{16}|e\+|-0\b/.test(encode(value));

function inputsOf(schema, pick) {
  pick.restart();
  const fitting = Array.from({ length: 5 }, () => sample(schema, pick));
  return [null, ...fitting, ...fitting.map((value) => damage(value, pick))].filter(suitsAjv);
}

describe('toJsonSchema', () => {
  it('accepts all that the collector accepts, and no more unless it says so', () => {
    fc.assert(
      fc.property(
        schemas({ keys: KEYS }),
        targets,
        fc.constantFrom('refuse', 'skip'),
        pickers,
        (schema, target, nulls, pick) => {
          const collector = build(Collector, schema, { nulls });
          const validate = validatorOf(collector, target);
          for (const input of inputsOf(schema, pick)) {
            const isAccepted = collector.validate(input);
            if (isAccepted || !validate.text.includes('$comment'))
              expect(validate(input), `${encode(input)} by ${validate.text}`).to.equal(isAccepted);
          }
        },
      ),
    );
  });

  it('agrees exactly where JSON Schema can say the same', () => {
    fc.assert(
      fc.property(schemas({ exact: true, keys: KEYS }), targets, pickers, (schema, target, pick) => {
        const collector = new Collector(schema);
        const validate = validatorOf(collector, target);
        expect(validate.text).to.not.include('$comment');
        for (const input of inputsOf(schema, pick))
          expect(validate(input), `${encode(input)} by ${validate.text}`).to.equal(collector.validate(input));
      }),
    );
  });

  it('accepts all that the composer gives', () => {
    fc.assert(
      fc.property(schemas({ keys: KEYS }), targets, pickers, (schema, target, pick) => {
        const [collector, composer] = [build(Collector, schema), build(Composer, schema)];
        const validate = validatorOf(composer, target);
        for (const input of inputsOf(schema, pick)) {
          const { value } = composer.safeCompose(collector.safeCollect(input).value ?? input);
          if (value !== undefined && suitsAjv(value))
            expect(validate(value), `${encode(value)} by ${validate.text}`).to.equal(true);
        }
      }),
    );
  });

  it('writes a plain schema plainly', () => {
    const collector = new Collector(
      'object {name {string -min 1 -is email} tags {optional {array -unique {enum {a b}}}}}',
    );
    expect(toJsonSchema(collector)).to.deep.equal({
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      type: 'object',
      properties: {
        name: { type: 'string', minLength: 1, format: 'email' },
        tags: { type: ['array', 'null'], items: { type: 'string', enum: ['a', 'b'] }, uniqueItems: true },
      },
      required: ['name'],
      additionalProperties: false,
    });
  });

  it('describes recursion exactly, also through another object', () => {
    const nested = {};
    nested.kids = new Collector('array {nest tree}', { nested });
    nested.tree = new Collector('object {n integer kids {optional {nest kids}} twin {optional {nest self}}}', {
      nested,
    });
    const validate = validatorOf(nested.tree, 'draft-07');
    expect([
      validate({ n: 1, kids: [{ n: 2, twin: { n: 3 } }] }),
      validate({ n: 1, kids: [{ n: 2, twin: {} }] }),
    ]).to.deep.equal([true, false]);
    expect(validate.text).to.not.include('$comment');
  });

  it('stays of bounded size for conditions nested in conditions', () => {
    const nested = [
      `${'if {'.repeat(30)}string${'} pass integer null'.repeat(30)}`,
      `${'view string {'.repeat(60)}string${'}'.repeat(60)}`,
    ];
    for (const schema of nested) expect(JSON.stringify(toJsonSchema(new Collector(schema))).length).to.be.below(1e6);
  });

  it('advises on the spelling of dates, bytes and steps', () => {
    const exported = (schema) => toJsonSchema(new Collector(schema));
    expect(exported('datetime string').format).to.equal('date-time');
    expect(exported('datetime -format %F string').format).to.equal('date');
    expect(exported('datetime {string -is date}').format).to.equal('date');
    for (const other of ['datetime -format %d.%m.%Y string', 'datetime {string -max 10}', 'datetime integer'])
      expect(exported(other)).to.not.have.property('format');
    expect(exported('optional {base64 -url string}').contentEncoding).to.equal('base64url');
    expect(exported('json {hex string}'))
      .to.include({ contentEncoding: 'base16' })
      .and.not.have.property('contentMediaType');
    expect(exported('number -multipleof 0.01').multipleOf).to.equal(0.01);
  });

  it('gives a default as the JSON that would make it', () => {
    const cases = [
      ['default {} {array string}', []],
      ['default {} {split , string}', ''],
      ['default open {lookup {1 open 2 paid}}', 1],
      ['default 1 {lookup {1 2 2 1}}', 2],
      ['default 1.5 {decimal -minor 2}', 150],
      ['default 2024-01-31 {datetime -format %d.%m.%Y string}', '31.01.2024'],
      ['define {day {datetime -format %F string}} {default 2024-01-31 {nest day}}', '2024-01-31'],
      ['datetime {default 2024-01-31T00:00:00Z string}', '2024-01-31T00:00:00Z'],
      ['default -json {{"aB": 1}} {object -rename {a_b aB} {a_b integer}}', { a_b: 1 }],
      ['default none integer', undefined],
    ];
    for (const [schema, json] of cases) {
      const { properties } = toJsonSchema(new Collector(`object {a {${schema}}}`));
      expect(properties.a.default, schema).to.deep.equal(json);
    }
  });

  it('ends on a default that nests itself', () => {
    const document = toJsonSchema(new Collector('define {a {object {k {default {} {nest a}}}}} {nest a}'));
    expect(JSON.stringify(document)).to.include('"k":');
  });

  it('runs no code for a default', () => {
    let calls = 0;
    const collector = new Collector(['default', 1, ['expr', ['x'], () => ++calls, 'integer']], { trusted: true });
    toJsonSchema(collector);
    expect(calls).to.equal(0);
  });

  it('puts what describe says on the field', () => {
    const notes = { title: 'T', description: 'Text', deprecated: true, examples: ['a'] };
    const described = (inner) => `describe -title T -deprecated -example a Text {${inner}}`;
    const fields = ['enum {a b}', 'nest word', 'base64 string'].flatMap((inner) => [
      described(inner),
      described(`optional {${inner}}`),
      `optional {${described(inner)}}`,
      `default a {${described(inner)}}`,
    ]);
    for (const field of [...fields, `json {${described('string')}}`]) {
      for (const Class of [Collector, Composer]) {
        const { properties } = toJsonSchema(new Class(`define {word string} {object {a {${field}}}}`));
        if (Class === Collector || !field.startsWith('default')) expect(properties.a, field).to.deep.include(notes);
      }
    }
  });

  it('is not made stricter by advice, whether a validator heeds it or not', () => {
    const cases = [
      ['oneof {{string -is email} {string -is ipv4}}', '1.2.3.4'],
      ['not {string -is email}', 'kim'],
      ['not {string -is email}', 'a@'],
      ['if {string -is date} {string -max 0} string null', 'soon'],
      ['array {not {object {at {datetime string}}}}', [{ at: 'soon' }]],
      ['not {number -multipleof 0.1}', 0.30000000000000004],
      ['oneof {{base64 string} {string -regexp !}}', '!'],
    ];
    const unheeding = new Ajv2020({ ...settings, validateFormats: false });
    for (const [schema, value] of cases) {
      const collector = new Collector(schema);
      expect(collector.validate(value), schema).to.equal(true);
      for (const ajv of [unheeding, AJV['draft-2020-12']])
        expect(ajv.validate(toJsonSchema(collector), value), schema).to.equal(true);
    }
  });

  it('keeps oneOf where a tag tells the branches apart', () => {
    const schema = 'oneof {{object {t {enum a} at {datetime string}}} {object {t {enum b}}} string}';
    expect(toJsonSchema(new Collector(schema)).oneOf).to.have.length(3);
  });

  it('is offered as Standard JSON Schema', () => {
    const collector = new Collector('tuple {integer string}');
    expect(collector['~standard'].jsonSchema.input({ target: 'draft-07' })).to.deep.equal(
      toJsonSchema(collector, { target: 'draft-07' }),
    );
    expect(thrown(() => toJsonSchema(collector, { target: 'draft-04' })).code).to.equal('BAD_ARGUMENT');
  });
});

describe('the jsonschema method', () => {
  const [WithAjv, ComposerWithAjv] = [makeCollectorClass, makeComposerClass].map((make) =>
    make({ methods: jsonSchemaMethods }),
  );
  const point = {
    type: 'object',
    properties: { x: { type: 'integer', minimum: 0 } },
    required: ['x'],
    additionalProperties: false,
  };
  const schema = ['object', { at: ['optional', ['jsonschema', point]] }];

  it('checks by Ajv, from a list and from text', () => {
    const collector = new WithAjv(schema, { trusted: true });
    expect(collector.collect({ at: { x: 2n ** 60n } })).to.deep.equal({ at: { x: 2n ** 60n } });
    expect(collector.collect({ at: null })).to.deep.equal({});
    expect(new WithAjv(collector.printSchema(), { trusted: true }).validate({ at: {} })).to.equal(false);
    expect(new ComposerWithAjv('jsonschema {{"type": "string"}}', { trusted: true }).stringify('a')).to.equal('"a"');
  });

  it("gives Ajv's errors as issues", () => {
    const { issues } = new WithAjv(schema, { trusted: true, allErrors: true }).safeCollect({
      at: { x: -1, y: 1 },
    }).error;
    expect(issues.map(({ code, path }) => `${code} ${path}`)).to.have.members([
      'OUT_OF_RANGE /at/x',
      'UNKNOWN_FIELD /at/y',
    ]);
  });

  it('needs trust, and a JSON Schema that is right', () => {
    expect(thrown(() => new WithAjv(schema)).code).to.equal('UNSAFE_METHOD');
    for (const document of [{ type: 'strng' }, { minimun: 1 }, { $ref: 'other.json' }, 5, '{']) {
      expect(thrown(() => new WithAjv(['jsonschema', document], { trusted: true })).code).to.equal('BAD_ARGUMENT');
    }
  });
});
