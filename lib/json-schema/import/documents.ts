/** Finds what a reference names, among the documents that were given. Nothing is fetched. */
import { didYouMean } from '../../errors/suggest.js';
import { tame } from '../../errors/wording.js';
import { fromPointer } from '../../json/pointer.js';
import { type Fields, getOwn, isRecord, type Key } from '../../json/value.js';
import { type Dialect, DIALECTS, openApiVersion, standardDialect, withVocabularies } from './dialects.js';
import { at, faultAt, type Location } from './location.js';
import metaschemas from './metaschemas.cjs';

/** A schema with a URI of its own, and all within it up to the next such. */
export interface Resource {
  readonly uri: string;
  readonly dialect: Dialect;
  readonly anchors: Map<string, Target>;
  /** A `$recursiveAnchor` has the empty name. */
  readonly dynamicAnchors: Map<string, Target>;
}

export interface Target {
  readonly schema: unknown;
  readonly location: Location;
  readonly resource: Resource;
}

const MOST_VALUES = 1_000_000;
const DEEPEST = 256;
/** For documents without a URI, so that relative references resolve. */
const NO_BASE = 'xjson://document/';

const HOLD_SCHEMAS = new Set(
  (
    'items prefixItems additionalItems unevaluatedItems contains additionalProperties unevaluatedProperties ' +
    'propertyNames allOf anyOf oneOf not if then else contentSchema'
  ).split(' '),
);
const HOLD_TABLES = new Set('properties patternProperties dependencies dependentSchemas definitions $defs'.split(' '));

/** With room for a whole URI. */
const quoted = (uri: string): string => tame(JSON.stringify(uri), 200);

function checkSize(document: unknown, root: Location): void {
  let left = MOST_VALUES;
  const keys: Key[] = [];
  const visit = (value: unknown): void => {
    if (--left < 0 || keys.length > DEEPEST) {
      const reason = left < 0 ? `have at most ${MOST_VALUES} values` : `be at most ${DEEPEST} levels deep`;
      throw faultAt(keys.reduce(at, root), `a document can ${reason}`, 'LIMIT_EXCEEDED');
    }
    if (typeof value !== 'object' || value === null) return;
    for (const key of Object.keys(value)) {
      keys.push(key);
      visit((value as Fields)[key]);
      keys.pop();
    }
  };
  visit(document);
}

/** The URI without its fragment, and the fragment. Undefined for what is no URI. */
function resolved(reference: string, base: string): [uri: string | undefined, fragment: string] {
  const cut = reference.includes('#') ? reference.indexOf('#') : reference.length;
  const [address, fragment] = [reference.slice(0, cut), reference.slice(cut + 1)];
  const uri = address === '' ? base : URL.canParse(address, base) ? new URL(address, base).href : undefined;
  try {
    return [uri?.replace(/^https?:(?=\/\/json-schema\.org\/)/, 'https:'), decodeURIComponent(fragment)];
  } catch {
    return [uri, fragment];
  }
}

export class Documents {
  readonly root: Target;
  private readonly byUri = new Map<string, Target>();
  private readonly resources = new Map<unknown, Resource>();
  private readonly unopened = new Map<string, readonly [name: string, document: unknown]>();
  private knowsMetaschemas = false;
  /** For a document that names none. */
  private dialect: Dialect;

  constructor(document: unknown, refs: Readonly<Fields>, dialect: Dialect) {
    for (const [name, each] of Object.entries(refs))
      this.unopened.set(resolved(name, NO_BASE)[0] ?? name, [name, each]);
    this.dialect = dialect;
    this.root = this.open(document, NO_BASE, undefined);
    this.dialect = this.root.resource.dialect;
  }

  /** The resource that a schema starts, if it does. */
  resourceOf(schema: unknown): Resource | undefined {
    return this.resources.get(schema);
  }

  member({ schema, location, resource }: Target, key: Key): Target {
    const value = typeof schema === 'object' && schema !== null ? getOwn(schema as Fields, String(key)) : undefined;
    return { schema: value, location: at(location, key), resource: this.resourceOf(value) ?? resource };
  }

  /** The schemas that a document offers by name: its definitions, or the components of OpenAPI. */
  namedSchemas(): Target[] {
    const places = openApiVersion(this.root.schema)
      ? ['/components/schemas', '/definitions']
      : ['/$defs', '/definitions'];
    return places.flatMap((pointer) => {
      const table = fromPointer(pointer)!.reduce((outer, key) => this.member(outer, key), this.root);
      return isRecord(table.schema) ? Object.keys(table.schema).map((key) => this.member(table, key)) : [];
    });
  }

  /** `anchor` is the fragment, if that is no pointer. */
  resolve(reference: string, from: Resource, location: Location): Target & { readonly anchor?: string } {
    const nowhere = (why: string): Error => faultAt(location, `the reference ${quoted(reference)} ${why}`);
    const [uri, fragment] = resolved(reference, from.uri);
    const start = this.find(uri) ?? this.find(resolved(reference, NO_BASE)[0]);
    if (!start) throw nowhere('names a document that was not given, and nothing is fetched');
    const keys = fromPointer(fragment);
    if (!keys) {
      const target = start.resource.anchors.get(fragment);
      if (!target) throw nowhere(`leads nowhere${didYouMean(fragment, start.resource.anchors.keys())}`);
      return { ...target, anchor: fragment };
    }
    return keys.reduce((outer, key) => {
      const inner = this.member(outer, key);
      if (inner.schema !== undefined) return inner;
      throw nowhere(`leads nowhere${isRecord(outer.schema) ? didYouMean(key, Object.keys(outer.schema)) : ''}`);
    }, start);
  }

  private find(uri: string | undefined): Target | undefined {
    if (uri === undefined || this.byUri.has(uri)) return this.byUri.get(uri!);
    if (this.unopened.has(uri)) return this.openGiven(uri);
    if (uri.startsWith('https://json-schema.org/') && !this.knowsMetaschemas) {
      this.knowsMetaschemas = true;
      for (const each of metaschemas() as Fields[]) {
        const name = String(each.$id ?? each.id);
        const address = resolved(name, NO_BASE)[0]!;
        if (!this.unopened.has(address)) this.unopened.set(address, [name, each]);
      }
      return this.find(uri);
    }
    // A document may call itself, or a part of itself, by another URI than the one that it was given under.
    for (const address of this.unopened.keys()) if (!this.byUri.has(uri)) this.openGiven(address);
    return this.byUri.get(uri);
  }

  private openGiven(uri: string): Target {
    const [name, document] = this.unopened.get(uri)!;
    this.unopened.delete(uri);
    return this.open(document, uri, name);
  }

  private open(schema: unknown, uri: string, name: string | undefined): Target {
    const location = { uri: name };
    checkSize(schema, location);
    const version = openApiVersion(schema);
    let { dialect } = this;
    if (version) {
      const own = DIALECTS[/^(2|3\.0|3$)/.test(version) ? 'openapi-3.0' : 'openapi-3.1'];
      dialect = this.dialectOf(schema as Fields, 'jsonSchemaDialect', location, own);
    }
    const resource = { uri, dialect, anchors: new Map(), dynamicAnchors: new Map() };
    this.index(schema, location, resource, true);
    const root = { schema, location, resource: this.resourceOf(schema) ?? resource };
    if (!this.byUri.has(uri)) this.byUri.set(uri, root);
    const components = version && this.member(this.member(root, 'components'), 'schemas');
    if (components && isRecord(components.schema)) {
      for (const [key, each] of Object.entries(components.schema))
        this.index(each, at(components.location, key), root.resource, true);
    }
    return root;
  }

  private dialectOf(schema: Fields, keyword: string, location: Location, outer: Dialect): Dialect {
    const uri = getOwn(schema, keyword);
    if (uri === undefined) return outer;
    const here = at(location, keyword);
    if (typeof uri !== 'string') throw faultAt(here, `${keyword} must be a URI`);
    const standard = standardDialect(uri, outer);
    if (standard) return standard;
    const address = resolved(uri, NO_BASE)[0] ?? uri;
    const metaschema = this.unopened.get(address)?.[1] ?? this.byUri.get(address)?.schema;
    const base = isRecord(metaschema) && standardDialect(String(metaschema.$schema), outer);
    if (!base) throw faultAt(here, `the dialect ${quoted(uri)} is not known`, 'UNSUPPORTED');
    const dialect = isRecord(metaschema.$vocabulary) ? withVocabularies(base, metaschema.$vocabulary) : base;
    if (typeof dialect !== 'string') return dialect;
    throw faultAt(here, `the dialect needs the vocabulary ${quoted(dialect)}, which is not known`, 'UNSUPPORTED');
  }

  /** Notes the URIs and anchors that a schema declares, and gives the resource that it is in. */
  private declare(schema: Fields, location: Location, outer: Resource, isTop: boolean): Resource {
    const mayChange = isTop || typeof (schema.$id ?? schema.id) === 'string';
    const dialect = mayChange ? this.dialectOf(schema, '$schema', location, outer.dialect) : outer.dialect;
    const isHidden = dialect.draft < 2019 && schema.$ref !== undefined && !isTop;
    const id = isHidden ? undefined : dialect.draft === 4 ? (schema.id ?? schema.$id) : schema.$id;
    const [uri = outer.uri, fragment = ''] = typeof id === 'string' ? resolved(id, outer.uri) : [];
    let resource = outer;
    if (uri !== outer.uri) resource = { uri, dialect, anchors: new Map(), dynamicAnchors: new Map() };
    else if (dialect !== outer.dialect) resource = { ...outer, dialect };
    const target = { schema, location, resource };
    if (resource !== outer) this.resources.set(schema, resource);
    if (uri !== outer.uri && !this.byUri.has(uri)) this.byUri.set(uri, target);

    const dynamic = dialect.draft === 2020 ? schema.$dynamicAnchor : undefined;
    for (const name of [fragment, dialect.draft >= 2019 && schema.$anchor, dynamic])
      if (name && typeof name === 'string' && !resource.anchors.has(name)) resource.anchors.set(name, target);
    if (typeof dynamic === 'string') resource.dynamicAnchors.set(dynamic, target);
    if (dialect.draft === 2019 && schema.$recursiveAnchor === true && (isTop || resource !== outer))
      resource.dynamicAnchors.set('', target);
    return resource;
  }

  private index(schema: unknown, location: Location, outer: Resource, isTop = false): void {
    if (Array.isArray(schema)) return schema.forEach((each, index) => this.index(each, at(location, index), outer));
    if (!isRecord(schema)) return;
    const resource = this.declare(schema, location, outer, isTop);
    for (const keyword of Object.keys(schema)) {
      const value = schema[keyword];
      if (HOLD_SCHEMAS.has(keyword)) this.index(value, at(location, keyword), resource);
      else if (HOLD_TABLES.has(keyword) && isRecord(value)) {
        const table = at(location, keyword);
        for (const key of Object.keys(value)) this.index(value[key], at(table, key), resource);
      }
    }
  }
}
