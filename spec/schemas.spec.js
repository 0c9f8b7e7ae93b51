import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect } from 'chai';
import fc from 'fast-check';
import { decode } from 'xjson-ts';
import { loadSchemas } from 'xjson-ts/node';
import { schemas } from './support/arbitrary.js';

const events = createRequire(import.meta.url)('@octokit/webhooks-examples');
const [ready, github] = await Promise.all(['schemas', 'schemas/github'].map((folder) => loadSchemas(folder)));

describe('the ready schemas', () => {
  for (const event of ['push', 'issues', 'pull_request']) {
    it(`collect every ${event} example, compose it, and collect the same again`, () => {
      const [collector, composer] = [github.collector(event), github.composer(event)];
      const { examples } = events.find(({ name }) => name === event);
      expect(examples).to.have.length.above(5);
      for (const example of examples) {
        const data = collector.collect(example);
        expect(data.repository.created_at).to.be.instanceOf(Date);
        expect(collector.parse(JSON.stringify(example, null, 2))).to.deep.equal(data);
        expect(collector.collect(composer.compose(data))).to.deep.equal(data);
        expect(collector.parse(composer.stringify(data))).to.deep.equal(data);
      }
    });
  }

  it('keep the digits of a price', () => {
    const menu = ready.collector('menu').parse(readFileSync('schemas/samples/menu.json'));
    expect(ready.composer('menu').stringify(menu)).to.include('{"id":11,"extra":false,"name":"Focaccia","price":3.50}');
  });

  it('take a GraphQL request', () => {
    const collector = ready.collector('graphql-request');
    expect(collector.collect({ query: '{a}', operationName: null, variables: { a: null }, other: 1 })).to.deep.equal({
      query: '{a}',
      variables: { a: null },
    });
    expect([{}, { query: '{a}', variables: [] }].some((body) => collector.validate(body))).to.equal(false);
  });

  it('describe the list form', () => {
    const collector = ready.collector('list-form');
    fc.assert(fc.property(schemas(), (schema) => void expect(collector.collect(schema)).to.deep.equal(schema)));
    expect(
      ['5', '{}', '[1]', '[["array"]]', '["-max", 1]', 'null'].filter((text) => collector.validate(decode(text))),
    ).to.deep.equal([]);
  });

  it('refuse what is no patch', () => {
    expect(
      [
        ['add', 1],
        ['keys', { a: ['insert', []] }],
        ['indices', [[-1, []]]],
        ['replace', 1],
      ].filter((bad) => ready.collector('patch').validate(bad)),
    ).to.deep.equal([]);
  });
});
