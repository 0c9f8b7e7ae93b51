import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import Fastify from 'fastify';
import { Collector, Composer, ValidationError } from 'xjson-ts';
import { xjsonPlugin } from 'xjson-ts/fastify';
import { toProblem } from 'xjson-ts/http';
import { thrown } from '../support/expect.js';
import { FORM_TYPE, JSON_TYPE, post, PROBLEM_TYPE, rejection } from './support.js';

const collector = new Collector('object {id {integer -big}}');
const composer = new Composer('object -discard {id {integer -big}}');
const ROW = { id: 1, password: 'hunter2' };
const content = (schema, type = JSON_TYPE) => ({ content: { [type]: { schema } } });
const start = (options) => Fastify().register(xjsonPlugin, options);
const send = (app, request) => app.inject({ url: '/', ...request });
const echo = async (request) => request.body;
const row = async () => ROW;

const SCHEMAS = {
  ...Object.fromEntries(
    ['body', 'querystring', 'query', 'params', 'headers'].map((part) => [part, { [part]: collector }]),
  ),
  'body.content': { body: content(collector) },
  response: { response: { 200: composer } },
  'response.content': { response: { '2xx': content(composer) } },
};

describe('a schema that Fastify would not apply', () => {
  const MISTAKES = {
    'without the plugin': (app, add) => add(app),
    'if the plugin is not awaited': (app, add) => (app.register(xjsonPlugin), add(app)),
    'if the plugin is in another scope': async (app, add) => (
      await app.register(async (child) => child.register(xjsonPlugin)),
      add(app)
    ),
  };
  for (const [mistake, build] of Object.entries(MISTAKES)) {
    it(`stops the start ${mistake}`, async () => {
      for (const [name, schema] of Object.entries(SCHEMAS)) {
        const app = Fastify();
        await build(app, (scope) => void scope.post('/', { schema: { ...schema } }, row));
        expect((await rejection(app.ready())).message, name).to.match(/POST: \/.*xjsonPlugin/);
      }
    });
  }

  it('stops the request if a compiler that takes anything got it', async () => {
    const lax = { validatorCompiler: () => () => true, serializerCompiler: () => JSON.stringify };
    for (const [name, schema] of Object.entries(SCHEMAS)) {
      const early = Fastify();
      early.register(xjsonPlugin).post('/', { schema: { ...schema }, ...lax }, row);
      const replaced = (await start()).addHook('onRoute', (route) => void Object.assign(route, lax));
      replaced.post('/', { schema: { ...schema } }, row);
      for (const app of [early, replaced]) expect((await send(app, post('{"id":1}'))).statusCode, name).to.equal(500);
    }
  });

  it('stops the route where it stands in a wrong place', async () => {
    const app = await start();
    for (const [schema, message] of [
      [{ body: composer }, 'schema.body must be a collector'],
      [{ headers: composer }, 'schema.headers must be a collector'],
      [
        { response: { 200: content(collector) } },
        'schema.response.200.content.application/json.schema must be a composer',
      ],
      [collector, 'schema would never be applied'],
      [{ bdoy: collector }, 'schema.bdoy would never'],
      [{ response: composer }, 'schema.response would never'],
      [{ response: { 200: { description: 'a', schema: composer } } }, '200.schema would never'],
      [{ body: { content: { [JSON_TYPE]: collector } } }, 'json would never'],
      [{ querystring: content(collector) }, 'json.schema would never'],
      [{ body: { type: 'object', properties: { a: { anyOf: [collector] } } } }, 'anyOf.0 would never'],
    ]) {
      expect(thrown(() => app.post('/', { schema }, row)).message)
        .to.include('POST /: ')
        .and.include(message);
    }
  });

  it('stops a body or a response whose type `content` does not list', async () => {
    const app = await start();
    app.post('/', { schema: { body: content(collector) } }, echo);
    app.post('/optional', { schema: { body: content(new Collector('optional integer')) } }, row);
    app.get('/', { schema: { response: { 200: content(composer, 'application/vnd.a+json') } } }, row);
    const requests = [
      post('junk', 'text/plain'),
      post('{}', 'application/a+json'),
      post(undefined, null),
      { method: 'POST', url: '/optional' },
      {},
    ];
    const answers = await Promise.all(requests.map((request) => send(app, request)));
    expect(answers.map(({ statusCode }) => statusCode)).to.deep.equal([415, 415, 415, 200, 500]);
    expect(answers.at(-1).body).to.not.include('hunter2');
  });
});

describe('xjsonPlugin', () => {
  it("applies ours beside a route's or a scope's own compilers", async () => {
    const own = {
      validatorCompiler:
        ({ schema }) =>
        (data) =>
          schema.wanted in data || { error: new Error('no') },
      serializerCompiler: () => () => 'own',
    };
    const [byRoute, byScope] = [await start(), await start()];
    const schema = { body: collector, querystring: { wanted: 'a' }, response: { 200: composer, 201: {} } };
    const handler = async (request, reply) => reply.code(request.query.a).send(ROW);
    byRoute.post('/', { schema, ...own }, handler);
    byScope
      .post('/', { schema }, handler)
      .setValidatorCompiler(own.validatorCompiler)
      .setSerializerCompiler(own.serializerCompiler);
    for (const app of [byRoute, byScope]) {
      const ask = (url, body = '{"id":1}') => send(app, { ...post(body), url });
      expect([(await ask('/?a=200')).body, (await ask('/?a=201')).body]).to.deep.equal(['{"id":1}', 'own']);
      expect([(await ask('/')).statusCode, (await ask('/?a=200', '{}')).statusCode]).to.deep.equal([400, 422]);
    }
  });

  it("gives composed data to the application's serializers", async () => {
    const schema = { response: { 200: composer } };
    const wrap = (data) => `<${JSON.stringify(data)}>`;
    const [byReply, byScope] = [await start(), (await start()).setReplySerializer(wrap)];
    byReply.get('/', { schema }, async (_request, reply) => reply.serializer(wrap).send(ROW));
    byScope.get('/', { schema }, row).get('/text', { schema }, async (_request, reply) => reply.serialize(ROW));
    for (const answer of [send(byReply), send(byScope), send(byScope, { url: '/text' })])
      expect((await answer).body).to.equal('<{"id":1}>');
  });

  it('collects for the HEAD route, and keeps the schema where others can read it', async () => {
    const app = await start();
    const schema = Object.freeze({ querystring: collector });
    app.get('/', { schema: { ...schema } }, async (request) => request.routeOptions.schema.querystring === collector);
    expect((await send(app, { method: 'HEAD' })).statusCode).to.equal(422);
    expect((await send(app, { url: '/?id=1' })).body).to.equal('true');
  });

  it('stays exact, and tells the place, on a route with hooks', async () => {
    const app = await start();
    const preValidation = async (request) => void delete request.body.token;
    app.post('/', { schema: { body: collector, response: { 200: composer } }, preValidation }, echo);
    expect((await send(app, post('{"id":9007199254740993,"token":1}'))).body).to.equal('{"id":9007199254740993}');
    expect((await send(app, post('id=9007199254740993&token=1', FORM_TYPE))).body).to.equal('{"id":9007199254740993}');
    expect((await send(app, post('{\n"id":true}'))).json().errors[0]).to.include({ pointer: '#/id', line: 2 });
    expect((await send(app, post('{"id":1,"id":2}'))).statusCode).to.equal(400);
  });

  it("keeps to the collector's own limits, with hooks or without", async () => {
    const app = await start();
    const schema = { body: new Collector('verbatim', { limits: { bytes: 20, depth: 2 } }) };
    app.post('/', { schema }, echo).post('/hooked', { schema, preValidation: async () => undefined }, echo);
    for (const url of ['/', '/hooked']) {
      const answers = await Promise.all(
        ['[[1]]', '[[[1]]]', '[1]'.padEnd(21)].map((body) => send(app, { ...post(body), url })),
      );
      expect(
        answers.map(({ statusCode }) => statusCode),
        url,
      ).to.deep.equal([200, 400, 413]);
    }
  });

  it('answers refusals itself, and only its own', async () => {
    const app = (await start()).setErrorHandler((_error, _request, reply) => reply.code(503).send());
    app.post('/', { schema: { body: collector } }, async () => collector.collect({}));
    const [refused, failed] = [await send(app, post('{}')), await send(app, post('{"id":1}'))];
    expect([refused.statusCode, refused.headers['content-type'], failed.statusCode]).to.deep.equal([
      422,
      PROBLEM_TYPE,
      503,
    ]);
  });

  it("hands them to the error handler under errors: 'throw', also in one scope alone", async () => {
    const errors = [];
    const app = (await start()).setErrorHandler(
      (error, _request, reply) => (errors.push(error), reply.code(418).send()),
    );
    await app.register(async (child) => {
      await child.register(xjsonPlugin, { errors: 'throw' });
      child.post('/', { schema: { body: collector } }, echo);
    });
    app.post('/outer', { schema: { body: collector } }, echo);
    for (const request of [post('{"id":true}'), post('{'), post('a', 'text/plain'), post('a', 'text/xml')])
      await send(app, request);
    expect(errors.map(({ statusCode }) => statusCode)).to.deep.equal([422, 400, 415, 415]);
    expect(errors[0])
      .to.be.instanceOf(ValidationError)
      .and.include({ code: 'FST_ERR_VALIDATION', validationContext: 'body' });
    expect(errors[0].validation[0]).to.include({
      instancePath: '/id',
      keyword: 'TYPE_MISMATCH',
      message: 'expected an integer, got true',
    });
    expect(toProblem(errors[0]).errors[0].code).to.equal('TYPE_MISMATCH');
    expect((await send(app, { ...post('{}'), url: '/outer' })).statusCode).to.equal(422);
  });

  it("uses the application's schemaErrorFormatter", async () => {
    const schemaErrorFormatter = ([first], part) =>
      Object.assign(new Error(part + first.instancePath), { statusCode: 412 });
    const app = await Fastify({ schemaErrorFormatter }).register(xjsonPlugin, { errors: 'throw' });
    app.post('/', { schema: { body: collector } }, echo);
    expect((await send(app, post('{"id":true}'))).json()).to.include({ statusCode: 412, message: 'body/id' });
  });

  it('shows no data of a response that does not fit', async () => {
    for (const errors of ['respond', 'throw']) {
      const app = await start({ errors });
      const schema = { response: { default: composer } };
      app.get('/', { schema }, async (_request, reply) =>
        reply.header('cache-control', 'max-age=9').send({ id: 'hunter2' }),
      );
      const answer = await send(app);
      expect([answer.statusCode, answer.body.includes('hunter2')]).to.deep.equal([500, false]);
      if (errors === 'respond') expect(answer.headers).to.not.have.property('cache-control');
    }
  });

  it('refuses an unknown way with errors', async () => {
    expect((await rejection(start({ errors: 'trow' }).ready())).code).to.equal('BAD_ARGUMENT');
  });

  it('loads no Ajv', () => {
    const script = `require('xjson-ts/fastify'); console.log(Object.keys(require.cache).some((file) => /[\\\\/]ajv/.test(file)))`;
    expect(execFileSync(process.execPath, ['--eval', script], { encoding: 'utf8' })).to.equal('false\n');
  });
});
