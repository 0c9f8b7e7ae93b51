import { Validator } from '@seriousme/openapi-schema-validator';
import Ajv2020 from 'ajv/dist/2020.js';
import { expect } from 'chai';
import fc from 'fast-check';
import { Collector, Composer } from 'xjson-ts';
import { toJsonSchema } from 'xjson-ts/json-schema';
import { schemas } from '../support/arbitrary.js';
import { thrown } from '../support/expect.js';

const exported = (schema, target) => toJsonSchema(new Collector(schema), { target });

describe('the targets for OpenAPI', () => {
  it('give schemas that an OpenAPI validator passes', async () => {
    const samples = [
      'object {kids {array {nest self}} at {optional {datetime string}} raw {hex string}}',
      ...fc.sample(schemas({ exact: true, keys: ['a', 'b', 'c'] }), { numRuns: 60, seed: 1 }),
    ];
    for (const version of ['3.0', '3.1']) {
      const all = {};
      for (const [index, schema] of samples.entries()) {
        const { components, ...body } = exported(schema, `openapi-${version}`);
        Object.assign(all, components?.schemas, { [`sample${index}`]: body });
      }
      const info = { title: 'Samples', version: '1' };
      const document = { openapi: `${version}.0`, info, paths: {}, components: { schemas: all } };
      expect(await new Validator().validate(document)).to.deep.equal({ valid: true });
    }
  });

  it('spell null, bounds and bytes as 3.0 does', () => {
    const schema = 'object {a {nullable {enum {x y}}} b {number -xmin 0 -max 5 -xmax 9} c {base64 string} d true}';
    const { a, b, c, d } = exported(schema, 'openapi-3.0').properties;
    expect(a).to.deep.equal({ type: 'string', enum: ['x', 'y', null], nullable: true });
    expect(b).to.deep.equal({ type: 'number', minimum: 0, exclusiveMinimum: true, maximum: 5 });
    expect(c.format).to.equal('byte');
    expect(d).to.deep.equal({ type: 'boolean', enum: [true] });
  });

  it('say where 3.0 is looser, and do not turn that round', () => {
    expect(exported('tuple {string boolean}', 'openapi-3.0')).to.deep.equal({
      type: 'array',
      items: { anyOf: [{ type: 'string' }, { type: 'boolean' }] },
      minItems: 2,
      maxItems: 2,
      'x-comment': 'Looser than the xjson schema: each place has its own schema',
    });
    expect(JSON.stringify(exported('not {tuple {string boolean}}', 'openapi-3.0'))).to.not.include('array');
  });
});

describe('the target strict', () => {
  it('closes every object and requires every field', () => {
    const schema =
      'object -discard {a {optional string} b {default x string} c {array {object {}}} d {optional {nest self}}}';
    const document = exported(schema, 'strict');
    expect(document).to.deep.include({ required: ['a', 'b', 'c', 'd'], additionalProperties: false });
    expect(document.properties.b).to.deep.equal({ type: ['string', 'null'] });
    expect(document.properties.c.items).to.deep.include({ required: [], additionalProperties: false });
    const answer = { a: null, b: null, c: [{}], d: { a: 'a', b: 'b', c: [], d: null } };
    expect(new Ajv2020().validate(document, answer)).to.equal(true);
    expect(new Collector(schema).collect(answer)).to.deep.equal({ b: 'x', c: [{}], d: { a: 'a', b: 'b', c: [] } });
  });

  it('asks for nothing that the collector would refuse', () => {
    const schema =
      'object -keep -alias {old a} -rename {b c} {a string b {optional -notnull string} d {optional never}}';
    expect(exported(schema, 'strict').properties).to.deep.equal({ a: { type: 'string' }, b: { type: 'string' } });
  });

  it('has null for what a composer leaves out', () => {
    const { properties } = toJsonSchema(new Composer('object {a {optional string}}'), { target: 'strict' });
    expect(properties.a.type).to.deep.equal(['string', 'null']);
  });

  it('needs no allOf, oneOf or not', () => {
    const parts = 'allof {{object -discard {a string}} {object -discard {b {oneof {string {not string}}}}}}';
    expect(exported(parts, 'strict').required).to.deep.equal(['a', 'b']);
    expect(JSON.stringify(exported(parts, 'strict'))).to.not.match(/"(allOf|oneOf|not)"/);
  });

  it('refuses an object with free keys, which it would leave empty', () => {
    expect(thrown(() => exported('object {\n  a {map string string}}', 'strict'))).to.include({
      code: 'UNSUPPORTED',
      line: 2,
    });
  });
});
