import { readFileSync } from 'node:fs';
import { initTRPC } from '@trpc/server';
import { fetchRequestHandler } from '@trpc/server/adapters/fetch';
import { expect } from 'chai';
import { transformSync } from 'esbuild';
import { Hono } from 'hono';
import { bearerAuth } from 'hono/bearer-auth';
import { Collector, Composer } from 'xjson-ts';
import { collectRequest, toProblem } from 'xjson-ts/http';
import { FORM_TYPE, post, rejection, useServers } from './support.js';

const ORDER = 'object -discard {id integer sku string}';
const GIVEN = {
  newOrder: new Collector('object {sku string}'),
  search: new Collector('object {sku string}'),
  byId: new Collector('object {id integer}'),
  order: new Composer(ORDER),
  orders: new Composer(`array {${ORDER}}`),
  save: (order) => ({ ...order, id: 1, cost: 2 }),
  find: (search) => [GIVEN.save(search)],
  load: (id) => ({ id, sku: 'tea', cost: 2 }),
};
const TEA = { id: 1, sku: 'tea' };

/** Runs the first block under a heading of the manual, and gives its `app`. */
function recipe(heading, modules = {}) {
  const [, section] = readFileSync('docs/services.md', 'utf8').split(`# ${heading}\n`);
  const script = transformSync(/```ts\n(.*?)```/s.exec(section)[1], { loader: 'ts' })
    .code.replace(/^import (\w+) from/gm, 'import { default: $1 } from')
    .replace(/^import (\{[^}]*\}) from (".*");/gm, 'const $1 = await importing($2);');
  const run = new Function('importing', ...Object.keys(GIVEN), `return (async () => {${script}; return { app }})()`);
  return run((name) => import(modules[name] ?? name), ...Object.values(GIVEN));
}

describe("the manual's recipe", () => {
  const listening = useServers();

  async function takesOrders(send) {
    const placed = await send('/orders', post('{"sku":"tea"}'));
    expect([placed.status, await placed.json()]).to.deep.equal([201, TEA]);
    expect(await (await send('/orders?sku=tea')).json()).to.deep.equal([TEA]);
    expect(await (await send('/orders', post('{}'))).json()).to.include({ status: 422 });
  }

  for (const express of ['express4', 'express']) {
    it(`for Express works with ${express}`, async () => {
      const { send } = await listening((await recipe('Express', { express })).app);
      await takesOrders(send);
      expect(await (await send('/orders/1')).json()).to.deep.equal(TEA);
    });
  }

  it('for Fastify works', async () => {
    const { app } = await recipe('Fastify');
    await takesOrders(async (url, init) => {
      const { body, statusCode: status } = await app.inject({ url, ...init });
      return new Response(body, { status });
    });
    expect((await app.inject('/orders/1')).json()).to.deep.equal(TEA);
  });

  it('for OpenAPI works', async () => {
    const { paths } = (await (await recipe('OpenAPI')).app.inject('/openapi.json')).json();
    expect(paths['/orders'].post.requestBody.content['application/json'].schema.required).to.deep.equal(['sku']);
  });

  it('for Hono works, and keeps a 401', async () => {
    const { app } = await recipe('fetch Requests and Hono');
    app.get('/private', bearerAuth({ token: 'right' }));
    await takesOrders(app.request);
    const { status, headers } = await app.request('/private');
    expect([status, headers.has('www-authenticate')]).to.deep.equal([401, true]);
  });

  it('for tRPC works', async () => {
    const { app: router } = await recipe('tRPC');
    const send = (body) =>
      fetchRequestHandler({ endpoint: '', router, req: new Request('http://localhost/place', post(body)) });
    expect((await (await send('{"sku":"tea"}')).json()).result.data).to.deep.equal(TEA);
    expect((await send('{}')).status).to.equal(400);
  });
});

describe('collectRequest', () => {
  const { byId } = GIVEN;
  const answering = (app) => app.onError((error, c) => c.text('', toProblem(error).status));

  it('reads the body that a middleware of Hono has read, and leaves it for the next', async () => {
    for (const [read, init] of [
      ...['text', 'json', 'arrayBuffer', 'blob'].map((way) => [way, post('{"id":1}')]),
      ...['formData', 'parseBody'].map((way) => [way, post('id=1', FORM_TYPE)]),
    ]) {
      const app = answering(new Hono());
      app.post('/before', async (c) => (await c.req[read](), c.json(await collectRequest(byId, c.req))));
      app.post('/after', async (c) => c.json([await collectRequest(byId, c.req), await c.req[read]()][0]));
      app.post('/short', async (c) => (await c.req[read](), c.json(await collectRequest(byId, c.req, { limit: 3 }))));
      for (const path of ['/before', '/after'])
        expect(await (await app.request(path, init)).text(), read + path).to.equal('{"id":1}');
      expect((await app.request('/short', init)).status).to.equal(413);
    }
  });

  it('says what to do about a body that is gone', async () => {
    const request = new Request('http://localhost', post('{"id":1}'));
    await request.text();
    const error = await rejection(collectRequest(byId, request));
    expect([error.message, toProblem(error).status].join()).to.match(/already been read.*clone\(\),500/);
  });

  it('takes a DELETE with a content type and no body', async () => {
    const request = new Request('http://localhost', { ...post(), method: 'DELETE' });
    expect(await collectRequest(new Collector('default 1 integer'), request)).to.equal(1);
  });

  it("has a toProblem that keeps the status of Hono's exceptions", async () => {
    expect((await answering(new Hono().use(bearerAuth({ token: 'right' }))).request('/')).status).to.equal(401);
  });
});

describe('Standard JSON Schema', () => {
  it('describes both sides, as the MCP SDK asks for them', () => {
    const { input, output } = new Collector('object {n {default 1 integer}}')['~standard'].jsonSchema;
    const target = { target: 'draft-2020-12' };
    expect([input(target).required, output(target).required, output(target).type]).to.deep.equal([
      undefined,
      ['n'],
      'object',
    ]);
  });
});

describe('tRPC', () => {
  const t = initTRPC.create();
  const caller = (schema) =>
    t.router({ echo: t.procedure.input(new Collector(schema)).query(({ input }) => input) }).createCaller({});

  it('collects any kind of input', async () => {
    expect(await caller('object {n {default 1 integer}}').echo({})).to.deep.equal({ n: 1 });
    for (const [schema, input] of [
      ['string', 'word'],
      ['string', '123'],
      ['string', '"a"'],
      ['integer', 5],
      ['array boolean', [true]],
      ['optional integer', undefined],
    ]) {
      expect(await caller(schema).echo(input)).to.deep.equal(input);
    }
  });

  it('refuses with the issues', async () => {
    const error = await rejection(caller('object {n integer}').echo({ n: true }));
    expect([error.code, error.cause.issues[0].path]).to.deep.equal(['BAD_REQUEST', '/n']);
  });
});
