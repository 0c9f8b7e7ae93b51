import { expectShaper } from '../engine/access.js';
import {
  bodyKind,
  type BodyOptions,
  checkBodyHeaders,
  collectParsed,
  collectQueryOf,
  collectRaw,
  limitOf,
  readChunks,
} from './request.js';
import type { Collector } from '../engine/classes.js';

export { toProblem } from './problem.js';
export type { BodyOptions };

async function* chunksOf(body: Request['body']): AsyncIterable<Uint8Array> {
  // Not every browser can iterate over a stream.
  const reader = body?.getReader();
  try {
    for (let next; (next = await reader?.read()) && !next.done;) yield next.value as Uint8Array;
  } finally {
    reader?.releaseLock();
  }
}

/** Collects a request's JSON or form body, or the query of a GET or HEAD. Give what it throws to `toProblem`. */
export async function collectRequest<Data>(
  collector: Collector<Data>,
  request: Request,
  options?: BodyOptions,
): Promise<Data> {
  expectShaper(collector, 'collect');
  const limit = limitOf(options);
  if (request.method === 'GET' || request.method === 'HEAD') return collectQueryOf(collector, request.url) as Data;
  const type = request.headers.get('content-type');
  if (type !== null) bodyKind(type);
  checkBodyHeaders((name) => request.headers.get(name), limit);
  const body = await readChunks(chunksOf(request.body), limit);
  return (
    type === null && body.length === 0
      ? collectParsed(collector, 'json', undefined)
      : collectRaw(collector, bodyKind(type), body)
  ) as Data;
}
