/** Where in a route's schema collectors and composers stand. */
import { isShaper } from '../../engine/access.js';
import type { Shaper } from '../../engine/shaper.js';
import { SchemaError } from '../../errors/classes.js';
import { type Fields, isRecord } from '../../json/value.js';
import type { Direction } from '../../schema/tree.js';

export interface Place {
  readonly shaper: Shaper;
  /** The keys that lead to it from the route's `schema`. */
  readonly path: readonly string[];
}

const PARTS = ['body', 'querystring', 'query', 'params', 'headers'];

/** Every one of them, also where Fastify would never look. */
export function placesIn(value: unknown, path: string[] = [], seen = new Set<unknown>()): Place[] {
  if (isShaper(value)) return [{ shaper: value, path }];
  if (typeof value !== 'object' || value === null || seen.has(value)) return [];
  seen.add(value);
  // No getter is run: other libraries build recursive schemas with them.
  const places = Object.entries(Object.getOwnPropertyDescriptors(value)).flatMap(([key, field]) =>
    field.enumerable ? placesIn(field.value, [...path, key], seen) : [],
  );
  if (places.length > 0) seen.delete(value);
  return places;
}

/** What a place is for, if Fastify hands it to a compiler. */
export function directionAt([part, ...rest]: readonly string[]): Direction | undefined {
  const isMedia = (keys: string[]): boolean => keys.length === 3 && keys[0] === 'content' && keys[2] === 'schema';
  if (part === 'response') return rest.length === 1 || isMedia(rest.slice(1)) ? 'compose' : undefined;
  return PARTS.includes(part!) && (rest.length === 0 || (part === 'body' && isMedia(rest))) ? 'collect' : undefined;
}

export function misplaced(route: { method?: unknown; url?: string }, { path }: Place, reason: string): SchemaError {
  return new SchemaError('BAD_ARGUMENT', `${route.method} ${route.url}: ${['schema', ...path].join('.')} ${reason}`);
}

export function checkPlace(route: { method?: unknown; url?: string }, place: Place): void {
  const direction = directionAt(place.path);
  if (!direction) {
    const wanted = 'a whole body, querystring, params or headers, a response by its status, or content[type].schema';
    throw misplaced(route, place, `would never be applied; a collector or composer must be ${wanted}`);
  }
  if (isShaper(place.shaper, direction)) return;
  throw misplaced(
    route,
    place,
    direction === 'collect' ? 'must be a collector, not a composer' : 'must be a composer, not a collector',
  );
}

/** The schemas of a body or a response by media type, if it is given that way. */
export function mediaOf(part: unknown): Map<string, unknown> | undefined {
  if (!isRecord(part) || !isRecord(part.content)) return undefined;
  return new Map(Object.entries(part.content).map(([type, media]) => [type, (media as Fields | undefined)?.schema]));
}
