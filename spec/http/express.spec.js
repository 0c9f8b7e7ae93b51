import { once } from 'node:events';
import { createServer, request as httpRequest } from 'node:http';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { Collector, Composer, encode, ValidationError } from 'xjson-ts';
import { collectBody, collectHeaders, collectParams, collectQuery, sendComposed } from 'xjson-ts/express';
import { thrown } from '../support/expect.js';
import { until } from '../support/scratch.js';
import { EXPRESSES, FORM_TYPE, JSON_TYPE, post, useServers } from './support.js';

const item = new Collector('object {id {integer -big}}');
const shown = new Composer('object {id {integer -big} note {optional string}}');
const BIG = '{"id":9007199254740993}';
const echo = (part) => (request, response) => response.end(encode(request[part] ?? 'none', { tabulator: '' }));

for (const [name, express] of EXPRESSES) {
  describe(`the middleware, in ${name}`, () => {
    const listening = useServers();

    /** `ask` gives the body of a success, and else the status. */
    async function serve(build) {
      const errors = [];
      const app = express();
      build(app);
      // eslint-disable-next-line no-unused-vars -- Express knows an error handler by its four parameters.
      app.use((error, _request, response, _next) => (errors.push(error), response.status(error.status ?? 500).end()));
      const server = await listening(app);
      const ask = async (init, path = '/') => {
        const response = await server.send(path, init);
        const text = await response.text();
        return response.ok ? text : response.status;
      };
      return { ...server, errors, ask };
    }
    const serveBody = (...before) => serve((app) => app.all('/', ...before, echo('body')));

    it('collects params', async () => {
      const { ask } = await serve((app) => app.get('/:id', collectParams(item), echo('params')));
      expect([await ask({}, '/9007199254740993'), await ask({}, '/x')]).to.deep.equal([BIG, 422]);
    });

    it('collects headers in any case, and keeps the others', async () => {
      const headers = new Collector(
        'object {X-Count integer x-tags {default {} {array string}} x-age {optional integer}}',
      );
      const { ask } = await serve((app) =>
        app.post('/', collectHeaders(headers), collectBody(item), (request, response) =>
          response.json([
            request.headers['X-Count'],
            request.get('x-tags'),
            typeof request.get('x-age'),
            String(request.body.id),
          ]),
        ),
      );
      expect(await ask(post('{"id":1}', JSON_TYPE, { 'x-count': '2', 'x-tags': 'a, b', 'x-age': '' }))).to.equal(
        '[2,["a","b"],"undefined","1"]',
      );
      expect(await ask(post('{"id":1}'))).to.equal(422);
    });

    it("uses the application's query parser, or ours if it has none", async () => {
      const ids = new Collector('object {ids {array integer}}');
      for (const [parser, query] of [
        [(text) => ({ ids: text.split(',') }), '1,2'],
        [false, 'ids=1&ids=2'],
      ]) {
        const { ask } = await serve((app) =>
          app.set('query parser', parser).get('/', collectQuery(ids), echo('query')),
        );
        expect(await ask({}, `/?${query}`)).to.equal('{"ids":[1,2]}');
      }
    });

    it('gives each of two query collectors the whole query', async () => {
      const [first, second] = ['a', 'b'].map((key) => collectQuery(new Collector(`object -discard {${key} integer}`)));
      const { ask } = await serve((app) => app.use(first).get('/', second, echo('query')));
      expect(await ask({}, '/?a=1&b=2')).to.equal('{"b":2}');
    });

    it("hands refusals on under errors: 'throw'", async () => {
      const options = { errors: 'throw' };
      const { ask, errors } = await serve((app) => {
        app.post('/', collectBody(item, { ...options, limit: 9 }));
        [collectQuery, collectParams, collectHeaders].forEach((collect, index) =>
          app.get(`/${index}`, collect(item, options)),
        );
      });
      for (const body of ['{}', '{', ' '.repeat(10)]) await ask(post(body));
      for (const path of ['/0', '/1', '/2']) await ask({}, path);
      expect(errors.map(({ statusCode }) => statusCode)).to.deep.equal([422, 400, 413, 422, 422, 422]);
      expect(errors[0]).to.be.instanceOf(ValidationError);
      expect(thrown(() => collectQuery(item, { error: 'throw' })).code).to.equal('UNKNOWN_OPTION');
    });

    it('is passed over by the parsers after it', async () => {
      const optional = collectBody(new Collector('optional {object {id {integer -big}}}'));
      const { ask } = await serveBody(optional, express.json(), express.urlencoded({ extended: true }));
      expect([await ask(post(BIG)), await ask(post('id=1', FORM_TYPE))]).to.deep.equal([BIG, '{"id":1}']);
      expect(await ask({ ...post(''), method: 'DELETE' })).to.equal('"none"');
    });

    it('parses what express.text() or express.raw() has read', async () => {
      for (const parser of [express.text, express.raw]) {
        const { ask } = await serveBody(parser({ type: '*/*' }), collectBody(item));
        const packed = post(gzipSync(BIG), JSON_TYPE, { 'content-encoding': 'gzip' });
        for (const init of [
          post(BIG),
          post(`\ufeff${BIG}`),
          post(new Blob([BIG]).stream()),
          packed,
          post('id=9007199254740993', FORM_TYPE),
        ]) {
          expect(await ask(init)).to.equal(BIG);
        }
        expect([await ask(post('{')), await ask(post('')), await ask(post(BIG, 'text/plain'))]).to.deep.equal([
          400, 400, 415,
        ]);
      }
    });

    it('does not parse a string twice', async () => {
      for (const parser of [express.json({ strict: false }), express.text({ type: '*/*' })]) {
        const { ask } = await serveBody(parser, collectBody(new Collector('anyof {string integer}')));
        expect([await ask(post('"12"')), await ask(post('12'))]).to.deep.equal(['"12"', '12']);
      }
    });

    it('does not take a drained stream for no body', async () => {
      const drain = (request, _response, next) => request.on('end', next).resume();
      const optional = collectBody(new Collector('optional {object {id {optional integer}}}'));
      const { ask, errors } = await serveBody(express.urlencoded({ extended: false }), drain, optional);
      expect([await ask(post('{"id":"x"}')), await ask(post(undefined, null))]).to.deep.equal([500, '"none"']);
      expect(errors[0].message).to.include('has read');
    });

    it('takes a DELETE with a content type and no body', async () => {
      for (const before of [[], [express.json()]]) {
        const { ask, port } = await serveBody(...before, collectBody(new Collector('optional {array integer}')));
        for (const type of [JSON_TYPE, 'text/plain'])
          expect(await ask({ ...post(undefined, type), method: 'DELETE' })).to.equal('"none"');
        expect(await ask({ ...post('[1]'), method: 'DELETE' })).to.equal('[1]');
        const headers = { 'content-type': JSON_TYPE, 'content-length': 0 };
        const [response] = await once(
          httpRequest({ host: '127.0.0.1', port, method: 'DELETE', headers }).end(),
          'response',
        );
        expect(response.resume().statusCode).to.equal(200);
      }
    });

    it('reports an aborted request as a 400', async () => {
      let hasArrived = false;
      const { port, errors } = await serveBody(
        (_request, _response, next) => ((hasArrived = true), next()),
        collectBody(item),
      );
      const headers = { 'content-type': JSON_TYPE, 'content-length': 20 };
      const request = httpRequest({ host: '127.0.0.1', port, method: 'POST', headers }).on('error', () => undefined);
      request.write('{');
      await until(() => hasArrived);
      request.destroy();
      await until(() => errors.length > 0);
      expect(errors[0]).to.include({ status: 400, code: 'ECONNABORTED' });
    });

    it('unpacks a body, with the limit on the unpacked size', async () => {
      const { ask } = await serveBody(collectBody(item, { limit: BIG.length }));
      for (const [coding, pack] of Object.entries({ GZIP: gzipSync, deflate: deflateSync, br: brotliCompressSync })) {
        const send = (bytes) => ask(post(bytes, JSON_TYPE, { 'content-encoding': coding }));
        const bodies = [pack(BIG), pack(`${BIG} `), pack(' '.repeat(100_000)), pack(BIG).subarray(0, 9)];
        expect(await Promise.all(bodies.map(send)), coding).to.deep.equal([BIG, 413, 413, 400]);
      }
    });

    it('sends as res.json does', async () => {
      const data = { id: 1, note: '<é>' };
      const { send } = await serve((app) =>
        app.set('json escape', true).all('/:way/:status', ({ params }, response) => {
          response.status(Number(params.status));
          if (params.way === 'ours') sendComposed(response, shown, data);
          else response.json(data);
        }),
      );
      const seen = async (path, init) => {
        const response = await send(path, init);
        return [response.status, [...response.headers].filter(([key]) => key !== 'date'), await response.text()];
      };
      const etag = (await send('/theirs/200')).headers.get('etag');
      const cached = { headers: { 'if-none-match': etag, 'cache-control': 'max-age=0' } };
      for (const [status, init] of [[200], [204], [200, { method: 'HEAD' }], [200, cached]]) {
        expect(await seen(`/ours/${status}`, init)).to.deep.equal(await seen(`/theirs/${status}`, init));
      }
      expect((await send('/ours/200', cached)).status).to.equal(304);
    });

    it("drops the route's cache headers from a 500", async () => {
      const set = {
        'cache-control': 'public, max-age=60',
        etag: '"a"',
        expires: '0',
        'last-modified': '0',
        'x-trace': '1',
      };
      const { send } = await serve((app) =>
        app.get('/', (_request, response) => sendComposed(response.set(set), shown, {}, { onError: () => undefined })),
      );
      const { status, headers } = await send('/');
      expect([status, Object.keys(set).filter((key) => headers.has(key))]).to.deep.equal([500, ['x-trace']]);
    });
  });
}

describe('sendComposed', () => {
  const listening = useServers();

  it("serves Node's own response", async () => {
    const { send } = await listening(createServer((_request, response) => sendComposed(response, shown, { id: 1 })));
    expect(await (await send('/')).json()).to.deep.equal({ id: 1 });
  });
});
