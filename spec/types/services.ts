// Compiled, never run. It is right if it compiles.
import swagger from '@fastify/swagger';
import { sValidator } from '@hono/standard-validator';
import { initTRPC } from '@trpc/server';
import express from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { Collector, Composer } from 'xjson-ts';
import { collectBody, collectHeaders, collectParams, collectQuery, sendComposed } from 'xjson-ts/express';
import { swaggerOptions, xjsonPlugin, type XjsonTypeProvider } from 'xjson-ts/fastify';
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

express().get('/:id', collectParams(order), collectHeaders(search, { errors: 'throw' }), (request) => {
  typeOf(request.params).is<{ id: number }>();
});
// @ts-expect-error: there is no such way
collectBody(order, { errors: 'ignore' });

const app = Fastify().withTypeProvider<XjsonTypeProvider>();
await app.register(xjsonPlugin);
await app.register(xjsonPlugin, { errors: 'throw' });
await app.register(swagger, { openapi: { openapi: '3.1.0' }, ...swaggerOptions });
await app.register(swagger, { transform: (route) => swaggerOptions.transform({ ...route, url: `/v1${route.url}` }) });
const content = { 'application/json': { schema: order } };
app.put('/:id', { schema: { params: order, headers: search, body: { content } } }, async (request) => {
  typeOf(request.params).is<{ id: number }>();
  typeOf(request.headers.page).is<number>();
  typeOf(request.body).is<{ id: number }>();
});
app.post('/', { schema: { body: order, response: { 200: receipt } } }, async (request) => {
  typeOf(request.body).is<{ id: number }>();
  return request.body;
});
// @ts-expect-error: id is a number
app.get('/', { schema: { response: { 200: receipt } } }, async () => ({ id: '1' }));

new Hono().post('/', sValidator('json', order), (context) => context.json(context.req.valid('json').id.toFixed()));

new Hono().post('/', async (context) => context.json((await collectRequest(order, context.req)).id.toFixed()));

const trpc = initTRPC.create();
const router = trpc.router({ find: trpc.procedure.input(search).query(({ input }) => input) });
typeOf(await router.createCaller({}).find({})).is<{ page: number }>();

typeOf(await collectRequest(order, new Request('http://localhost'))).is<{ id: number }>();
typeOf((await loadSchemas('schemas')).collector<Date>('a').collect(1)).is<Date>();
[order, receipt].map((each) => toJsonSchema(each));
