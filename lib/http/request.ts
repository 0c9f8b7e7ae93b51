/** From the body of a request to collected data, for every framework. */
import { collectRounded, collectText } from '../engine/access.js';
import { blaming } from '../errors/blame.js';
import { DecodeError } from '../errors/classes.js';
import { checkOptions, isCount } from '../errors/options.js';
import { either, quote } from '../errors/wording.js';
import { bytesToText, isBytes, START, tooLong } from '../json/bytes.js';
import { collectFields, parseForm, takenBy } from './fields/collect.js';

export interface BodyOptions {
  /** The most bytes that a body may have; 1 MiB by default. */
  limit?: number;
}

export type BodyKind = 'json' | 'form';

export const DEFAULT_LIMIT = 1024 * 1024;
const JSON_TYPE = /^application\/(?:[\w.!#$&^+-]+\+)?json$/;
export const FORM_TYPE = 'application/x-www-form-urlencoded';
const CHARSET = /;\s*charset\s*=\s*"?([^";\s]*)/;

export function limitOf(options: BodyOptions | undefined): number {
  return checkOptions(options, { limit: isCount }).limit ?? DEFAULT_LIMIT;
}

export function unsupported(reason: string): DecodeError {
  return blaming('format', new DecodeError('ENCODING', reason, START, 0));
}

export function mediaTypeOf(contentType: string | null | undefined): string {
  return (contentType ?? '').split(';', 1)[0]!.trim().toLowerCase();
}

export function kindOfType(mediaType: string): BodyKind | undefined {
  return JSON_TYPE.test(mediaType) ? 'json' : mediaType === FORM_TYPE ? 'form' : undefined;
}

export function wrongType(
  contentType: string | null | undefined,
  wanted = ['application/json', FORM_TYPE],
): DecodeError {
  const type = mediaTypeOf(contentType);
  return unsupported(`expected the content type ${either(wanted)}, got ${type ? quote(type) : 'none'}`);
}

/** Throws for a type or charset that cannot be read. */
export function bodyKind(contentType: string | null | undefined): BodyKind {
  if (contentType === 'application/json') return 'json';
  const kind = kindOfType(mediaTypeOf(contentType));
  if (!kind) throw wrongType(contentType);
  const charset = CHARSET.exec(contentType!.toLowerCase())?.[1] ?? 'utf-8';
  const known = kind === 'form' ? /^utf-?8$/ : /^utf-?(8|16(le|be)?)$/;
  if (!known.test(charset)) throw unsupported(`expected the charset utf-8, got ${quote(charset)}`);
  return kind;
}

export function isPacked(coding: string | null | undefined): coding is string {
  return !!coding && coding.toLowerCase() !== 'identity';
}

export function wrongCoding(coding: string): DecodeError {
  return unsupported(`the content encoding ${quote(coding)} is not supported`);
}

/** Whether no bytes are no body, rather than an empty document. Many clients give every request a content type. */
export function mayLackBody(method: string, contentType: string | null | undefined): boolean {
  return !contentType || !['POST', 'PUT', 'PATCH'].includes(method);
}

export async function readChunks(chunks: AsyncIterable<Uint8Array>, limit: number): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    if ((length += chunk.length) > limit) throw tooLong(limit);
    parts.push(chunk);
  }
  if (parts.length === 1) return parts[0]!;
  const body = new Uint8Array(length);
  parts.reduce((offset, part) => (body.set(part, offset), offset + part.length), 0);
  return body;
}

export function collectRaw(collector: unknown, kind: BodyKind, body: Uint8Array | string): unknown {
  if (kind === 'json') return collectText(collector, body);
  const text = typeof body === 'string' ? body : bytesToText(body, 'utf-8');
  return collectFields(collector, parseForm(text), text);
}

export function takesText(collector: unknown): boolean {
  return takenBy(collector).some((shape) =>
    shape.kind === 'literal' ? shape.values.some((value) => typeof value === 'string') : shape.kind === 'string',
  );
}

/** Collects what a parser of the application gave. One that only read the bytes has left the parsing to us. */
export function collectParsed(collector: unknown, contentType: string | undefined, body: unknown): unknown {
  const type = mediaTypeOf(contentType);
  const kind = kindOfType(type);
  if (isBytes(body) || (kind === 'form' && typeof body === 'string')) {
    return collectRaw(collector, bodyKind(contentType), body);
  }
  if (!kind && (body === undefined || (typeof body === 'string' && !takesText(collector))))
    throw wrongType(contentType);
  return kind === 'form' || type === 'multipart/form-data'
    ? collectFields(collector, body)
    : collectRounded(collector, body);
}
