import type { ServerResponse } from 'node:http';
import type { Request, RequestHandler } from 'express';
import { expectShaper } from '../engine/access.js';
import { PROBLEM_TYPE, toProblem } from './problem.js';
import {
  announcesBody,
  bodyKind,
  type BodyOptions,
  checkBodyHeaders,
  collectParsed,
  collectQueryOf,
  collectRaw,
  limitOf,
  readChunks,
} from './request.js';
import type { Collector, Composer } from '../engine/classes.js';
import { isBytes } from '../json/bytes.js';

// Express infers a route's types from all its handlers, and only `any` leaves that to the others.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Open = any;

function send(response: ServerResponse, type: string, text: string): void {
  if (type === PROBLEM_TYPE || !response.hasHeader('content-type')) response.setHeader('content-type', type);
  response.setHeader('content-length', Buffer.byteLength(text));
  response.end(text);
}

function sendProblem(response: ServerResponse, error: unknown): void {
  const problem = toProblem(error);
  response.statusCode = problem.status;
  send(response, PROBLEM_TYPE, JSON.stringify(problem));
}

/** Answers a refusal, and leaves the server's own faults to Express. */
function guarded(prepare: (request: Request) => unknown): RequestHandler<Open, Open, Open, Open> {
  return async (request, response, next) => {
    try {
      await prepare(request);
    } catch (error) {
      request.resume();
      return toProblem(error).status === 500 ? next(error) : sendProblem(response, error);
    }
    next();
  };
}

/** Reads a JSON or form body, and puts the collected data into `req.body`. */
export function collectBody<Data>(
  collector: Collector<Data>,
  options?: BodyOptions,
): RequestHandler<Open, Open, Data, Open> {
  const limit = limitOf(options);
  expectShaper(collector, 'collect');
  const collect = async (request: Request): Promise<unknown> => {
    const { headers } = request;
    if (!announcesBody(headers)) return collectParsed(collector, 'json', undefined);
    const kind = bodyKind(headers['content-type']);
    if (request.readableEnded || request.readableDidRead) {
      const body: unknown = request.body;
      return isBytes(body) ? collectRaw(collector, kind, body) : collectParsed(collector, kind, body);
    }
    checkBodyHeaders((name) => headers[name] as string | undefined, limit);
    const body = await readChunks(request.iterator({ destroyOnReturn: false }), limit);
    return collectRaw(collector, kind, body);
  };
  return guarded(async (request) => (request.body = await collect(request)));
}

/** Puts the collected query into `req.query`. Values are read as under `coerce`, and one serves as an array of one. */
export function collectQuery<Data>(collector: Collector<Data>): RequestHandler<Open, Open, Open, Data> {
  expectShaper(collector, 'collect');
  return guarded((request) => {
    const value = collectQueryOf(collector, request.url);
    // Express 5 has a getter there.
    Object.defineProperty(request, 'query', { value, writable: true, enumerable: true, configurable: true });
  });
}

/** Sends composed data. If the composer refuses, the caller gets a 500 without the data, and `onError` gets the error. */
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
    sendProblem(response, undefined);
    return onError(error);
  }
  if (text === undefined) response.end();
  else send(response, 'application/json; charset=utf-8', text);
}
