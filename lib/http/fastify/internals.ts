/**
 * All that the plugin knows of Fastify beyond its documentation. Fastify has no public way to give one route a parser,
 * nor to reach its default compilers from a route's own. A missing piece throws, so that no schema goes unapplied.
 */
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';

export type Compiler = (definition: {
  schema: unknown;
  httpPart?: string | null;
  contentType?: string | null;
}) => unknown;
export type Done = (error?: Error | null, value?: unknown) => void;

export interface BodyParser {
  readonly asString: boolean;
  readonly asBuffer: boolean;
  readonly bodyLimit: number | undefined;
  fn(request: FastifyRequest, body: Buffer, done: Done): void;
}

export interface ParserTable {
  readonly customParsers: ReadonlyMap<string, BodyParser>;
  getParser(contentType: string): BodyParser | undefined;
  /** Whether the application has put its own in place of the default one. */
  existingParser(contentType: string): boolean;
}

/** What Fastify has settled for a route by the time that it starts. */
export interface RouteContext {
  readonly schema?: unknown;
  readonly config?: { readonly method?: unknown; readonly url?: string };
  readonly attachValidation?: boolean;
  readonly schemaErrorFormatter: (errors: object[], part: string) => Error;
  contentTypeParser: ParserTable;
  preValidation: ((request: FastifyRequest, reply: FastifyReply, done: Done) => void)[] | null;
}

interface SchemaController {
  readonly isCustomValidatorCompiler: boolean;
  readonly validatorCompiler: Compiler;
  readonly serializerCompiler: Compiler;
  setupValidator(options: unknown): void;
  setupSerializer(options: unknown): void;
}

function reader<Value, Holder extends object>(description: string): (holder: Holder) => Value {
  // An application may hold more than one copy of Fastify, each with symbols of its own.
  let key = Symbol();
  const find = (holder: object | null): symbol => {
    if (!holder) throw new Error(`xjson-ts does not support this version of Fastify, which has no ${description}`);
    const own = Object.getOwnPropertySymbols(holder).find((symbol) => symbol.description === description);
    return own ?? find(Object.getPrototypeOf(holder) as object | null);
  };
  return (holder) => {
    const fields = holder as Record<symbol, Value>;
    const value = fields[key];
    return (value === undefined && !(key in holder) ? fields[(key = find(holder))] : value) as Value;
  };
}

export const contextOf = reader<RouteContext, FastifyRequest>('fastify.context');
const controllerOf = reader<SchemaController, FastifyInstance>('fastify.schemaController');
const optionsOf = reader<unknown, FastifyInstance>('fastify.options');
const replySerializerOf = reader<unknown, FastifyReply>('fastify.reply.serializer');
const scopeSerializerOf = reader<unknown, RouteContext>('fastify.replySerializerDefault');

/** Whether `setReplySerializer` has taken the place of the route's compiled serializers. */
export function hasScopeSerializer(context: RouteContext): boolean {
  return !!scopeSerializerOf(context);
}

/** Whether that or `reply.serializer` has. */
export function hasOtherSerializer(reply: FastifyReply): boolean {
  return !!replySerializerOf(reply) || hasScopeSerializer(contextOf(reply.request));
}

/** The compiler that Fastify would have used for a route without one of its own. */
export function validatorCompilerOf(scope: FastifyInstance): { compile: Compiler; isCustom: boolean } {
  const controller = controllerOf(scope);
  controller.setupValidator(optionsOf(scope));
  return { compile: controller.validatorCompiler, isCustom: controller.isCustomValidatorCompiler };
}

export function serializerCompilerOf(scope: FastifyInstance): Compiler {
  const controller = controllerOf(scope);
  controller.setupSerializer(optionsOf(scope));
  return controller.serializerCompiler;
}
