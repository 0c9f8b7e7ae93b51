import swagger from '@fastify/swagger';
import { Validator } from '@seriousme/openapi-schema-validator';
import Ajv from 'ajv/dist/2020.js';
import { expect } from 'chai';
import Fastify from 'fastify';
import { Collector } from 'xjson-ts';
import { swaggerOptions, xjsonPlugin } from 'xjson-ts/fastify';
import { loadSchemas } from 'xjson-ts/node';
import { useScratch } from '../support/scratch.js';
import { post } from './support.js';

const FILES = {
  'author.xjson': 'object {name {string -min 1} email {optional {string -is email}}}',
  'comment.xjson': 'object {by {nest author} text string replies {default {} {array {nest comment}}}}',
  'article.xjson': `object {
    title string
    by {nest author}
    state {optional {enum {draft live}}}
    rating {nullable {number -xmin 0 -max 5}}
    at {optional {datetime string}}
    cover {optional {base64 string}}
    place {optional {duple {x number y number}}}
    counts {optional {map string integer}}
    comments {default {} {array {nest comment}}}
  }`,
  'search.xjson': `object {
    q string
    page {default 1 {integer -min 1 -max 99}}
    state {optional {enum {draft live}}}
    tags {optional {array string}}
    range {optional {object {from integer to {optional integer}}}}
  }`,
  'secret.xjson': 'object {key string}',
};

async function service(folder, options, pluginOptions) {
  const schemas = await loadSchemas(folder);
  const app = await Fastify().register(swagger, { ...options, ...swaggerOptions });
  await app.register(xjsonPlugin, pluginOptions);
  const [newArticle, article] = [schemas.collector('article'), schemas.composer('article')];
  const echo = async (request) => request.body;
  const json = (schema) => ({ content: { 'application/json': { schema } } });
  app.post('/articles', { schema: { summary: 'Publish', body: newArticle, response: { 200: article } } }, echo);
  const headers = new Collector('object {X-Version {optional integer}}');
  app.get('/articles', { schema: { query: schemas.collector('search'), headers } }, echo);
  const params = new Collector('object -discard {id integer}');
  const response = { '2xx': { description: 'Stored', ...json(schemas.composer('comment')) }, 404: { type: 'string' } };
  app.put('/articles/:id/:lang', { schema: { params, body: json(schemas.collector('comment')), response } }, echo);
  app.delete('/articles', { schema: { body: new Collector('optional {array integer}') } }, echo);
  const hidden = new Collector('nest secret', { nested: { secret: schemas.collector('secret') } });
  app.post('/hidden', { schema: { hide: true, body: hidden } }, echo);
  app.post('/plain', { schema: { body: { type: 'object', properties: { a: { type: 'string' } } } } }, echo);
  await app.ready();
  return { app, document: app.swagger() };
}

describe('swaggerOptions', () => {
  const scratch = useScratch();
  beforeEach(() => scratch.write(FILES));
  const schemaOf = ({ content }) => Object.values(content)[0].schema;

  for (const openapi of ['3.0.3', '3.1.0']) {
    describe(`for OpenAPI ${openapi}`, () => {
      let document;
      beforeEach(async () => ({ document } = await service(scratch.folder, { openapi: { openapi } })));

      it('gives a valid document whose references resolve', async () => {
        expect(await new Validator().validate(structuredClone(document))).to.deep.equal({ valid: true });
        const text = JSON.stringify(document);
        const names = new Set(
          Array.from(text.matchAll(/"\$ref":"([^"]*)"/g), ([, ref]) => ref.replace('#/components/schemas/', '')),
        );
        expect(Object.keys(document.components.schemas))
          .to.have.members([...names])
          .and.include.members(['author', 'comment', 'Problem']);
        expect(text).to.not.match(/x-xjson|secret/);
      });

      it('gives each parameter its own type', () => {
        const byName = (operation) => Object.fromEntries(operation.parameters.map(({ name, ...rest }) => [name, rest]));
        const { q, page, state, tags, range, 'X-Version': version } = byName(document.paths['/articles'].get);
        expect(q).to.deep.equal({ in: 'query', required: true, schema: { type: 'string' } });
        expect(page).to.deep.equal({
          in: 'query',
          required: false,
          schema: { type: 'integer', minimum: 1, maximum: 99, default: 1 },
        });
        expect([state.schema.enum, tags.schema]).to.deep.equal([
          ['draft', 'live'],
          { type: 'array', items: { type: 'string' } },
        ]);
        expect(range).to.deep.nested.include({
          style: 'deepObject',
          'schema.required': ['from'],
          'schema.properties.to.type': 'integer',
        });
        expect(version).to.nested.include({ in: 'header', required: false, 'schema.type': 'integer' });
        const { id, lang } = byName(document.paths['/articles/{id}/{lang}'].put);
        expect([id.in, id.schema.type, lang.schema.type]).to.deep.equal(['path', 'integer', 'string']);
        expect(JSON.stringify(document.paths['/articles'].get.parameters)).to.not.include('null');
      });

      it('lists bodies, responses and refusals', () => {
        const { post: publish, get, delete: remove } = document.paths['/articles'];
        expect([publish.summary, publish.requestBody.required, remove.requestBody.required]).to.deep.equal([
          'Publish',
          true,
          false,
        ]);
        expect(Object.keys(publish.responses)).to.deep.equal(['200', '400', '413', '415', '422']);
        expect(Object.keys(get.responses)).to.deep.equal(['200', '400', '422']);
        expect(get.responses[422].content).to.deep.equal({
          'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } },
        });
        expect(document.paths['/articles/{id}/{lang}'].put.responses['2XX'].description).to.equal('Stored');
        expect(Object.keys(document.paths['/plain'].post.responses)).to.deep.equal(['200']);
      });
    });
  }

  it('describes what the service really takes and answers', async () => {
    const { app, document } = await service(scratch.folder, { openapi: { openapi: '3.1.0' } });
    const ajv = new Ajv({ strict: false, validateFormats: false });
    const fits = (part, data) => ajv.validate({ ...schemaOf(part), components: document.components }, data);
    const { requestBody, responses } = document.paths['/articles'].post;
    const by = { name: 'a', email: null };
    const article = (reply) => ({ title: 't', by, rating: null, comments: [{ by, text: 'x', replies: [reply] }] });
    for (const [body, status] of [
      [article({ by, text: 'y' }), 200],
      [article({ by, text: 1 }), 422],
    ]) {
      const answer = await app.inject({ url: '/articles', ...post(JSON.stringify(body)) });
      expect([answer.statusCode, fits(requestBody, body), fits(responses[status], answer.json())]).to.deep.equal([
        status,
        status === 200,
        true,
      ]);
    }
    // A collector takes null for a missing field, and a composer of the same name never writes it.
    expect(fits(responses[200], { title: 't', by, rating: null, comments: [] })).to.equal(false);
  });

  it("leaves the application's components alone, and its own refusals to it", async () => {
    const components = { schemas: { author: { type: 'boolean' } } };
    const { document } = await service(scratch.folder, { openapi: { components } }, { errors: 'throw' });
    expect(document.components.schemas.author).to.deep.equal({ type: 'boolean' });
    expect(schemaOf(document.paths['/articles'].post.requestBody).properties.by.$ref).to.equal(
      '#/components/schemas/author-input',
    );
    expect(Object.keys(document.paths['/articles'].post.responses)).to.deep.equal(['200']);
  });

  it('also fills a Swagger 2 document', async () => {
    const { document } = await service(scratch.folder, {});
    expect(document.paths['/articles'].post.parameters[0].schema.properties.by.$ref).to.equal('#/definitions/author');
    expect(document.definitions).to.include.keys('author', 'Problem');
  });
});
