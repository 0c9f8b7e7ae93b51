import type { IncomingHttpHeaders, ServerResponse } from 'node:http';
import type { Request, RequestHandler, Response } from 'express';
import { expectShaper } from '../../engine/access.js';
import type { Collector, Composer } from '../../engine/classes.js';
import { checkOptions, isCount } from '../../errors/options.js';
import { unicodeEscape } from '../../errors/wording.js';
import { type BodyOptions, DEFAULT_LIMIT } from '../request.js';
import { collectFields, collectHeadersOf, collectQueryOf } from '../fields/collect.js';
import {
  type Problem,
  PROBLEM_TYPE,
  REFUSAL_RULES,
  type RefusalOptions,
  SUCCESS_HEADERS,
  toProblem,
} from '../problem.js';
import { collectBodyOf } from './body.js';

export type { RefusalOptions };

// Express infers a route's types from all its handlers, and only `any` leaves that to the others.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Open = any;

/** What each collected query was collected from, so that a router's collector does not hide fields from a route's. */
const parsedQueries = new WeakMap<Request, { parsed: unknown; collected: unknown }>();

function end(response: ServerResponse, text: string): void {
  response.setHeader('content-length', Buffer.byteLength(text));
  response.end(text);
}

function sendProblem(response: ServerResponse, problem: Problem): void {
  response.statusCode = problem.status;
  end(response.setHeader('content-type', PROBLEM_TYPE), JSON.stringify(problem));
}

/** Answers a refusal or hands it on, and leaves the server's own faults to Express. */
function middleware(
  collector: unknown,
  options: RefusalOptions | undefined,
  prepare: (request: Request) => unknown,
): RequestHandler<Open, Open, Open, Open> {
  expectShaper(collector, 'collect');
  const { errors } = checkOptions(options, REFUSAL_RULES);
  return async (request, response, next) => {
    try {
      await prepare(request);
    } catch (error) {
      request.resume();
      const problem = toProblem(error);
      const { status } = problem;
      if (status === 500) return next(error);
      if (errors !== 'throw') return sendProblem(response, problem);
      return next(Object.assign(error as Error, { status, statusCode: status, expose: true }));
    }
    next();
  };
}

/** Express 5 has a getter for `query`, and Node for `headers`. */
function replace(request: Request, part: 'query' | 'headers', value: unknown): void {
  Object.defineProperty(request, part, { value, writable: true, enumerable: true, configurable: true });
}

/** Reads a JSON or form body, and puts the collected data into `req.body`. */
export function collectBody<Data>(
  collector: Collector<Data>,
  options?: BodyOptions & RefusalOptions,
): RequestHandler<Open, Open, Data, Open> {
  const { limit = DEFAULT_LIMIT, errors } = checkOptions(options, { limit: isCount, ...REFUSAL_RULES });
  return middleware(collector, { errors }, async (request) => {
    request.body = await collectBodyOf(collector, request, limit);
  });
}

/** Collects what the application's query parser gave, and puts the data into `req.query`. */
export function collectQuery<Data>(
  collector: Collector<Data>,
  options?: RefusalOptions,
): RequestHandler<Open, Open, Open, Data> {
  return middleware(collector, options, (request) => {
    const query: unknown = request.app?.get('query parser') === false ? undefined : request.query;
    const earlier = parsedQueries.get(request);
    const parsed = earlier && earlier.collected === query ? earlier.parsed : query;
    const collected = collectQueryOf(collector, request.url, parsed);
    parsedQueries.set(request, { parsed, collected });
    replace(request, 'query', collected);
  });
}

/** Collects the path parameters, and puts the data into `req.params` for the rest of the route. */
export function collectParams<Data>(
  collector: Collector<Data>,
  options?: RefusalOptions,
): RequestHandler<Data, Open, Open, Open> {
  return middleware(collector, options, (request) => {
    request.params = collectFields(collector, request.params) as Request['params'];
  });
}

/** Collects the headers that the schema lists, in any case, and lays the data over `req.headers`. */
export function collectHeaders(collector: Collector, options?: RefusalOptions): RequestHandler<Open, Open, Open, Open> {
  return middleware(collector, options, (request) => {
    const { headers } = request;
    replace(request, 'headers', { ...headers, ...(collectHeadersOf(collector, headers) as IncomingHttpHeaders) });
  });
}

/** Sends composed data as `res.json` would. If the composer refuses, the caller gets a 500 without the data, and `onError` gets the error. */
export function sendComposed<Input>(
  response: ServerResponse,
  composer: Composer<unknown, unknown, Input>,
  data: NoInfer<Input>,
  { onError = console.error }: { onError?: (error: unknown) => void } = {},
): void {
  let text: string | undefined;
  try {
    text = composer.stringify(data);
  } catch (error) {
    for (const name of SUCCESS_HEADERS) response.removeHeader(name);
    sendProblem(response, toProblem(undefined));
    return onError(error);
  }
  if (text === undefined) return void response.end();
  if (!response.hasHeader('content-type')) response.setHeader('content-type', 'application/json; charset=utf-8');
  const { app, send } = response as Partial<Response>;
  if (!send) return end(response, text);
  send.call(response, app?.get('json escape') ? text.replace(/[<>&]/g, unicodeEscape) : text);
}
