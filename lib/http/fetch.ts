import { collectRounded, expectShaper } from '../engine/access.js';
import type { Collector } from '../engine/classes.js';
import { SchemaError } from '../errors/classes.js';
import { tooLong } from '../json/bytes.js';
import {
  bodyKind,
  type BodyOptions,
  collectRaw,
  isPacked,
  limitOf,
  mayLackBody,
  readChunks,
  wrongCoding,
} from './request.js';
import { collectQueryOf } from './fields/collect.js';

export { toProblem } from './problem.js';
export type { BodyOptions };

/** A wrapper that keeps the body once it is read, as Hono's `c.req` does. */
interface KeepingRequest {
  readonly raw: Request;
  readonly bodyCache?: object;
  arrayBuffer(): Promise<ArrayBuffer>;
}

async function* chunksOf(body: Request['body']): AsyncIterable<Uint8Array> {
  // Not every browser can iterate over a stream.
  const reader = body?.getReader();
  try {
    for (let next; (next = await reader?.read()) && !next.done;) yield next.value as Uint8Array;
  } finally {
    reader?.releaseLock();
  }
}

async function bodyOf(request: Request, keeper: KeepingRequest | undefined, limit: number): Promise<Uint8Array> {
  const kept = (keeper?.bodyCache ?? {}) as {
    arrayBuffer?: Promise<ArrayBufferLike>;
    formData?: Promise<Iterable<[string, string]>>;
  };
  if (!request.bodyUsed && !request.body?.locked) {
    const body = await readChunks(chunksOf(request.body), limit);
    if (keeper) kept.arrayBuffer = Promise.resolve(new Uint8Array(body).buffer);
    return body;
  }
  const [first] = Object.keys(kept);
  if (!first) {
    const advice = 'in Hono pass c.req rather than c.req.raw; elsewhere let the first reader take request.clone()';
    throw new SchemaError('BAD_ARGUMENT', `the request's body has already been read: ${advice}`);
  }
  // Hono would write kept form data out again as multipart.
  const body =
    first === 'formData'
      ? new TextEncoder().encode(String(new URLSearchParams([...(await kept.formData!)])))
      : new Uint8Array(await keeper!.arrayBuffer());
  if (body.length > limit) throw tooLong(limit);
  return body;
}

/** Collects a request's JSON or form body, or the query of a GET or HEAD. Give what it throws to `toProblem`. */
export async function collectRequest<Data>(
  collector: Collector<Data>,
  request: Request | KeepingRequest,
  options?: BodyOptions,
): Promise<Data> {
  expectShaper(collector, 'collect');
  const limit = limitOf(options);
  const [raw, keeper] = 'raw' in request ? [request.raw, request] : [request];
  const { method, headers } = raw;
  if (method === 'GET' || method === 'HEAD') return collectQueryOf(collector, raw.url) as Data;
  const [type, coding] = [headers.get('content-type'), headers.get('content-encoding')];
  if (!mayLackBody(method, type)) bodyKind(type);
  if (isPacked(coding)) throw wrongCoding(coding);
  if (Number(headers.get('content-length')) > limit) throw tooLong(limit);
  const body = await bodyOf(raw, keeper, limit);
  if (body.length === 0 && mayLackBody(method, type)) return collectRounded(collector, undefined) as Data;
  return collectRaw(collector, bodyKind(type), body) as Data;
}
