/**
 * `@fastify/swagger` rewrites the schemas that it is given, and loses keywords on the way. So each of ours carries a
 * copy of itself in an extension, which takes its place once the document is whole.
 */
import { sidesOf } from '../../engine/access.js';
import type { Shaper } from '../../engine/shaper.js';
import { type Fields, isRecord } from '../../json/value.js';
import { exportShape } from '../../json-schema/export/targets.js';
import type { Keywords } from '../../shape/export/keywords.js';
import type { Shape } from '../../shape/shape.js';
import { adoptedIn } from './adopted.js';
import { directionAt, type Place, placesIn } from './places.js';
import { has, slotOf } from '../fields/slot.js';
import { TITLES } from '../problem.js';
import { house } from './components.js';
import { parametersOf } from './parameters.js';
import { PROBLEM } from './problem-shape.js';

const EXACT = 'x-xjson';

interface Exact {
  schema: Keywords;
  /** The components that it needs. */
  names: string[];
  /** For the parameter or the request body around it. */
  around?: Keywords;
}

interface Documents {
  openapiObject?: object;
  swaggerObject?: object;
}

type OpenApi = { openapi: string; components: { schemas: Fields }; paths?: unknown };

/** The components that we have added to each document. */
const added = new WeakMap<object, Set<string>>();

/** Gives what to hand to `@fastify/swagger` for a shape, and adds its definitions to the document. */
type Describe = (shape: Shape, isGiven: boolean, around?: Keywords) => Keywords;

function describer({ openapiObject, swaggerObject }: Documents): Describe {
  const document = openapiObject as OpenApi | undefined;
  const taken = document?.components.schemas ?? (swaggerObject as { definitions: Fields }).definitions;
  const target = document && !document.openapi.startsWith('3.0') ? 'openapi-3.1' : 'openapi-3.0';
  const ours = added.get(taken) ?? new Set();
  added.set(taken, ours);
  return (shape, isGiven, around) => {
    const home = document ? undefined : '#/definitions/';
    const housed = house(exportShape(shape, target), taken, isGiven ? 'output' : 'input', home);
    const names = Object.keys(housed.definitions);
    for (const name of names) if (!Object.hasOwn(taken, name)) ours.add(name);
    Object.assign(taken, housed.definitions);
    const schema = typeof housed.schema === 'boolean' ? (housed.schema ? {} : { not: {} }) : housed.schema;
    const standIn = '$ref' in schema ? { allOf: [schema] } : schema;
    return document ? { ...standIn, [EXACT]: JSON.stringify({ schema, names, around } satisfies Exact) } : standIn;
  };
}

function describeFields(collector: Shaper, part: string, url: string, describe: Describe): Keywords {
  const fields = parametersOf(sidesOf(collector).takes);
  const inPath = part === 'params' ? Array.from(url.matchAll(/(?<!:):(\w+)/g), ([, name]) => name!) : [];
  const properties = fields.map(({ key, shape }) => {
    const isDeep = part.startsWith('query') && has(slotOf([shape]), 'object');
    const around = {
      ...(isDeep && { style: 'deepObject', explode: true }),
      ...(shape.isDeprecated && { deprecated: true }),
    };
    return [key, describe(shape, false, around)];
  });
  return {
    type: 'object',
    properties: Object.fromEntries([...inPath.map((name) => [name, { type: 'string' }]), ...properties]),
    required: fields.filter(({ isRequired }) => isRequired).map(({ key }) => key),
  };
}

function describePlace({ shaper, path }: Place, url: string, describe: Describe): Keywords {
  if (path[0] === 'response') return describe(sidesOf(shaper).gives, true);
  if (path[0] !== 'body') return describeFields(shaper, path[0]!, url, describe);
  return describe(sidesOf(shaper).takes, false, shaper.validate(undefined) ? { required: false } : undefined);
}

function replaced(value: unknown, [key, ...rest]: readonly string[], replacement: unknown): unknown {
  if (key === undefined) return replacement;
  return { ...(value as Fields), [key]: replaced((value as Fields)[key], rest, replacement) };
}

/** A status that the route describes itself stays as it is. */
function withRefusals(responses: unknown, hasBody: boolean, isOpenApi: boolean, describe: Describe): Fields {
  const refusals = (hasBody ? [400, 413, 415, 422] : [400, 422]).map((status) => {
    const schema = describe(PROBLEM, true);
    const content = isOpenApi ? { content: { 'application/problem+json': { schema } } } : schema;
    return [status, { ...content, description: TITLES[status] }] as const;
  });
  const unsaid = { 200: { description: 'Default Response', type: 'null' } };
  return { ...Object.fromEntries(refusals), ...((responses as Fields | undefined) ?? unsaid) };
}

function transform<Schema>(input: Documents & { schema: Schema; url: string; route: { config?: object } }): {
  schema: Schema;
  url: string;
} {
  const { url, route } = input;
  const places = placesIn(input.schema);
  if (places.length === 0) return { schema: input.schema, url };
  const describe = describer(input);
  let schema = input.schema as Fields;
  for (const place of places) schema = replaced(schema, place.path, describePlace(place, url, describe)) as Fields;
  const parts = places.filter(({ path }) => directionAt(path) === 'collect').map(({ path }) => path[0]);
  if (parts.length > 0 && adoptedIn(route.config)?.errors !== 'throw') {
    schema.response = withRefusals(schema.response, parts.includes('body'), !!input.openapiObject, describe);
  }
  return { schema: schema as Schema, url };
}

/** `holders` are the objects around `value`, the nearest first. */
function restore(value: unknown, holders: Fields[], needed: Set<string>): unknown {
  if (Array.isArray(value)) return value.map((each) => restore(each, holders, needed));
  if (!isRecord(value)) return value;
  if (typeof value[EXACT] === 'string') {
    const { schema, names, around } = JSON.parse(value[EXACT]) as Exact;
    for (const name of names) needed.add(name);
    // A body's schema stands under `content` and its type.
    Object.assign(holders[0]!.in ? holders[0]! : holders[2]!, around);
    return schema;
  }
  const copy = { ...value };
  for (const [key, member] of Object.entries(value)) {
    if (typeof member === 'object') copy[key] = restore(member, [copy, ...holders], needed);
  }
  return copy;
}

function transformObject({ openapiObject, swaggerObject }: Documents): object {
  if (!openapiObject) return swaggerObject!;
  const document = openapiObject as OpenApi;
  const needed = new Set<string>();
  document.paths = restore(document.paths, [], needed);
  // What only hidden routes use stays hidden.
  const { schemas } = document.components;
  for (const name of added.get(schemas) ?? []) if (!needed.has(name)) delete schemas[name];
  return document;
}

/** To spread into the options of `@fastify/swagger`, so that it documents collectors and composers. */
export const swaggerOptions: {
  transform<Schema>(input: Documents & { schema: Schema; url: string; route: object }): { schema: Schema; url: string };
  transformObject(input: Documents): object;
} = { transform, transformObject };
