import formbody from '@fastify/formbody';
import { expect } from 'chai';
import Fastify from 'fastify';
import { Collector, encode } from 'xjson-ts';
import { collectBody, collectQuery } from 'xjson-ts/express';
import { xjsonPlugin } from 'xjson-ts/fastify';
import { collectRequest, toProblem } from 'xjson-ts/http';
import { EXPRESSES, FORM_TYPE, listening, post } from './support.js';

const nested = {
  deep: new Collector('anyof {integer {array {nest self}}}'),
  ids: new Collector('array integer'),
  tree: new Collector('object {v {optional integer} next {optional {nest self}}}'),
};
const optional = (schema) => `object -discard {a {optional {${schema}}}}`;

/** A schema, and what each query gives: data, or a status. */
const CASES = {
  'a blank is absent for a field that is no string': [
    ['object {age {optional integer} page {default 1 integer} q string}', { 'age=&page=+&q=': { page: 1, q: '' } }],
    ['coerce {object {age {optional integer}}}', { 'age=': {} }],
    ['object {age integer}', { 'age=': 422, 'age=1&other=': 422 }],
    ...['boolean', 'number', 'enum {x y}', 'datetime string', 'array integer', 'nest ids', 'object {n integer}'].map(
      (schema) => [optional(schema), { 'a=': {}, a: {} }],
    ),
    [optional('anyof {integer string}'), { 'a=': { a: '' } }],
    [optional('string -min 1'), { 'a=': 422 }],
    [optional('array integer'), { 'a=&a=2': { a: [2] }, 'a[]=': {} }],
    [optional('array string'), { 'a=&a=x': { a: ['', 'x'] } }],
    [optional('object {n integer}'), { 'a[n]=': {} }],
    ['object {f {object {n {optional integer}}}}', { 'f[n]=': { f: {} } }],
    ['map string integer', { 'a=&b=1': { b: 1 } }],
  ],
  'one value is an array of one': [
    [optional('nest ids'), { 'a=1': { a: [1] } }],
    [optional('anyof {{enum {all}} {array integer}}'), { 'a=all': { a: 'all' }, 'a=5': { a: [5] } }],
    [optional('anyof {{array string} string}'), { 'a=x': { a: ['x'] } }],
    [optional('anyof {{string -max 1} {array string}}'), { 'a=x': { a: 'x' }, 'a=xy': { a: ['xy'] } }],
    ['object {a {nest deep}}', { 'a=1': { a: 1 }, 'a=x': 422 }],
    [optional('array {array integer}'), { 'a=1': { a: [[1]] }, 'a=1&a=2': { a: [[1], [2]] } }],
    [optional('allof {{array integer} {array -max 1 verbatim}}'), { 'a=1&a=2': 422 }],
    [
      'anyof {{object {t {enum {s}} v string}} {object {t {enum {l}} v {array string}}}}',
      { 't=s&v=x': { t: 's', v: 'x' }, 't=l&v=x': { t: 'l', v: ['x'] } },
    ],
  ],
  'brackets work where the schema has an array or an object': [
    [
      optional('array integer'),
      {
        'a[]=1': { a: [1] },
        'a%5B%5D=1&a%5B%5D=2': { a: [1, 2] },
        'a=1&a[]=2': { a: [1, 2] },
        'a[1]=2&a[0]=1': { a: [1, 2] },
        'a[0]=1&a[999999999]=2': { a: [1, 2] },
        'a[x]=1': 422,
      },
    ],
    [
      optional('object -discard {n integer t {optional {nest ids}}}'),
      { 'a[n]=1&a[t][]=2&a[x][y]=3': { a: { n: 1, t: [2] } }, 'a[n]=x': 422, 'a[]=1': 422, 'a=1&a[n]=1': 422 },
    ],
    [
      optional('array {object {k string n integer}}'),
      {
        'a[0][k]=x&a[0][n]=1&a[3][k]=y&a[3][n]=2': {
          a: [
            { k: 'x', n: 1 },
            { k: 'y', n: 2 },
          ],
        },
        'a[][k]=x&a[][n]=1': { a: [{ k: 'x', n: 1 }] },
      },
    ],
    [optional('map string integer'), { 'a[x]=1&a[y]=2': { a: { x: 1, y: 2 } } }],
    [optional('verbatim'), { 'a[x][]=1': { a: { x: ['1'] } } }],
    [optional('integer'), { 'a[]=1': 422, 'a[gt]=1': 422 }],
    ['nest tree', { 'next[next][v]=1': { next: { next: { v: 1 } } } }],
    [
      'object {page[size] integer ids[] {array integer}}',
      { 'page[size]=1&ids[]=2': { 'page[size]': 1, 'ids[]': [2] } },
    ],
  ],
  'a checkbox is its last value': [
    [optional('boolean'), { 'a=0&a=1': { a: true }, 'a=0': { a: false }, 'a=&a=on': { a: true } }],
    [optional('object {c boolean}'), { 'a[c]=0&a[c]=1': { a: { c: true } } }],
    [optional('array boolean'), { 'a=0&a=1': { a: [false, true] } }],
    ...['integer', 'string', 'anyof {boolean integer}'].map((schema) => [optional(schema), { 'a=0&a=1': 422 }]),
  ],
  'a bad escape harms only a field that is used': [
    [
      optional('string'),
      {
        'a=x&utm=100%': { a: 'x' },
        'a=100%25&%zz=%E9': { a: '100%' },
        'a=100%': 400,
        'a=%E9': 400,
        'a=%zz&b=%25zz': 400,
      },
    ],
    [optional('object -discard {n string}'), { 'a[n]=x&a[m]=%': { a: { n: 'x' } }, 'a[n]=%': 400 }],
    [optional('array string'), { 'a=x&a=%': 400 }],
    ...['map string string', 'verbatim', 'object {}'].map((schema) => [schema, { 'a=%E9': 400, '%E9=1': 400 }]),
  ],
};

let collector;

/** Each gives a function from fields to a response. Routes are added as they are needed. */
function expressHost(express, parser, isForm) {
  return async () => {
    const collect = (...args) => (isForm ? collectBody : collectQuery)(collector)(...args);
    const app = express().set('query parser', parser);
    const { send, close } = await listening(
      app.all('/', collect, (request, response) => response.end(encode(isForm ? request.body : request.query))),
    );
    const ask = async (text) => {
      const response = await (isForm ? send('/', post(text, FORM_TYPE)) : send(`/?${text}`));
      return response.ok ? response.json() : (await response.json()).status;
    };
    return { ask, close };
  };
}

function fastifyHost(part, plugin) {
  const apps = new Map();
  async function build() {
    const app = await Fastify().register(xjsonPlugin);
    if (plugin) await app.register(plugin);
    return apps.set(
      collector,
      app.post('/', { schema: { [part]: collector } }, async (request) => encode(request[part])),
    );
  }
  return () => ({
    async ask(text) {
      if (!apps.has(collector)) await build();
      const response = await apps
        .get(collector)
        .inject(part === 'body' ? { url: '/', ...post(text, FORM_TYPE) } : { method: 'POST', url: `/?${text}` });
      return response.statusCode === 200 ? response.json() : response.statusCode;
    },
  });
}

const askFetch = (request) => collectRequest(collector, request).catch((error) => toProblem(error).status);
const askQuery = (text) => askFetch(new Request(`http://localhost/?${text}`));
const askForm = (text) => askFetch(new Request('http://localhost', post(text, FORM_TYPE)));

const HOSTS = {
  'the query of a Request': () => ({ ask: askQuery }),
  'the form of a Request': () => ({ ask: askForm }),
  "Fastify's query": fastifyHost('query'),
  "Fastify's form": fastifyHost('body'),
  '@fastify/formbody': fastifyHost('body', formbody),
  ...Object.fromEntries(
    EXPRESSES.flatMap(([name, express]) => [
      [`${name}'s simple query`, expressHost(express, 'simple')],
      [`${name}'s extended query`, expressHost(express, 'extended')],
      [`${name}'s form`, expressHost(express, 'simple', true)],
    ]),
  ),
};

for (const [host, start] of Object.entries(HOSTS)) {
  describe(`in ${host}`, () => {
    let server;
    before(async () => (server = await start()));
    after(() => server.close?.());

    for (const [rule, cases] of Object.entries(CASES)) {
      // That parser does not keep the text.
      if (host === '@fastify/formbody' && rule.includes('escape')) continue;
      it(rule, async () => {
        for (const [schema, queries] of cases) {
          collector = new Collector(schema, { nested });
          for (const [text, wanted] of Object.entries(queries))
            expect(await server.ask(text), `${schema}: ${text}`).to.deep.equal(wanted);
        }
      });
    }

    it('no field is lost from a long list', async () => {
      collector = new Collector(optional('array integer'));
      const list = (length) => server.ask(Array(length).fill('a=1').join('&'));
      expect((await list(1000)).a).to.have.length(1000);
      const longer = await list(1001);
      expect(host.includes('query') ? longer : longer.a.length).to.equal(host.includes('query') ? 400 : 1001);
    });
  });
}

describe('fields', () => {
  it('are bounded in depth and count', async () => {
    collector = new Collector('nest tree', { nested });
    const deep = (levels) => askForm(`next${'[next]'.repeat(levels)}[v]=1`);
    expect([typeof (await deep(30)), await deep(31), await deep(100_000)]).to.deep.equal(['object', 400, 400]);
    expect(await askForm('v=&'.repeat(10_001))).to.equal(413);
  });

  it('follow a nested name that comes to mean another schema', async () => {
    let list = new Collector('integer');
    collector = new Collector('object {a {nest list}}', { nested: { list: () => list } });
    expect(await askQuery('a=1')).to.deep.equal({ a: 1 });
    list = nested.ids;
    expect(await askQuery('a=1')).to.deep.equal({ a: [1] });
  });

  it('reach no prototype', async () => {
    collector = new Collector(optional('verbatim'));
    expect([await askQuery('a[__proto__][x]=1'), await askQuery('a[b][__proto__]=1')]).to.deep.equal([400, 400]);
    expect(await askQuery('__proto__[x]=1&constructor[prototype][x]=1')).to.deep.equal({});
    expect({}.x).to.equal(undefined);
  });

  it('keep their brackets where the schema has no use for them', async () => {
    for (const schema of ['map string string', 'verbatim']) {
      collector = new Collector(schema);
      expect(await askQuery('a[b]=1&c[=2')).to.deep.equal({ 'a[b]': '1', 'c[': '2' });
    }
  });

  it('make rows of columns only if these are of one length', async () => {
    collector = new Collector(optional('array {object {k string n {optional integer}}}'));
    expect(await askQuery('a[][k]=x&a[][n]=&a[][k]=y&a[][n]=2')).to.deep.equal({ a: [{ k: 'x' }, { k: 'y', n: 2 }] });
    expect(await askQuery('a[][k]=x&a[][k]=y&a[][n]=2')).to.equal(422);
  });
});
