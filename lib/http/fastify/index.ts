import type { FastifyInstance, FastifyPluginCallback, FastifyReply, FastifyTypeProvider, RouteOptions } from 'fastify';
import { checkOptions } from '../../errors/options.js';
import type { Infer } from '../../types/infer.js';
import { REFUSAL_RULES, type RefusalOptions } from '../problem.js';
import { type Adopted, adoptedIn, ROUTE } from './adopted.js';
import { prepareCollecting, validatorCompiler } from './collecting.js';
import { composeInSerialize, composingHook, serializerCompiler } from './composing.js';
import { type Compiler, contextOf, hasScopeSerializer, type RouteContext } from './internals.js';
import { FINISH } from './parsing.js';
import { checkPlace, directionAt, misplaced, placesIn } from './places.js';
import { answerRefusals, refusal } from './refusals.js';

export type { RefusalOptions };
export { swaggerOptions } from './swagger.js';

type Collected<Schema> = Schema extends { content: infer Media }
  ? { [Type in keyof Media]: Media[Type] extends { schema: infer Each } ? Infer<Each> : unknown }[keyof Media]
  : Infer<Schema>;

/** For `app.withTypeProvider()`: types a route's handler by its collectors and composers. */
export interface XjsonTypeProvider extends FastifyTypeProvider {
  readonly validator: Collected<this['schema']>;
  readonly serializer: this['schema'] extends { stringify(data: infer Input): string } ? Input : unknown;
}

function adopt(scope: FastifyInstance, route: RouteOptions, { errors }: RefusalOptions): void {
  const places = placesIn(route.schema);
  for (const place of places) checkPlace(route, place);
  const earlier = adoptedIn(route.config);
  if (earlier) earlier.errors = errors ?? earlier.errors;
  if (earlier || places.length === 0) return;

  const adopted: Adopted = { errors, compiled: new Set() };
  route.config = { ...route.config, [ROUTE]: adopted } as RouteOptions['config'];
  const responses = places.filter(({ path }) => directionAt(path) === 'compose');
  if (responses.length < places.length) {
    route.validatorCompiler = validatorCompiler(scope, route.validatorCompiler as Compiler, adopted.compiled) as never;
  }
  if (responses.length > 0) {
    route.serializerCompiler = serializerCompiler(
      scope,
      route.serializerCompiler as Compiler,
      adopted.compiled,
    ) as never;
    const hook = composingHook(responses.some(({ path }) => path.includes('content')));
    route.preSerialization = [route.preSerialization ?? [], hook].flat() as never;
  }
  answerRefusals(
    route,
    places.some(({ path }) => path[0] === 'body'),
    () => adopted.errors !== 'throw',
  );
}

type Start = (reply: FastifyReply) => Error | void;

const starts = new WeakMap<RouteContext, Start>();

/** Runs at a route's first request, when all its hooks and compilers are settled. Gives what each request starts with. */
function prepare(context: RouteContext, scope: FastifyInstance): Start {
  const places = placesIn(context.schema);
  const missed = places.find(({ shaper }) => !adoptedIn(context.config)?.compiled.has(shaper));
  if (missed) {
    const reason =
      "is not applied; await xjsonPlugin before adding the route, and let no later hook replace the route's compilers";
    return () => refusal(misplaced(context.config!, missed, reason));
  }
  const directions = places.map(({ path }) => directionAt(path));
  if (directions.includes('collect')) prepareCollecting(context, scope.initialConfig);
  return directions.includes('compose') && hasScopeSerializer(context) ? composeInSerialize : () => undefined;
}

const plugin: FastifyPluginCallback<RefusalOptions> = (app, given, done) => {
  let options: RefusalOptions;
  try {
    // The others, such as `prefix` and `logLevel`, are Fastify's.
    options = checkOptions({ errors: given.errors }, REFUSAL_RULES);
  } catch (error) {
    return done(error as Error);
  }
  app.addHook('onRoute', function (route) {
    adopt(this, route, options);
  });
  if (app.hasRequestDecorator(FINISH)) return done();
  app.decorateRequest(FINISH, null);
  // Unlike `onRoute`, this also reaches the routes that were added before the plugin had loaded.
  app.addHook('onRequest', (request, reply, next) => {
    const context = contextOf(request);
    let start = starts.get(context);
    if (!start) starts.set(context, (start = prepare(context, app)));
    next(start(reply) as Error | undefined);
  });
  done();
};

/** Lets the parts of a route's `schema` be collectors and composers. */
export const xjsonPlugin: FastifyPluginCallback<RefusalOptions> = Object.assign(plugin, {
  [Symbol.for('skip-override')]: true,
  [Symbol.for('fastify.display-name')]: 'xjson-ts',
});
