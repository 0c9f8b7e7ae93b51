/** Gets at the body of an Express request, whoever has read it. */
import { promisify } from 'node:util';
import { brotliDecompress, gunzip, inflate } from 'node:zlib';
import { constants } from 'node:buffer';
import type { Request } from 'express';
import { collectRounded } from '../../engine/access.js';
import { DecodeError, SchemaError } from '../../errors/classes.js';
import { START, tooLong } from '../../json/bytes.js';
import { isRecord } from '../../json/value.js';
import {
  bodyKind,
  collectParsed,
  collectRaw,
  isPacked,
  kindOfType,
  mayLackBody,
  mediaTypeOf,
  readChunks,
  takesText,
  wrongCoding,
} from '../request.js';

/** The body parsers of Express 4 tell each other by `_body` that the stream is spent. */
type Marked = Request & { _body?: boolean };

const UNPACKERS = new Map([
  ['gzip', gunzip],
  ['x-gzip', gunzip],
  ['deflate', inflate],
  ['br', brotliDecompress],
]);

async function readStream(request: Request, limit: number): Promise<Uint8Array> {
  if (Number(request.headers['content-length']) > limit) throw tooLong(limit);
  try {
    return await readChunks(request.iterator({ destroyOnReturn: false }), limit);
  } catch (cause) {
    if (cause instanceof DecodeError || request.complete) throw cause;
    const marks = { code: 'ECONNABORTED', type: 'request.aborted', status: 400, statusCode: 400, expose: true };
    throw Object.assign(new Error('request aborted', { cause }), marks);
  }
}

async function readPacked(request: Request, coding: string, limit: number): Promise<Uint8Array> {
  const unpack = UNPACKERS.get(coding.toLowerCase());
  if (!unpack) throw wrongCoding(coding);
  // Packing makes short or random data a little longer.
  const packed = await readStream(request, limit * 1.01 + 1024).catch((error: unknown) => {
    throw error instanceof DecodeError ? tooLong(limit) : error;
  });
  try {
    const maxOutputLength = Math.min(Math.max(limit, 1), constants.MAX_LENGTH);
    return await promisify(unpack as typeof gunzip)(packed, { maxOutputLength });
  } catch (error) {
    if ((error as { code?: string }).code === 'ERR_BUFFER_TOO_LARGE') throw tooLong(limit);
    throw new DecodeError('ENCODING', `the body is not whole ${coding.toLowerCase()} data`, START, 0);
  }
}

/** Whether something read the stream and left no body. In Express 4 a parser that passes a request over leaves `{}`. */
function isDrained(request: Marked): boolean {
  const body: unknown = request.body;
  if (body === undefined) return true;
  const isExpress4 = 'param' in request;
  const isPlaceholder = isRecord(body) && Object.getPrototypeOf(body) !== null && Object.keys(body).length === 0;
  return isExpress4 && isPlaceholder && !request._body && request.headers['content-length'] !== '2';
}

/** `express.text()` leaves the JSON text, and `express.json({ strict: false })` a string without its quotes. */
function isJsonText(collector: unknown, { headers }: Request, body: string): boolean {
  const missing = Number(headers['content-length']) - Buffer.byteLength(body);
  const isRecoded = isPacked(headers['content-encoding']) || /utf-?16/i.test(headers['content-type']!);
  // Three bytes may be a byte-order mark.
  if (!isRecoded && missing !== 3 && !Number.isNaN(missing)) return missing === 0;
  return !takesText(collector) || /^\s*"/.test(body);
}

function collectRead(collector: unknown, request: Marked): unknown {
  const type = request.headers['content-type'];
  const body: unknown = request.body;
  if (isDrained(request)) {
    throw new SchemaError(
      'BAD_ARGUMENT',
      "a middleware before collectBody has read the request's body and not kept it",
    );
  }
  const isText =
    typeof body === 'string' && kindOfType(mediaTypeOf(type)) === 'json' && isJsonText(collector, request, body);
  return isText ? collectRaw(collector, 'json', body) : collectParsed(collector, type, body);
}

export async function collectBodyOf(collector: unknown, request: Marked, limit: number): Promise<unknown> {
  const { 'content-type': type, 'content-length': length, 'content-encoding': coding } = request.headers;
  const isChunked = request.headers['transfer-encoding'] !== undefined;
  const isRead = request.readableEnded || request.readableDidRead;
  const isEmpty = !isChunked && !(Number(length) > 0);
  const mayLack = mayLackBody(request.method, type) || (isEmpty && length === undefined);
  try {
    if (isRead && !isEmpty) return collectRead(collector, request);
    if (!mayLack) bodyKind(type);
    let body: Uint8Array = new Uint8Array();
    // Even an empty stream is read to its end, which is what makes the parsers of Express 5 pass it over.
    if (!isRead)
      body = await (isPacked(coding) && !isEmpty ? readPacked(request, coding, limit) : readStream(request, limit));
    if (body.length === 0 && mayLack) return collectRounded(collector, undefined);
    return isRead && request.body !== undefined
      ? collectRead(collector, request)
      : collectRaw(collector, bodyKind(type), body);
  } finally {
    request._body = true;
  }
}
