/** Collectors as Fastify's validators. */
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { collectRounded, isShaper } from '../../engine/access.js';
import type { Shaper } from '../../engine/shaper.js';
import { type Fields, isRecord } from '../../json/value.js';
import { wrongType } from '../request.js';
import { collectFields, collectHeadersOf, collectQueryOf } from '../fields/collect.js';
import { withLowerNames } from './header-names.js';
import { type Compiler, type RouteContext, validatorCompilerOf } from './internals.js';
import { collectBodyOf, hasBody, installParser } from './parsing.js';
import { mediaOf } from './places.js';
import { refusal, refusalOfPart } from './refusals.js';

type Validator = ((data: unknown, ...more: unknown[]) => unknown) & { errors?: unknown };

/** Fastify gives a validator the data alone. It calls it straight after the route's last hook, which leaves these. */
let current: FastifyRequest | undefined;
let currentContext: RouteContext | undefined;

/** An asynchronous validator of another part lets other requests in between, so each step after it sets them again. */
function resuming(promise: Promise<unknown>, request = current, context = currentContext): unknown {
  return {
    then: (next: (value: unknown) => unknown, fail?: () => unknown) =>
      resuming(
        promise.then((value) => (([current, currentContext] = [request, context]), next(value)), fail),
        request,
        context,
      ),
    catch: (fail: () => unknown) => resuming(promise.catch(fail), request, context),
  };
}

function keepingCurrent(validator: Validator): Validator {
  return new Proxy(validator, {
    apply(target, _this, args: [unknown]) {
      const result = target(...args);
      return result instanceof Promise ? resuming(result) : result;
    },
  });
}

/** Data that is not the current request's comes from `request.validateInput`. */
function collectPart(collector: Shaper, part: string, data: unknown): unknown {
  if (part === 'params') return collectFields(collector, data);
  if (part === 'headers') return collectHeadersOf(collector, data as Fields);
  if (part === 'querystring') return collectQueryOf(collector, current?.query === data ? current!.url : '', data);
  const isBody = current !== undefined && Object.is(current.body ?? null, data);
  return isBody ? collectBodyOf(collector, current!) : collectRounded(collector, data);
}

function validatorOf(collector: Shaper, part: string): Validator {
  const validator: Validator = (data) => {
    try {
      return { value: collectPart(collector, part, data) };
    } catch (error) {
      // Not `{ error }`, which a caller of `request.validateInput` would take for a yes.
      validator.errors = refusalOfPart(error, part, currentContext);
      return false;
    }
  };
  return validator;
}

/** Compiles collectors, and leaves other schemas to the compiler that the route would have had. */
export function validatorCompiler(scope: FastifyInstance, own: Compiler | undefined, compiled: Set<Shaper>): Compiler {
  return (definition) => {
    const { schema, httpPart } = definition;
    if (isShaper(schema, 'collect')) return (compiled.add(schema), validatorOf(schema, httpPart ?? 'input'));
    const { compile, isCustom } = own ? { compile: own, isCustom: true } : validatorCompilerOf(scope);
    const lowers = httpPart === 'headers' && !isCustom && isRecord(schema);
    const validator = compile(lowers ? { ...definition, schema: withLowerNames(schema) } : definition) as Validator;
    return httpPart && httpPart !== 'headers' ? keepingCurrent(validator) : validator;
  };
}

/** Fastify checks nothing of a body whose type `content` does not list. */
function unlistedBody(request: FastifyRequest, media: Map<string, unknown>): Error | undefined {
  const type = request.headers['content-type'];
  const key = 'mediaType' in request ? request.mediaType : type?.split(';', 1)[0];
  if (media.has(key as string)) return undefined;
  const isOptional = [...media.values()].some((each) => isShaper(each) && each.validate(undefined));
  if (isOptional && request.body === undefined && !hasBody(request)) return undefined;
  return refusal(wrongType(type, [...media.keys()]));
}

export function prepareCollecting(context: RouteContext, config: FastifyInstance['initialConfig']): void {
  const { body } = context.schema as Fields;
  const listed = mediaOf(body);
  const media = listed && [...listed.values()].some((each) => isShaper(each)) ? listed : undefined;
  const collectorFor = (type: string): unknown => [media?.get(type), body].find((each) => isShaper(each));
  if (media || isShaper(body)) installParser(context, config, collectorFor, refusal);
  context.preValidation = [
    ...(context.preValidation ?? []),
    (request, _reply, done) => {
      current = request;
      currentContext = context;
      done(media && unlistedBody(request, media));
    },
  ];
}
