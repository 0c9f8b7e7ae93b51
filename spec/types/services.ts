// Compiled, never run. It is right if it compiles.
import { sValidator } from '@hono/standard-validator';
import express from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { Collector, Composer } from 'xjson-ts';
import { collectBody, collectQuery, sendComposed } from 'xjson-ts/express';
import { xjsonPlugin, type XjsonTypeProvider } from 'xjson-ts/fastify';
import { collectRequest } from 'xjson-ts/http';
import { toJsonSchema } from 'xjson-ts/json-schema';
import { loadSchemas } from 'xjson-ts/node';
import { typeOf } from './same.js';

const order = new Collector(['object', { id: 'integer' }]);
const search = new Collector(['object', { page: ['default', 1, 'integer'] }]);
const receipt = new Composer(['object', { id: 'integer' }]);

express().post('/', collectBody(order), collectQuery(search), (request, response) => {
  typeOf(request.body).is<{ id: number }>();
  typeOf(request.query).is<{ page: number }>();
  sendComposed(response, receipt, request.body);
  // @ts-expect-error: id is a number
  sendComposed(response, receipt, { id: '1' });
});

const app = Fastify().withTypeProvider<XjsonTypeProvider>();
await app.register(xjsonPlugin);
app.post('/', { schema: { body: order, response: { 200: receipt } } }, async (request) => {
  typeOf(request.body).is<{ id: number }>();
  return request.body;
});
// @ts-expect-error: id is a number
app.get('/', { schema: { response: { 200: receipt } } }, async () => ({ id: '1' }));

new Hono().post('/', sValidator('json', order), (context) => context.json(context.req.valid('json').id.toFixed()));

typeOf(await collectRequest(order, new Request('http://localhost'))).is<{ id: number }>();
typeOf((await loadSchemas('schemas')).collector<Date>('a').collect(1)).is<Date>();
[order, receipt].map((each) => toJsonSchema(each));
