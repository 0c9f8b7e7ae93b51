/** Our errors on their way through Fastify's error handling. */
import type { FastifyError, FastifyReply, FastifyRequest, RouteOptions } from 'fastify';
import { ValidationError } from '../../errors/classes.js';
import { tooLong } from '../../json/bytes.js';
import { wrongType } from '../request.js';
import { type Problem, PROBLEM_TYPE, SUCCESS_HEADERS, toProblem } from '../problem.js';
import type { RouteContext } from './internals.js';

/** A ValidationError that a handler throws is the application's own, and is not in here. */
const problems = new WeakMap<object, Problem>();

/** Fastify's default handler sends an error's message, so a fault of the server keeps its details in `cause`. */
export function refusal(cause: unknown): Error {
  const problem = toProblem(cause);
  const error = problem.status === 500 ? new Error(problem.detail, { cause }) : (cause as Error);
  problems.set(error, problem);
  return Object.assign(error, { statusCode: problem.status });
}

/** The error for a part of the request, with what Fastify's own has. */
export function refusalOfPart(cause: unknown, part: string, context: RouteContext | undefined): Error {
  const error = refusal(cause);
  const problem = problems.get(error)!;
  if (problem.status === 500) return error;
  const issues =
    cause instanceof ValidationError
      ? cause.issues
      : problem.errors.map(({ code, detail }) => ({ code, path: '', message: detail }));
  const validation = issues.map(({ code, path, message }) => ({
    keyword: code,
    instancePath: path,
    schemaPath: '#',
    params: {},
    message,
  }));
  const formatted = context?.schemaErrorFormatter(validation, part) ?? error;
  // The default formatter gives no more than a message.
  const isBare = formatted.constructor.name === 'Error' && Object.keys(formatted).length === 0;
  const result = isBare ? Object.assign(error, { message: formatted.message, code: 'FST_ERR_VALIDATION' }) : formatted;
  problems.set(result, problem);
  return Object.assign(result, { statusCode: (result as FastifyError).statusCode ?? problem.status, validation });
}

/** Fastify refuses some bodies before any parser sees them. */
function earlyProblem(error: FastifyError | undefined, request: FastifyRequest): Problem | undefined {
  if (error?.code === 'FST_ERR_CTP_BODY_TOO_LARGE') return toProblem(tooLong(request.routeOptions.bodyLimit));
  if (error?.code === 'FST_ERR_CTP_INVALID_MEDIA_TYPE') return toProblem(wrongType(request.headers['content-type']));
  return undefined;
}

function sendProblem(reply: FastifyReply, problem: Problem, error: unknown): void {
  if (problem.status === 500) {
    reply.log.error({ err: error }, 'a schema could not be applied');
    for (const name of SUCCESS_HEADERS) void reply.removeHeader(name);
  }
  void reply
    .serializer(null as never)
    .code(problem.status)
    .type(PROBLEM_TYPE)
    .send(JSON.stringify(problem));
}

/** Answers our refusals with problem details while `responds` says so, and hands all other errors on. */
export function answerRefusals(route: RouteOptions, collectsBody: boolean, responds: () => boolean): void {
  const { errorHandler } = route;
  route.errorHandler = function (error, request, reply) {
    const problem = problems.get(error) ?? (collectsBody ? earlyProblem(error, request) : undefined);
    if (problem && responds()) return sendProblem(reply, problem, error);
    if (errorHandler) return errorHandler.call(this, error, request, reply);
    if (error instanceof Error) throw error;
    // Anything else that a handler throws would be sent as a successful answer. A rejection stays an error.
    return Promise.reject(error);
  };
}
