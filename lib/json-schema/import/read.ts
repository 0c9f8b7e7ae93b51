/** Reads JSON Schema into terms. Only what a reference reaches is read, and each such schema once. */
import { describe } from '../../errors/describe.js';
import { quote } from '../../errors/wording.js';
import { isRecord } from '../../json/value.js';
import { BadText } from '../../text/fault.js';
import { fromEcmaScript } from '../../text/patterns/ecmascript.js';
import { Patterns } from '../../text/patterns/pattern.js';
import { isRegExp } from '../../text/patterns/unicode.js';
import type { Documents, Resource, Target } from './documents.js';
import { formatTerm } from './formats.js';
import { ifAny, Keywords } from './keywords.js';
import { at, faultAt, type Location, pathOf } from './location.js';
import {
  and,
  type ArrayRules,
  type Definition,
  FALSE,
  having,
  not,
  type ObjectRules,
  type Pattern,
  plain,
  type Term,
  termOf,
  TRUE,
  when,
} from './terms.js';

const MOST_SCHEMAS = 200_000;

/** The dynamic anchors of the resources that lead to a schema; of each name the outermost. */
class DynamicScope {
  readonly definitions = new Map<unknown, Definition>();
  private readonly inner = new Map<Resource, DynamicScope>();

  constructor(readonly anchors: ReadonlyMap<string, Target> = new Map()) {}

  entering(resource: Resource): DynamicScope {
    if (resource.dynamicAnchors.size === 0) return this;
    if (!this.inner.has(resource)) {
      const anchors = new Map([...resource.dynamicAnchors, ...this.anchors]);
      this.inner.set(resource, anchors.size === this.anchors.size ? this : new DynamicScope(anchors));
    }
    return this.inner.get(resource)!;
  }
}

/** Where a schema is read. */
interface Context {
  readonly resource: Resource;
  readonly scope: DynamicScope;
}

function nameOf(location: Location): string {
  const { keys, uri = '' } = pathOf(location);
  if (keys.length === 0) return uri.replace(/(\.schema)?(\.json|\.ya?ml)?\/?#?$/, '').replace(/^.*[/:]/s, '');
  const isNamed = /^(definitions|\$defs|schemas|properties)$/.test(String(keys.at(-2)));
  return keys.slice(isNamed ? -1 : -2).join('-');
}

export class Reader {
  readonly definitions: Definition[] = [];
  /** The patterns that an untrusted schema cannot have. */
  readonly needingTrust: Location[] = [];
  /** How many schemas were read. */
  count = 0;
  private readonly pending: (() => void)[] = [];
  private readonly patterns = new Map<string, Pattern>();
  private readonly compiled = new Patterns();
  private readonly outermost = new DynamicScope();

  constructor(
    private readonly documents: Documents,
    private readonly checksFormats: boolean,
  ) {}

  /** Reads the schemas, and all that they refer to. */
  readAll(targets: readonly Target[]): Definition[] {
    const scope = this.outermost.entering(this.documents.root.resource);
    const definitions = targets.map((target) => this.define(target, scope));
    for (const read of this.pending) read();
    return definitions;
  }

  private define({ schema, location, resource }: Target, outer: DynamicScope): Definition {
    const scope = outer.entering(resource);
    const key = isRecord(schema) ? schema : JSON.stringify(pathOf(location));
    let definition = scope.definitions.get(key);
    if (!definition) {
      const made: Definition = (definition = { kind: 'definition', name: nameOf(location), location, term: TRUE });
      scope.definitions.set(key, made);
      this.definitions.push(made);
      this.pending.push(() => (made.term = this.read(schema, location, { resource, scope })));
    }
    return definition;
  }

  private read(schema: unknown, location: Location, outer: Context): Term {
    if (++this.count > MOST_SCHEMAS)
      throw faultAt(location, `a document can lead to at most ${MOST_SCHEMAS} schemas`, 'LIMIT_EXCEEDED');
    if (typeof schema === 'boolean') return schema ? TRUE : FALSE;
    if (!isRecord(schema))
      throw faultAt(location, `expected a JSON Schema, which is an object or a boolean, got ${describe(schema)}`);
    const resource = this.documents.resourceOf(schema);
    const context = resource ? { resource, scope: outer.scope.entering(resource) } : outer;
    const keywords = new Keywords(schema, location, context.resource.dialect);
    const notes = keywords.notes();
    const term = and([
      notes && { atoms: [], notes },
      ...this.references(keywords, context),
      ...this.branches(keywords, 'allOf', context),
      ...this.own(keywords, context),
      ...this.logic(keywords, context),
    ]);
    const properties = this.schemaAt(keywords, 'unevaluatedProperties', context);
    const items = this.schemaAt(keywords, 'unevaluatedItems', context);
    if (!properties && !items) return term;
    return { atoms: [{ kind: 'unevaluated', term, properties, items, location }], notes: term.notes };
  }

  private schemaAt(keywords: Keywords, name: string, context: Context): Term | undefined {
    const schema = keywords.get(name);
    return schema === undefined ? undefined : this.read(schema, keywords.at(name), context);
  }

  private schemasAt(keywords: Keywords, name: string, context: Context): Term[] | undefined {
    const list = keywords.list(name);
    return list && Array.from(list, (each, index) => this.read(each, at(keywords.at(name), index), context));
  }

  private branches(keywords: Keywords, name: string, context: Context): Term[] {
    const terms = this.schemasAt(keywords, name, context);
    if (terms?.length === 0 && name !== 'allOf') throw faultAt(keywords.at(name), `${name} needs at least one schema`);
    return terms ?? [];
  }

  private entries<Each>(
    keywords: Keywords,
    name: string,
    read: (key: string, value: unknown, location: Location) => Each,
  ): Each[] {
    const table = keywords.table(name);
    return table ? Object.keys(table).map((key) => read(key, table[key], at(keywords.at(name), key))) : [];
  }

  private references(keywords: Keywords, { resource, scope }: Context): Term[] {
    const terms = [];
    for (const name of ['$ref', '$dynamicRef', '$recursiveRef']) {
      const reference = keywords.text(name);
      if (reference === undefined) continue;
      const target = this.documents.resolve(reference, resource, keywords.at(name));
      const anchor = name === '$recursiveRef' ? '' : name === '$dynamicRef' ? target.anchor : undefined;
      const isDynamic = anchor !== undefined && target.resource.dynamicAnchors.get(anchor)?.schema === target.schema;
      terms.push(termOf(this.define((isDynamic && scope.anchors.get(anchor)) || target, scope)));
    }
    return terms;
  }

  private logic(keywords: Keywords, context: Context): (Term | undefined)[] {
    const choice = (name: string, kind: 'any' | 'one'): Term | undefined => {
      const branches = this.branches(keywords, name, context);
      return branches.length < 2 ? branches[0] : termOf({ kind, branches });
    };
    const dependent = (name: string): Term[] =>
      this.entries(keywords, name, (key, value, location) => {
        const isList = name === 'dependentRequired' || (name === 'dependencies' && Array.isArray(value));
        const then = isList
          ? plain({ object: { required: keywords.keys(value, location) } })
          : this.read(value, location, context);
        return when(having(key), then);
      });
    const [test, refused] = [this.schemaAt(keywords, 'if', context), this.schemaAt(keywords, 'not', context)];
    return [
      choice('anyOf', 'any'),
      choice('oneOf', 'one'),
      test && when(test, this.schemaAt(keywords, 'then', context) ?? TRUE, this.schemaAt(keywords, 'else', context)),
      ...dependent('dependencies'),
      ...dependent('dependentRequired'),
      ...dependent('dependentSchemas'),
      refused && not(refused),
    ];
  }

  private own(keywords: Keywords, context: Context): (Term | undefined)[] {
    const [pattern, constant] = [keywords.text('pattern'), keywords.get('const')];
    const rules = ifAny({
      types: keywords.types(),
      values: keywords.list('enum')?.map((value) => keywords.json(value, 'enum')),
      number: keywords.numberRules(),
      string: ifAny({
        min: keywords.count('minLength'),
        max: keywords.count('maxLength'),
        pattern: pattern === undefined ? undefined : this.pattern(pattern, keywords.at('pattern')).source,
      }),
      array: this.arrayRules(keywords, context),
      object: this.objectRules(keywords, context),
    });
    return [
      rules && plain(rules),
      constant === undefined ? undefined : plain({ values: [keywords.json(constant, 'const')] }),
      this.format(keywords),
    ];
  }

  private format(keywords: Keywords): Term | undefined {
    const { checksFormats, isOpenApi } = keywords.dialect;
    const name = this.checksFormats || checksFormats ? keywords.text('format') : undefined;
    const term = name === undefined ? TRUE : formatTerm(name, isOpenApi);
    if (!term) throw faultAt(keywords.at('format'), `the format ${quote(name!)} cannot be checked`, 'UNSUPPORTED');
    return term;
  }

  private arrayRules(keywords: Keywords, context: Context): ArrayRules | undefined {
    const { draft } = keywords.dialect;
    const isList = Array.isArray(keywords.get('items'));
    if (isList && draft === 2020)
      throw keywords.wrong('items', 'one schema', '; use prefixItems, or name an earlier draft in $schema');
    const term = this.schemaAt(keywords, 'contains', context);
    return ifAny({
      prefix: this.schemasAt(keywords, isList ? 'items' : 'prefixItems', context),
      rest: this.schemaAt(keywords, isList ? 'additionalItems' : 'items', context),
      min: keywords.count('minItems'),
      max: keywords.count('maxItems'),
      isUnique: keywords.flag('uniqueItems') || undefined,
      contains: term && {
        term,
        min: keywords.count('minContains') ?? 1,
        max: keywords.count('maxContains'),
        evaluates: draft === 2020,
      },
    });
  }

  private objectRules(keywords: Keywords, context: Context): ObjectRules | undefined {
    const properties = this.entries(
      keywords,
      'properties',
      (key, value, location) => [key, this.read(value, location, context)] as const,
    );
    let patterns: Map<Pattern, Term> | undefined;
    this.entries(keywords, 'patternProperties', (key, value, location) => {
      const pattern = this.pattern(key, location);
      (patterns ??= new Map()).set(pattern, and([patterns.get(pattern), this.read(value, location, context)]));
    });
    const required = keywords.get('required');
    return ifAny({
      properties: properties.length > 0 ? new Map(properties) : undefined,
      patterns,
      rest: this.schemaAt(keywords, 'additionalProperties', context),
      required:
        required === undefined || required === false ? undefined : keywords.keys(required, keywords.at('required')),
      names: this.schemaAt(keywords, 'propertyNames', context),
      min: keywords.count('minProperties'),
      max: keywords.count('maxProperties'),
    });
  }

  /** Patterns that mean the same translation are one object. */
  private pattern(text: string, location: Location): Pattern {
    const known = this.patterns.get(`/${text}`);
    if (known) return known;
    try {
      const { source, needsTrust } = fromEcmaScript(text);
      if (needsTrust) this.needingTrust.push(location);
      const test = needsTrust ? undefined : (key: string): boolean => this.compiled.get(source, false, true).test(key);
      const pattern = this.patterns.get(`=${source}`) ?? { source, test };
      this.patterns.set(`/${text}`, pattern).set(`=${source}`, pattern);
      return pattern;
    } catch (error) {
      if (!(error instanceof BadText)) throw error;
      // What RegExp takes is a pattern, though its meaning may be in doubt.
      const code = error.code === 'BAD_ARGUMENT' && isRegExp(text, '') ? 'UNSUPPORTED' : error.code;
      throw faultAt(location, error.message, code);
    }
  }
}
