/** Composers as Fastify's serializers. */
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { isShaper } from '../../engine/access.js';
import type { Composer } from '../../engine/classes.js';
import type { Shaper } from '../../engine/shaper.js';
import { quote } from '../../errors/wording.js';
import type { Fields } from '../../json/value.js';
import { mediaTypeOf } from '../request.js';
import { takenBy } from '../fields/collect.js';
import { membersOf, objectsOf } from '../fields/slot.js';
import { type Compiler, contextOf, type Done, hasOtherSerializer, serializerCompilerOf } from './internals.js';
import { mediaOf } from './places.js';
import { refusal } from './refusals.js';

/** Whatever a composer or a getter in the data throws, the fault is the server's. */
const unfit = (cause: unknown): Error => refusal(new Error('a response does not fit its composer', { cause }));

/** Fastify hands over a thrown error itself, whose message is no field to a composer and whose other fields are no fault. */
function fieldsOfError(error: Error, composer: Shaper): Fields {
  const { listed } = membersOf(objectsOf(takenBy(composer)));
  const keys = listed.size > 0 ? [...listed.keys()] : ['statusCode', 'code', 'error', 'message'];
  return Object.fromEntries(keys.map((key) => [key, Reflect.get(error, key)]));
}

/** Compiles composers, and leaves other schemas to the compiler that the route would have had. */
export function serializerCompiler(scope: FastifyInstance, own: Compiler | undefined, compiled: Set<Shaper>): Compiler {
  return (definition) => {
    const { schema } = definition;
    if (!isShaper(schema, 'compose')) return (own ?? serializerCompilerOf(scope))(definition);
    compiled.add(schema);
    return (data: unknown) => {
      try {
        return (schema as Composer).stringify(data instanceof Error ? fieldsOfError(data, schema) : data);
      } catch (error) {
        throw unfit(error);
      }
    };
  };
}

/** The composer that Fastify would choose. Where `content` does not list the type, it would send the data unchecked. */
function composerFor(reply: FastifyReply): Composer | undefined {
  const responses = (contextOf(reply.request).schema as { response?: Fields } | undefined)?.response ?? {};
  const range = String(reply.statusCode)[0];
  const keys = [String(reply.statusCode), `${range}xx`, 'default'];
  const entries = Object.entries(responses);
  let [schema] = keys.flatMap((key) =>
    entries.filter(([each]) => each.toLowerCase() === key).map(([, value]) => value),
  );
  const media = mediaOf(schema);
  if (media) {
    const type = mediaTypeOf(String(reply.getHeader('content-type') ?? 'application/json'));
    schema = media.get(type) ?? media.get('*/*');
    if (!schema && [...media.values()].some((each) => isShaper(each))) {
      throw new Error(`the content of the response ${reply.statusCode} does not list ${quote(type)}`);
    }
  }
  return isShaper(schema) ? (schema as Composer) : undefined;
}

/** A serializer of the application's own takes the place of the compiled one, so it is given composed data. */
function forSerializer(reply: FastifyReply, payload: unknown): unknown {
  try {
    const composer = composerFor(reply);
    return composer && hasOtherSerializer(reply) ? composer.compose(payload) : payload;
  } catch (error) {
    throw unfit(error);
  }
}

/** The `preSerialization` hook, for the cases in which Fastify would pass the composer by. */
export function composingHook(
  hasMedia: boolean,
): (request: FastifyRequest, reply: FastifyReply, payload: unknown, done: Done) => void {
  return (_request, reply, payload, done) => {
    done(null, hasMedia || hasOtherSerializer(reply) ? forSerializer(reply, payload) : payload);
  };
}

/** `reply.serialize` runs no hook. */
export function composeInSerialize(reply: FastifyReply): void {
  const { serialize } = reply;
  reply.serialize = (payload) => serialize.call(reply, forSerializer(reply, payload));
}
