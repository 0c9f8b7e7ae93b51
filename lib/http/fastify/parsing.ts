/** Reads the bodies of routes that have a collector, and of no others. */
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { collectEdited, collectRounded, collectText, decodeFor } from '../../engine/access.js';
import { DecodeError, ValidationError } from '../../errors/classes.js';
import { quote } from '../../errors/wording.js';
import { bytesToText, START } from '../../json/bytes.js';
import { type Fields, getOwn, isRecord } from '../../json/value.js';
import { bodyKind, collectParsed, isPacked, kindOfType, mediaTypeOf, wrongCoding } from '../request.js';
import { collectFields, parseForm } from '../fields/collect.js';
import { toProblem } from '../problem.js';
import type { BodyParser, ParserTable, RouteContext } from './internals.js';

type Config = FastifyInstance['initialConfig'];

export const FINISH = Symbol('xjson-ts.finish');

/** Our parser leaves with the request how to collect the body, once the hooks have had it. */
type Parsed = FastifyRequest & { [FINISH]?: ((collector: unknown, body: unknown) => unknown) | null };

const asCollected = (_collector: unknown, body: unknown): unknown => body;

const mayBePoisoned = (text: string): boolean =>
  text.includes('proto') || (text.includes('\\u00') && /\\u00[67]/.test(text));

/** Does what `onProtoPoisoning` and `onConstructorPoisoning` say. */
function removePoison(root: unknown, config: Config): void {
  const treat = (object: Fields, key: string, action = 'error'): void => {
    if (action === 'error') throw new DecodeError('SYNTAX', `the key ${quote(key)} is not allowed`, START, 0);
    if (action === 'remove') delete object[key];
  };
  for (const waiting = [root]; waiting.length > 0;) {
    const value = waiting.pop();
    if (typeof value !== 'object' || value === null) continue;
    const [object, maker] = [value as Fields, getOwn(value as Fields, 'constructor')];
    if (Object.hasOwn(object, '__proto__')) treat(object, '__proto__', config.onProtoPoisoning);
    if (isRecord(maker) && Object.hasOwn(maker, 'prototype'))
      treat(object, 'constructor', config.onConstructorPoisoning);
    for (const member of Object.values(object)) waiting.push(member);
  }
}

/** Where nothing can see the body before it is collected, text goes straight to data. */
function parse(request: Parsed, bytes: Buffer, config: Config, collector: unknown, isUnseen: boolean): unknown {
  if (bodyKind(request.headers['content-type']) === 'form') {
    const text = bytesToText(bytes, 'utf-8');
    request[FINISH] = (each, body) => collectFields(each, body, text);
    return parseForm(text);
  }
  const text = bytesToText(bytes);
  const isSuspect = mayBePoisoned(text);
  request[FINISH] = (each, body) => collectEdited(each, body, text);
  if (isUnseen && !isSuspect) {
    try {
      const data = collectText(collector, text);
      request[FINISH] = asCollected;
      return data;
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
      request[FINISH] = () => {
        throw error;
      };
    }
  }
  const value = decodeFor(collector, text);
  if (isSuspect) removePoison(value, config);
  return value;
}

/** A parser that the application added for a type keeps it. Its catch-all does not, unless it removed that for JSON. */
function isLeftToUs(table: ParserTable, theirs: BodyParser | undefined): boolean {
  const json = table.customParsers.get('application/json');
  if (theirs === undefined || theirs === table.customParsers.get('')) return json !== undefined;
  return theirs === json && !table.existingParser('application/json');
}

export function installParser(
  context: RouteContext,
  config: Config,
  collectorFor: (mediaType: string) => unknown,
  refusal: (error: unknown) => Error,
): void {
  const table = context.contentTypeParser;
  const isUnseen = !context.preValidation && !context.attachValidation;
  const parserFor = (collector: unknown): BodyParser => ({
    asString: false,
    asBuffer: true,
    bodyLimit: config.bodyLimit,
    fn(request, bytes, done) {
      let body: unknown;
      try {
        body = parse(request, bytes, config, collector, isUnseen);
      } catch (error) {
        // A hook may have unpacked the body. If it then cannot be read, the compression is the likelier cause.
        const coding = request.headers['content-encoding'];
        return done(refusal(isPacked(coding) && toProblem(error).status === 400 ? wrongCoding(coding) : error));
      }
      done(null, body);
    },
  });
  const choose = (contentType: string): BodyParser | undefined => {
    const [theirs, type] = [table.getParser(contentType), mediaTypeOf(contentType)];
    const collector = kindOfType(type) && isLeftToUs(table, theirs) && collectorFor(type);
    return collector ? parserFor(collector) : theirs;
  };
  const usual = choose('application/json');
  context.contentTypeParser = Object.assign(Object.create(table) as ParserTable, {
    getParser: (contentType: string) => (contentType === 'application/json' ? usual : choose(contentType)),
  });
}

export function hasBody({ headers }: FastifyRequest): boolean {
  return (
    headers['content-type'] !== undefined ||
    headers['transfer-encoding'] !== undefined ||
    Number(headers['content-length']) > 0
  );
}

export function collectBodyOf(collector: unknown, request: Parsed): unknown {
  const { [FINISH]: finish, body } = request;
  if (!finish) {
    return hasBody(request)
      ? collectParsed(collector, request.headers['content-type'], body)
      : collectRounded(collector, body);
  }
  request[FINISH] = null;
  return finish(collector, body);
}
