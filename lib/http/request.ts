/** From the parts of an HTTP request to collected data, for every framework. */
import { collectRounded, collectSpelled, collectText } from '../engine/access.js';
import { blaming } from '../errors/blame.js';
import { DecodeError } from '../errors/classes.js';
import { checkOptions, isCount } from '../errors/options.js';
import { quote } from '../errors/wording.js';
import { bytesToText, START, tooLong } from '../json/bytes.js';

export interface BodyOptions {
  /** The most bytes that a body may have; 1 MiB by default. */
  limit?: number;
}

export type BodyKind = 'json' | 'form';

const DEFAULT_LIMIT = 1024 * 1024;
const JSON_TYPE = /^application\/(?:[\w.!#$&^+-]+\+)?json$/;
const FORM_TYPE = 'application/x-www-form-urlencoded';
const CHARSET = /;\s*charset\s*=\s*"?([^";\s]*)/;

export function limitOf(options: BodyOptions | undefined): number {
  return checkOptions(options, { limit: isCount }).limit ?? DEFAULT_LIMIT;
}

export function unsupported(reason: string): DecodeError {
  return blaming('format', new DecodeError('ENCODING', reason, START, 0));
}

/** Throws for a type or charset that cannot be read. */
export function bodyKind(contentType: string | null | undefined): BodyKind {
  if (contentType === 'application/json') return 'json';
  const header = (contentType ?? '').toLowerCase();
  const type = header.split(';', 1)[0]!.trim();
  if (type !== FORM_TYPE && !JSON_TYPE.test(type)) {
    throw unsupported(`expected the content type application/json or ${FORM_TYPE}, got ${type ? quote(type) : 'none'}`);
  }
  const charset = CHARSET.exec(header)?.[1] ?? 'utf-8';
  const known = type === FORM_TYPE ? /^utf-?8$/ : /^utf-?(8|16(le|be)?)$/;
  if (!known.test(charset)) throw unsupported(`expected the charset utf-8, got ${quote(charset)}`);
  return type === FORM_TYPE ? 'form' : 'json';
}

/** Refuses, before any of it is read, a body that is compressed or says that it is too long. */
export function checkBodyHeaders(header: (name: string) => string | null | undefined, limit: number): void {
  const coding = header('content-encoding');
  if (coding && coding.toLowerCase() !== 'identity')
    throw unsupported(`the content encoding ${quote(coding)} is not supported`);
  if (Number(header('content-length')) > limit) throw tooLong(limit);
}

export function announcesBody(headers: Readonly<Record<string, unknown>>): boolean {
  return (
    headers['content-type'] !== undefined ||
    headers['transfer-encoding'] !== undefined ||
    Number(headers['content-length']) > 0
  );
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

/** A repeated name gives an array. URLSearchParams would turn bad escapes into U+FFFD without a word. */
function parseForm(text: string): Record<string, string | string[]> {
  const fields = Object.create(null) as Record<string, string | string[]>;
  for (const { 0: pair, index } of text.matchAll(/[^&]+/g)) {
    const split = pair.includes('=') ? pair.indexOf('=') : pair.length;
    let name, value;
    try {
      [name, value] = [pair.slice(0, split), pair.slice(split + 1)].map((part) =>
        decodeURIComponent(part.replaceAll('+', ' ')),
      ) as [string, string];
    } catch {
      throw new DecodeError(
        'ENCODING',
        'a "%" in this field does not start an escape of UTF-8',
        { line: 1, column: index + 1 },
        index,
      );
    }
    const earlier = fields[name];
    if (Array.isArray(earlier)) earlier.push(value);
    else fields[name] = earlier === undefined ? value : [earlier, value];
  }
  return fields;
}

export function collectFields(collector: unknown, fields: unknown): unknown {
  return collectSpelled(collector, fields);
}

export function collectQueryOf(collector: unknown, url: string): unknown {
  return collectFields(collector, parseForm(/^[^?#]*\?([^#]*)/.exec(url)?.[1] ?? ''));
}

export function collectRaw(collector: unknown, kind: BodyKind, body: Uint8Array | string): unknown {
  if (kind === 'json') return collectText(collector, body);
  return collectFields(collector, parseForm(typeof body === 'string' ? body : bytesToText(body, 'utf-8')));
}

/** For a body that another parser has read, or for none. */
export function collectParsed(collector: unknown, kind: BodyKind, body: unknown): unknown {
  return kind === 'form' ? collectFields(collector, body) : collectRounded(collector, body);
}
