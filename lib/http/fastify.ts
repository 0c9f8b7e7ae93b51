import type {
  FastifyInstance,
  FastifyPluginCallback,
  FastifyReply,
  FastifyRequest,
  FastifyTypeProvider,
  RouteOptions,
} from 'fastify';
import { isShaper, expectShaper } from '../engine/access.js';
import { PROBLEM_TYPE, toProblem } from './problem.js';
import {
  announcesBody,
  bodyKind,
  checkBodyHeaders,
  collectFields,
  collectParsed,
  collectQueryOf,
  collectRaw,
  unsupported,
} from './request.js';
import type { Composer } from '../engine/classes.js';
import { tooLong } from '../json/bytes.js';
import type { Infer } from '../types/infer.js';

/** For `app.withTypeProvider()`: types a route's handler by its collectors and composers. */
export interface XjsonTypeProvider extends FastifyTypeProvider {
  readonly validator: Infer<this['schema']>;
  readonly serializer: this['schema'] extends { stringify(data: infer Input): string } ? Input : unknown;
}

const BODY_COLLECTOR = Symbol('body collector');
const BODY_OUTCOME = Symbol('body outcome');
const OTHER_TYPES = /^application\/(?:[^;]+\+json|x-www-form-urlencoded)(?:;|$)/;

/** `true` once the parser has collected the body, or else what it threw. */
type Parsed = FastifyRequest & { [BODY_OUTCOME]?: true | { error: unknown } | null };
type Table = Record<string, unknown>;

const withFirst = <Hook>(hook: Hook, others: Hook | Hook[] | undefined): Hook[] =>
  [hook, ...[others ?? []].flat()] as Hook[];

function sendProblem(reply: FastifyReply, error: unknown): void {
  const problem = toProblem(error);
  if (problem.status === 500) reply.log.error({ err: error }, 'a schema could not be applied');
  void reply.code(problem.status).type(PROBLEM_TYPE).send(JSON.stringify(problem));
}

/** A parser cannot answer without closing the connection, so it leaves its error for the route's hook. */
function collectInParser(request: Parsed, collector: unknown, body: Buffer): unknown {
  try {
    const { headers } = request;
    const kind = bodyKind(headers['content-type']);
    const data = collectRaw(collector, kind, body);
    request[BODY_OUTCOME] = true;
    return data;
  } catch (error) {
    return void (request[BODY_OUTCOME] = { error });
  }
}

/** Routes without a body collector keep what Fastify does by itself. */
function addParsers(app: FastifyInstance): void {
  const { onProtoPoisoning = 'error', onConstructorPoisoning = 'error' } = app.initialConfig;
  const parseAsUsual = app.getDefaultJsonParser(onProtoPoisoning, onConstructorPoisoning);
  const collectorOf = (request: FastifyRequest): unknown =>
    (request.routeOptions.config as { [BODY_COLLECTOR]?: unknown } | undefined)?.[BODY_COLLECTOR];

  app.addContentTypeParser<Buffer>(OTHER_TYPES, { parseAs: 'buffer' }, (request, body, done) => {
    const collector = collectorOf(request);
    if (collector || request.is404) return done(null, collector && collectInParser(request, collector, body));
    done(
      Object.assign(new Error('Unsupported Media Type'), { statusCode: 415, code: 'FST_ERR_CTP_INVALID_MEDIA_TYPE' }),
    );
  });
  try {
    app.addContentTypeParser<Buffer>('application/json', { parseAs: 'buffer' }, (request, body, done) => {
      const collector = collectorOf(request);
      if (collector) done(null, collectInParser(request, collector, body));
      else void parseAsUsual(request, body.toString(), done);
    });
  } catch (error) {
    // The application has a JSON parser of its own, whose result is then collected.
    if ((error as { code?: string }).code !== 'FST_ERR_CTP_ALREADY_PRESENT') throw error;
  }
}

function collectedBody(request: Parsed, collector: unknown): unknown {
  const outcome = request[BODY_OUTCOME];
  if (outcome === true) return request.body;
  const kind = announcesBody(request.headers) ? bodyKind(request.headers['content-type']) : 'json';
  if (!outcome) return collectParsed(collector, kind, request.body);
  // A hook may have unpacked the body. If it then cannot be read, the compression is the likelier cause.
  if (toProblem(outcome.error).status === 400)
    checkBodyHeaders((name) => request.headers[name] as string | undefined, Infinity);
  throw outcome.error;
}

/** Fastify refuses some bodies before any parser sees them. */
function answerEarlyRefusals(route: RouteOptions): void {
  const { errorHandler } = route;
  route.errorHandler = function (error, request, reply) {
    if (error.code === 'FST_ERR_CTP_BODY_TOO_LARGE') return sendProblem(reply, tooLong(request.routeOptions.bodyLimit));
    if (error.code === 'FST_ERR_CTP_INVALID_MEDIA_TYPE') {
      return sendProblem(
        reply,
        unsupported('expected the content type application/json or application/x-www-form-urlencoded'),
      );
    }
    if (!errorHandler) throw error;
    return errorHandler.call(this, error, request, reply);
  };
}

function collectParts(route: RouteOptions, schema: Table): void {
  const [body, querystring, alias, params] = ['body', 'querystring', 'query', 'params'].map((part) => {
    const collector = schema[part];
    if (!isShaper(collector)) return undefined;
    expectShaper(collector, 'collect');
    Reflect.deleteProperty(schema, part);
    return collector;
  });
  const query = querystring ?? alias;
  if (!body && !query && !params) return;
  if (body) {
    route.config = { ...route.config, [BODY_COLLECTOR]: body } as RouteOptions['config'];
    answerEarlyRefusals(route);
  }
  route.preValidation = withFirst((request: FastifyRequest, reply: FastifyReply, done: () => void) => {
    try {
      if (params) request.params = collectFields(params, request.params);
      if (body) request.body = collectedBody(request, body);
      if (query) request.query = collectQueryOf(query, request.url);
    } catch (error) {
      return sendProblem(reply, error);
    }
    done();
  }, route.preValidation as never);
}

function composeResponses(route: RouteOptions, schema: Table): void {
  const responses = Object.entries((schema.response ?? {}) as Table);
  if (!responses.some(([, each]) => isShaper(each) && (expectShaper(each, 'compose'), true))) return;
  schema.response = Object.fromEntries(responses.filter(([, each]) => !isShaper(each)));
  const byStatus = new Map(responses.map(([status, each]) => [status.toLowerCase(), each]));

  const compose = (
    _request: FastifyRequest,
    reply: FastifyReply,
    payload: unknown,
    done: (error: null, payload: unknown) => void,
  ): void => {
    const status = String(reply.statusCode);
    const composer = byStatus.get(status) ?? byStatus.get(`${status[0]}xx`) ?? byStatus.get('default');
    if (!isShaper(composer)) return done(null, payload);
    let text: string;
    try {
      text = (composer as Composer).stringify(payload);
    } catch (error) {
      reply.log.error({ err: error }, 'a response does not fit its composer');
      void reply.code(500).type(PROBLEM_TYPE);
      text = JSON.stringify(toProblem(undefined));
    }
    void reply.serializer(() => text);
    done(null, payload);
  };
  route.preSerialization = [route.preSerialization ?? [], compose].flat() as never;
}

const plugin: FastifyPluginCallback = (app, _options, done) => {
  if (app.hasRequestDecorator(BODY_OUTCOME)) return done();
  app.decorateRequest(BODY_OUTCOME, null);
  addParsers(app);
  app.addHook('onRoute', (route) => {
    if (!route.schema) return;
    // Fastify gets the parts that are JSON Schema, and the application's own object stays as it is.
    const schema: Table = (route.schema = { ...route.schema });
    collectParts(route, schema);
    composeResponses(route, schema);
  });
  done();
};

/** Lets a route's `schema.body`, `querystring`, `params` and `response` be collectors and composers. */
export const xjsonPlugin: FastifyPluginCallback = Object.assign(plugin, {
  [Symbol.for('skip-override')]: true,
  [Symbol.for('fastify.display-name')]: 'xjson-ts',
});
