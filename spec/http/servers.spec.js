import { spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import { sValidator } from '@hono/standard-validator';
import { expect } from 'chai';
import express from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { Collector, Composer, patch } from 'xjson-ts';
import { collectBody, collectQuery, sendComposed } from 'xjson-ts/express';
import { xjsonPlugin } from 'xjson-ts/fastify';
import { collectRequest, toProblem } from 'xjson-ts/http';
import { thrown } from '../support/expect.js';
import { addressOf } from '../support/scratch.js';
import { EXPRESSES, FORM_TYPE, JSON_TYPE, listening, post } from './support.js';

const SCHEMA = 'object {id {integer -big} tags {optional {array string}}}';
const [collector, composer] = [new Collector(SCHEMA), new Composer(SCHEMA)];
const LEAKY = { id: 1, password: 'hunter2' };

async function listeningFastify(app) {
  const address = await app.listen({ host: '127.0.0.1', port: 0 });
  return { send: (path, init) => fetch(address + path, init), close: () => app.close() };
}

function startExpress(framework) {
  const app = framework();
  app.post('/', collectBody(collector), (request, response) => sendComposed(response, composer, request.body));
  app.get('/', collectQuery(collector), (request, response) => sendComposed(response, composer, request.query));
  app.get('/leaky', (request, response) => sendComposed(response, composer, LEAKY, { onError: () => undefined }));
  return listening(app);
}

const SERVERS = {
  ...Object.fromEntries(EXPRESSES.map(([name, framework]) => [name, () => startExpress(framework)])),
  async Fastify() {
    const app = await Fastify({ forceCloseConnections: true }).register(xjsonPlugin);
    const response = { '2xx': composer };
    app.post('/', { schema: { body: collector, response } }, async (request) => request.body);
    app.get('/', { schema: { querystring: collector, response } }, async (request) => request.query);
    app.get('/leaky', { schema: { response } }, async () => LEAKY);
    return listeningFastify(app);
  },
  'a fetch handler': () => ({
    close: () => undefined,
    async send(path, init) {
      try {
        const data =
          path === '/leaky' ? LEAKY : await collectRequest(collector, new Request(`http://localhost${path}`, init));
        return new Response(composer.stringify(data), { headers: { 'content-type': JSON_TYPE } });
      } catch (error) {
        const problem = toProblem(error);
        return new Response(JSON.stringify(problem), {
          status: problem.status,
          headers: { 'content-type': 'application/problem+json' },
        });
      }
    },
  }),
};

for (const [name, start] of Object.entries(SERVERS)) {
  describe(name, () => {
    let server;
    before(async () => (server = await start()));
    after(() => server.close());

    async function answer(init, path = '/') {
      const response = await server.send(path, init);
      expect([response.status, response.headers.get('content-type').split(';')[0]]).to.deep.equal([200, JSON_TYPE]);
      return response.text();
    }
    async function problem(status, init, path = '/') {
      const response = await server.send(path, init);
      const body = await response.json();
      expect(
        [response.status, body.status, response.headers.get('content-type').split(';')[0]],
        body.detail,
      ).to.deep.equal([status, status, 'application/problem+json']);
      return body;
    }

    it('gives a large integer back exact', async () => {
      for (const type of [JSON_TYPE, 'Application/JSON; charset="UTF-8"', 'application/merge-patch+json']) {
        expect(await answer(post('{"id":9007199254740993}', type))).to.equal('{"id":9007199254740993}');
      }
      expect(await answer(post(Buffer.from('{"id":1}', 'utf16le'), `${JSON_TYPE}; charset=utf-16le`))).to.equal(
        '{"id":1}',
      );
    });

    it('coerces queries and forms, and takes one value for an array', async () => {
      expect(await answer({}, '/?id=9007199254740993&tags=a+%C3%A9')).to.equal(
        '{"id":9007199254740993,"tags":["a é"]}',
      );
      expect(await answer(post('id=7&tags=a&tags=b', FORM_TYPE))).to.equal('{"id":7,"tags":["a","b"]}');
      expect((await problem(422, {}, '/?id=1&id=2')).errors[0].pointer).to.equal('#/id');
      await problem(400, {}, '/?id=1&tags=%E9');
    });

    it('answers 400 to broken JSON and repeated keys', async () => {
      expect((await problem(400, post('{"id":\n 1,}'))).errors).to.deep.equal([
        { pointer: '#', detail: 'JSON allows no trailing comma before "}"', code: 'SYNTAX', line: 2, column: 3 },
      ]);
      for (const body of ['{"id":1,"id":2}', '', '['.repeat(20_000)]) await problem(400, post(body));
    });

    it('answers 422 to refused data', async () => {
      expect((await problem(422, post('{"id": "1"}'))).errors).to.deep.equal([
        {
          pointer: '#/id',
          detail: 'expected an integer, got the string "1"',
          code: 'TYPE_MISMATCH',
          line: 1,
          column: 8,
        },
      ]);
      await problem(422, post(undefined, null));
    });

    it('answers 413 past 1 MiB, announced or not', async () => {
      const padded = (length) => '{"id":1}'.padEnd(length);
      expect(await answer(post(padded(2 ** 20)))).to.equal('{"id":1}');
      await problem(413, post(padded(2 ** 20 + 1)));
      await problem(413, post(new Blob([padded(2 ** 20 + 1)]).stream()));
    });

    it('answers 415 to a wrong type, charset or coding', async () => {
      for (const type of ['text/plain', 'application/xml', `${JSON_TYPE}; charset=latin1`, null])
        await problem(415, post(Buffer.from('{"id":1}'), type));
      await problem(
        415,
        post(Uint8Array.of(0x1f, 0x8b, 8), JSON_TYPE, {
          'content-encoding': name.startsWith('Express') ? 'lzma' : 'gzip',
        }),
      );
    });

    it('answers 500, with none of the data, to a response that its composer refuses', async () => {
      expect(JSON.stringify(await problem(500, {}, '/leaky'))).to.not.match(/hunter2|password/);
    });
  });
}

describe('collectBody after another parser', () => {
  it('collects what that gave, but no integer that it may have rounded', async () => {
    const { collectBody: fromCommonJs } = createRequire(import.meta.url)('xjson-ts/express');
    const app = express().use(express.json(), express.urlencoded());
    const server = await listening(
      app.post('/', fromCommonJs(collector), (request, response) => sendComposed(response, composer, request.body)),
    );
    try {
      const responses = await Promise.all(
        [post('{"id":1}'), post('id=2&tags=a', FORM_TYPE), post('{"id":9007199254740993}')].map((init) =>
          server.send('/', init),
        ),
      );
      expect(responses.map(({ status }) => status)).to.deep.equal([200, 200, 422]);
      expect(await responses[1].text()).to.equal('{"id":2,"tags":["a"]}');
    } finally {
      server.close();
    }
  });

  it('wants a collector', () => expect(thrown(() => collectBody(composer)).code).to.equal('BAD_ARGUMENT'));
});

describe('xjsonPlugin', () => {
  it('collects params, and leaves JSON Schema and other routes to Fastify', async () => {
    const app = await Fastify().register(xjsonPlugin);
    const schema = {
      params: new Collector('object {n integer}'),
      body: { type: 'object', required: ['a'] },
      response: { 200: { type: 'object', properties: { n: {} } }, 201: composer },
    };
    app.post('/mixed/:n', { schema }, async (request) => ({ n: request.params.n, hidden: 1 }));
    app.post('/plain', async (request) => request.body);
    app.post('/failing', { schema: { body: collector } }, async () => Promise.reject(new Error('mine')));
    app.setErrorHandler((error, request, reply) => reply.code(error.statusCode ?? 503).send({ own: true }));
    const statusOf = async (url, payload, type = JSON_TYPE) =>
      (await app.inject({ method: 'POST', url, payload, headers: { 'content-type': type } })).statusCode;
    expect((await app.inject({ method: 'POST', url: '/mixed/7', payload: { a: 1 } })).body).to.equal('{"n":7}');
    const calls = [
      ['/mixed/x', '{"a":1}'],
      ['/mixed/7', '{}'],
      ['/plain', '{"a":1}'],
      ['/plain', '{"__proto__":{}}'],
      ['/plain', 'a=1', FORM_TYPE],
      ['/failing', '{"id":1}'],
      ['/none', '{}'],
    ];
    expect(await Promise.all(calls.map((call) => statusOf(...call)))).to.deep.equal([
      422, 400, 200, 400, 415, 503, 404,
    ]);
  });
});

describe('Standard Schema', () => {
  it("works with Hono's validator", async () => {
    const standard = new Collector('object {n {default 1 integer} list {array string}}');
    const app = new Hono().post('/', sValidator('json', standard), (context) =>
      context.json(context.req.valid('json')),
    );
    expect(await (await app.request('/', post('{"list": []}'))).json()).to.deep.equal({ n: 1, list: [] });
    const refused = await app.request('/', post('{"list": [5]}'));
    expect([refused.status, (await refused.json()).error[0].path]).to.deep.equal([400, ['list', 0]]);
  });
});

describe('toProblem', () => {
  it('knows patches, escapes pointers, and hides all else', () => {
    expect(toProblem(thrown(() => patch({ 'a #': 1 }, ['keys', { 'a #': ['delete', 2] }])))).to.nested.include({
      status: 409,
      'errors[0].pointer': '#/a%20%23',
    });
    expect(JSON.stringify(toProblem(new Error('secret'))))
      .to.include('500')
      .and.not.include('secret');
  });
});

describe('the order service', () => {
  it('takes an order and finds it', async () => {
    const child = spawn(process.execPath, ['examples/orders/server.mjs'], { env: { ...process.env, PORT: '0' } });
    try {
      const orders = `${await addressOf(child)}/orders`;
      const placed = await fetch(
        orders,
        post('{"customer": "kim@example.org", "items": [{"sku": "TEA-01", "price": 4.5}], "note": "ring"}'),
      );
      expect([placed.status, await placed.text()].join()).to.match(
        /^201,\{"id":1,.*"quantity":1.*"total":4\.50,"placed":"[^"]+"\}$/,
      );
      expect(await (await fetch(`${orders}?customer=kim@example.org`)).json()).to.have.length(1);
      expect((await fetch(`${orders}?limit=0`)).status).to.equal(422);
    } finally {
      child.kill();
    }
  });
});
