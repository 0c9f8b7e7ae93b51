// Each application is built twice, with JSON Schema and with collectors and composers, and must answer alike.
import { Readable } from 'node:stream';
import { setImmediate as tick } from 'node:timers/promises';
import { gunzipSync, gzipSync } from 'node:zlib';
import compress from '@fastify/compress';
import formbody from '@fastify/formbody';
import rateLimit from '@fastify/rate-limit';
import { expect } from 'chai';
import Fastify from 'fastify';
import { Collector, Composer } from 'xjson-ts';
import { xjsonPlugin } from 'xjson-ts/fastify';
import { FORM_TYPE, JSON_TYPE, post, PROBLEM_TYPE } from './support.js';

const object = (properties) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
  additionalProperties: false,
});
const [integer, string] = [{ type: 'integer' }, { type: 'string' }];
const THEIRS = {
  item: object({ id: integer }),
  ids: object({ ids: { type: 'array', items: integer } }),
  key: { ...object({ 'X-Key': integer }), additionalProperties: true },
  text: string,
  anything: {},
  shown: object({ id: integer }),
  failure: object({ message: string, statusCode: integer }),
};
const OURS = {
  item: new Collector('object -discard {id integer}'),
  ids: new Collector('object {ids {array integer}}'),
  key: new Collector('object {X-Key integer}'),
  text: new Collector('string'),
  anything: new Collector('verbatim'),
  shown: new Composer('object -discard {id integer}'),
  failure: new Composer('object {message string statusCode integer}'),
};
const ROW = { id: 1, password: 'hunter2' };
const [GOOD, BAD] = [post('{"id":1,"more":2}'), post('{"id":"x"}')];
const echo = async (request) => request.body;
const withQuery = (query) => ({ url: `/?${query}` });

/** Fastify's own refusals and ours differ in their body, and ours of data is a 422. */
function seen({ statusCode, headers, rawPayload }) {
  const body = String(headers['content-encoding'] === 'gzip' ? gunzipSync(rawPayload) : rawPayload);
  if (headers['content-type'] === PROBLEM_TYPE || /"code":"FST_ERR_(CTP|VALIDATION)|"code":"SYNTAX"/.test(body)) {
    return { status: statusCode === 422 ? 400 : statusCode };
  }
  return { status: statusCode, headers: { ...headers, date: undefined }, body };
}

/** `calls` are pairs of a status, as the JSON Schema twin gives it, and a request. */
function alike(title, build, calls, serverOptions) {
  it(title, async () => {
    const answersOf = async (schemas, errors) => {
      const app = Fastify(serverOptions);
      if (errors) await app.register(xjsonPlugin, { errors });
      await build(app, schemas);
      const answers = [];
      for (const [, request] of calls) answers.push(seen(await app.inject({ url: '/', ...request })));
      return answers;
    };
    const wanted = await answersOf(THEIRS);
    expect(wanted.map(({ status }) => status)).to.deep.equal(calls.map(([status]) => status));
    for (const errors of ['respond', 'throw']) expect(await answersOf(OURS, errors), errors).to.deep.equal(wanted);
  });
}

describe('Fastify, beside JSON Schema', () => {
  describe('the parts of a request', () => {
    alike(
      'checks and shapes all four',
      (app, { item, ids, key }) =>
        app.post('/:id', { schema: { params: item, body: item, query: ids, headers: key } }, async (request) => [
          request.params.id,
          request.body,
          request.query.ids,
          Number(request.headers['x-key']),
          request.headers.host,
        ]),
      [
        [200, { ...post('{"id":1}', JSON_TYPE, { 'x-key': '3' }), url: '/7?ids=2' }],
        [400, { ...post('{"id":1}', JSON_TYPE, { 'x-key': '3' }), url: '/x?ids=2' }],
        [400, { ...post('{}', JSON_TYPE, { 'x-key': '3' }), url: '/7?ids=2' }],
        [400, { ...post('{"id":1}', JSON_TYPE, { 'x-key': '3' }), url: '/7?ids=x' }],
        [400, { ...post('{"id":1}', JSON_TYPE, { 'x-key': 'x' }), url: '/7?ids=2' }],
        [400, { ...post('{"id":1}'), url: '/7?ids=2' }],
      ],
    );
    alike(
      'refuses broken, missing, long and foreign bodies',
      (app, { item }) => app.post('/', { schema: { body: item }, bodyLimit: 30 }, echo),
      [
        [200, GOOD],
        [400, post('{')],
        [400, post('')],
        [400, post('null')],
        [400, post(undefined, null)],
        [413, post(' '.repeat(31))],
        [415, post('<a/>', 'text/xml')],
        [415, post('{}', 'nonsense')],
      ],
    );
    alike(
      'chooses by content type',
      (app, { item, text }) => {
        const content = { [JSON_TYPE]: { schema: item }, 'text/plain': { schema: text } };
        app.post('/', { schema: { body: { content } } }, echo);
      },
      [
        [200, GOOD],
        [400, BAD],
        [400, post('{}', 'Application/JSON; charset=utf-8')],
        [200, post('hello', 'text/plain')],
        [415, post('id=1', FORM_TYPE)],
      ],
    );
    alike(
      'leaves JSON Schema parts to Fastify, with shared schemas and header names in any case',
      (app, { item, shown }) => {
        app.addSchema({ $id: 'ids', ...THEIRS.ids });
        const schema = {
          body: item,
          querystring: { $ref: 'ids#' },
          headers: { allOf: [THEIRS.key] },
          response: { 200: { $ref: 'ids#' }, 201: shown },
        };
        app.post('/', { schema }, async (request) => ({ ...request.query, ...ROW }));
      },
      [
        [200, { ...post('{"id":1}', JSON_TYPE, { 'x-key': '3' }), url: '/?ids=2' }],
        [400, { ...post('{"id":1}', JSON_TYPE, { 'x-key': 'x' }), url: '/?ids=2' }],
        [400, { ...post('{"id":1}', JSON_TYPE, { 'x-key': '3' }), url: '/?ids=x' }],
      ],
    );
    alike(
      "uses the application's querystringParser",
      (app, { ids }) => app.get('/', { schema: { querystring: ids } }, async (request) => request.query),
      [
        [200, withQuery('1,2')],
        [400, withQuery('1,x')],
      ],
      { routerOptions: { querystringParser: (text) => ({ ids: text.split(',') }) } },
    );
    for (const action of ['error', 'remove', 'ignore']) {
      const bodies = ['{"a":[{"__proto__":{"b":1}}]}', '{"__\\u0070roto__":1}', '{"constructor":{"prototype":{}}}'];
      alike(
        `follows onProtoPoisoning: ${action}`,
        (app, { anything }) => app.post('/', { schema: { body: anything } }, echo),
        [
          ...bodies.map((body) => [action === 'error' ? 400 : 200, post(body)]),
          [200, post('{"constructor":"prototype"}')],
        ],
        { onProtoPoisoning: action, onConstructorPoisoning: action },
      );
    }
  });

  describe('hooks', () => {
    alike(
      'validates after preValidation',
      (app, { item }) => {
        app.post('/', { schema: { body: item } }, echo);
        app.addHook('preValidation', async (request, reply) => {
          if (request.query.deny) return reply.code(401).send({ saw: request.body });
          if (request.query.id) request.body.id = JSON.parse(request.query.id);
          if (request.query.body) request.body = JSON.parse(request.query.body);
        });
      },
      [
        [200, GOOD],
        [401, { ...BAD, url: '/?deny=1' }],
        [200, { ...BAD, url: '/?id=5' }],
        [400, { ...GOOD, url: '/?id="x"' }],
        [400, { ...GOOD, url: '/?body={}' }],
        [400, { ...post('{'), url: '/?deny=1' }],
      ],
    );
    alike(
      'runs them in the same order',
      (app, { item, shown }) => {
        const names = ['onRequest', 'preParsing', 'preValidation', 'preHandler', 'preSerialization', 'onError'];
        for (const name of names)
          app.addHook(name, async (request) => void (request.raw.trail ??= []).push([name, request.body]));
        app.addHook('onSend', async (request, reply) => {
          void reply.code(200).type('text/plain');
          return request.raw.trail.map(([name]) => name).join();
        });
        app.post('/', { schema: { body: item, response: { 200: shown } } }, echo);
      },
      [
        [200, GOOD],
        [200, BAD],
        [200, post('{')],
      ],
    );
    alike(
      'composes after preSerialization, and before onSend',
      (app, { shown }) => {
        const hooks = {
          preSerialization: async (_request, _reply, row) => ({ ...row, id: 2 }),
          onSend: async (_request, _reply, text) => `[${text}]`,
        };
        app.get('/', { schema: { response: { 200: shown } }, ...hooks }, async () => ROW);
      },
      [
        [200, {}],
        [200, { method: 'HEAD' }],
      ],
    );
    alike(
      'attaches a refusal',
      (app, { item }) =>
        app.post('/', { schema: { body: item }, attachValidation: true }, async ({ body, validationError: error }) => [
          body,
          error?.validationContext,
          error?.validation[0].instancePath,
          error?.code,
        ]),
      [
        [200, GOOD],
        [200, BAD],
        [400, post('{')],
      ],
    );
    alike(
      'answers with the error of onSend',
      (app, { shown }) => {
        app.setErrorHandler(async (error, _request, reply) => reply.code(503).send({ failed: error.message }));
        const onSend = async (_request, reply) =>
          reply.statusCode === 200 ? Promise.reject(new Error('late')) : undefined;
        app.get('/', { schema: { response: { 200: shown } }, onSend }, async () => ROW);
      },
      [[503, {}]],
    );
    alike(
      'lets a handler validate and serialize by itself',
      (app, { item, shown }) =>
        app.post('/', { schema: { body: item, response: { 200: shown } } }, async (request, reply) =>
          [
            !!request.validateInput({ id: 1 }, 'body'),
            !!request.validateInput({}, 'body'),
            reply.serialize(ROW),
            reply.serializeInput(ROW, 200),
          ].join(),
        ),
      [[200, GOOD]],
    );
  });

  describe('errors', () => {
    const THROWN = {
      object: () => ({ statusCode: 403, message: 'no' }),
      error: () => Object.assign(new Error('no'), { statusCode: 409, code: 'TAKEN', password: 'hunter2' }),
      plain: () => new Error('no'),
      text: () => 'no',
    };
    const calls = (...statuses) =>
      Object.keys(THROWN).map((name, index) => [statuses[index], { ...GOOD, url: `/${name}` }]);
    const fail = (request) => {
      throw THROWN[request.params.name]();
    };
    alike(
      'hands on whatever is thrown',
      (app, { item }) => app.post('/:name', { schema: { body: item } }, fail),
      calls(403, 409, 500, 500),
    );
    alike(
      'composes a thrown error',
      (app, { item, failure }) =>
        app.post(
          '/:name',
          { schema: { body: item, response: { '4XX': failure, default: failure } } },
          async (request) => fail(request),
        ),
      calls(403, 409, 500, 500),
    );
    alike(
      "reaches the route's and the scope's handlers",
      (app, { item }) => {
        app.setErrorHandler((error, _request, reply) => reply.code(502).send({ scope: error.message }));
        const errorHandler = (error, _request, reply) =>
          error.code ? Promise.reject(error) : void reply.code(501).send({});
        app.post('/:name', { schema: { body: item }, errorHandler }, fail);
      },
      calls(501, 502, 501, 501),
    );
  });

  describe('responses', () => {
    alike(
      'chooses by status, range and content type',
      (app, { shown }) => {
        const response = {
          200: { content: { [JSON_TYPE]: { schema: shown } } },
          201: {},
          202: { content: { '*/*': { schema: shown } } },
          '2xx': shown,
        };
        app.get('/:status', { schema: { response } }, async (request, reply) =>
          reply.code(request.params.status).send(ROW),
        );
      },
      [200, 201, 202, 203, 204, 404].map((status) => [status, { url: `/${status}` }]),
    );
    alike(
      'sends text, bytes, streams and nothing as they are',
      (app, { shown }) =>
        app.get('/:index', { schema: { response: { 200: shown } } }, (request, reply) => {
          reply.send(['a', Buffer.from('a'), Readable.from(['a']), undefined][request.params.index]);
        }),
      [0, 1, 2, 3].map((index) => [200, { url: `/${index}` }]),
    );
  });

  describe('scopes and parsers', () => {
    alike(
      "leaves other routes to the application's catch-all",
      (app, { item }) => {
        app.addContentTypeParser('*', { parseAs: 'string' }, (_request, text, done) => done(null, { raw: text }));
        app.post('/', echo).post('/checked', { schema: { body: item } }, echo);
      },
      [
        [200, post('a=1', FORM_TYPE)],
        [200, post('{}', 'application/ld+json')],
        [200, { ...GOOD, url: '/checked' }],
        [400, { ...post('<a/>', 'text/xml'), url: '/checked' }],
      ],
    );
    alike(
      'adds no type to other routes',
      (app, { item }) => app.post('/', echo).post('/checked', { schema: { body: item } }, echo),
      [
        [415, post('a=1', FORM_TYPE)],
        [415, post('{}', 'application/ld+json')],
        [200, post('{"a":1,"a":2}')],
        [404, { ...post('a=1', FORM_TYPE), url: '/none' }],
      ],
    );
    alike(
      "collects what a child scope's parsers give",
      (app, { item }) => {
        app.post('/', { schema: { body: item } }, echo);
        const child = async (scope) => {
          scope.addContentTypeParser([JSON_TYPE, 'text/csv'], { parseAs: 'string' }, async (_request, text) => ({
            id: JSON.parse(text),
          }));
          scope.post('/', { schema: { body: item } }, echo);
        };
        app.register(child, { prefix: '/child' });
      },
      [
        [200, GOOD],
        [200, { ...post('5'), url: '/child' }],
        [200, { ...post('5', 'text/csv'), url: '/child/' }],
        [400, { ...post('"x"'), url: '/child/' }],
      ],
    );
    alike(
      'respects that the parsers were removed',
      (app, { item }) => (app.removeAllContentTypeParsers(), app.post('/', { schema: { body: item } }, echo)),
      [[415, GOOD]],
    );
  });

  describe('plugins', () => {
    for (const builder of [undefined, () => ({ statusCode: 429, error: 'Slow down' })]) {
      alike(
        `rate-limit, with ${builder ? 'a plain object' : 'an Error'}`,
        async (app, { item }) => {
          const addHeaders = { 'x-ratelimit-reset': false, 'retry-after': false };
          await app.register(rateLimit, {
            max: 2,
            timeWindow: '1 hour',
            errorResponseBuilder: builder,
            addHeaders,
            addHeadersOnExceeding: addHeaders,
          });
          app.post('/', { schema: { body: item } }, echo);
        },
        [
          [200, GOOD],
          [400, BAD],
          [429, GOOD],
        ],
      );
    }
    const packed = (text) => post(gzipSync(text), JSON_TYPE, { 'content-encoding': 'gzip', 'accept-encoding': 'gzip' });
    alike(
      'compress',
      async (app, { item, shown }) => {
        await app.register(compress, { threshold: 0 });
        app.post('/', { schema: { body: item, response: { 200: shown } }, bodyLimit: 200 }, echo);
      },
      [
        [200, packed('{"id":1}')],
        [400, packed('{}')],
        [413, packed(' '.repeat(2000))],
      ],
    );
    alike(
      'formbody',
      async (app, { ids }) =>
        (await app.register(formbody)).post('/', { schema: { body: ids } }, echo).post('/plain', echo),
      [
        [200, post('ids=1', FORM_TYPE)],
        [200, post('ids=1&ids=2', FORM_TYPE)],
        [400, post('ids=x', FORM_TYPE)],
        [200, { ...post('a=1', FORM_TYPE), url: '/plain' }],
      ],
    );
  });

  it('keeps requests apart while an asynchronous validator waits', async () => {
    const app = await Fastify().register(xjsonPlugin);
    const validatorCompiler = () => async () => (await tick(), true);
    const body = new Collector('object {id integer at {datetime string}}');
    app.post('/:any', { schema: { params: {}, body }, validatorCompiler }, async (request) => `${request.body.id}`);
    const send = (id) =>
      app.inject({
        url: '/a',
        ...(id % 2
          ? post(`id=${id}&at=2020-01-01T00:00:00Z`, FORM_TYPE)
          : post(`{"id":${id},"at":"2020-01-01T00:00:00Z"}`)),
      });
    expect((await Promise.all([1, 2, 3, 4].map(send))).map((answer) => answer.body)).to.deep.equal([
      '1',
      '2',
      '3',
      '4',
    ]);
  });
});
