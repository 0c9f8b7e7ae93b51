/** From a document to our schemas: resolve, read into terms, write drafts, and spell those out. */
import { Collector } from '../../engine/collector.js';
import { SchemaError } from '../../errors/classes.js';
import { checkOptions, isObject, ofType, oneOf } from '../../errors/options.js';
import { type Fields, setOwn } from '../../json/value.js';
import { LARGEST_SCHEMA } from '../../schema/read.js';
import { Assembly, type ListSchema } from './assemble.js';
import { checkCycles } from './cycles.js';
import { type DialectName, DIALECTS, openApiVersion } from './dialects.js';
import { Documents, type Target } from './documents.js';
import { faultAt, type Location } from './location.js';
import { Reader } from './read.js';
import { type Definition, or, termOf } from './terms.js';
import { TooMuchWork, Writer } from './write.js';

export interface ImportOptions {
  /** Documents that references may name, by their URI. */
  refs?: Readonly<Record<string, unknown>>;
  /** For a document without `$schema`; `draft-2020-12` by default. */
  dialect?: DialectName;
  /** Checks `format`. */
  formats?: boolean;
}

const MOST_STEPS = 2_000_000;
// Merging is given up once it takes this many steps for each schema of the document.
const MERGING_STEPS = 50;
// The rough size up to which the text is sure to be within the limit.
const SURELY_FITS = LARGEST_SCHEMA / 4;

export class Importer {
  /** Whether descriptions were left out, as the schema would have been too large with them. */
  isAbridged = false;
  private readonly documents: Documents;
  private readonly reader: Reader;
  private readonly isOpenApi: boolean;

  constructor(
    document: unknown,
    { refs = {}, dialect = 'draft-2020-12', formats = false }: ImportOptions,
    private readonly fillsDefaults = false,
  ) {
    this.documents = new Documents(document, refs, DIALECTS[dialect]);
    this.reader = new Reader(this.documents, formats);
    this.isOpenApi = openApiVersion(document) !== undefined;
  }

  /** The patterns that an untrusted schema cannot have. */
  get needingTrust(): readonly Location[] {
    return this.reader.needingTrust;
  }

  /** Whether it is an OpenAPI document in which no schema was found. */
  get isEmpty(): boolean {
    return this.reader.count === 0;
  }

  /** The document, or its part at a JSON Pointer. A whole OpenAPI document stands for any of its components. */
  asSchema(pointer?: string): ListSchema {
    const { root } = this.documents;
    const start = pointer
      ? this.documents.resolve(`#${pointer.replace(/^#/, '')}`, root.resource, root.location)
      : root;
    const isAll = this.isOpenApi && !pointer;
    const read = this.read(isAll ? this.documents.namedSchemas() : [start]);
    const main: Definition = isAll ? { kind: 'definition', name: '', term: or(read.map(termOf)) } : read[0]!;
    for (const describes of [true, false]) {
      const { schemas, size } = this.assemble([main, ...read], describes, (assembly) => assembly.callSelf(main));
      const table: Fields = {};
      for (const [name, schema] of schemas) if (name !== 'self') setOwn(table, name, schema);
      const whole = schemas.size > 1 ? ['define', table, schemas.get('self')] : schemas.get('self')!;
      if (size < SURELY_FITS || fits(whole)) return whole;
      this.isAbridged = true;
    }
    throw faultAt(start.location, 'a schema can have at most 1 MiB; import this one as a folder', 'LIMIT_EXCEEDED');
  }

  /** A schema for each definition or component, and one called `name` for the document unless that is OpenAPI. */
  asFolder(name: string): Map<string, ListSchema> {
    const named = this.documents.namedSchemas();
    const read = this.read(this.isOpenApi ? named : [...named, this.documents.root]);
    const giveNames = (assembly: Assembly): void =>
      read.forEach((definition, index) => assembly.nameOf(definition, index < named.length ? definition.name : name));
    return this.assemble(read, true, giveNames).schemas;
  }

  private read(targets: readonly Target[]): Definition[] {
    const definitions = this.reader.readAll(targets);
    checkCycles(this.reader.definitions);
    return definitions;
  }

  private assemble(
    roots: readonly Definition[],
    describes: boolean,
    giveNames: (assembly: Assembly) => void,
  ): Assembly {
    for (const merges of [true, false]) {
      const mostSteps = merges ? Math.min(MOST_STEPS, MERGING_STEPS * (100 + this.reader.count)) : MOST_STEPS;
      const assembly = new Assembly(new Writer({ merges, describes, mostSteps, fillsDefaults: this.fillsDefaults }));
      try {
        giveNames(assembly);
        assembly.add(roots);
        return assembly;
      } catch (error) {
        if (!(error instanceof TooMuchWork)) throw error;
      }
    }
    throw faultAt(this.documents.root.location, 'the document is too large once it is spelled out', 'LIMIT_EXCEEDED');
  }
}

/** Whether it is within the limit as text too, which is longer than the list. */
function fits(schema: ListSchema): boolean {
  try {
    return new Collector(schema, { trusted: true }).printSchema().length <= LARGEST_SCHEMA;
  } catch (error) {
    if (error instanceof SchemaError && error.code === 'LIMIT_EXCEEDED') return false;
    throw error;
  }
}

const RULES = { refs: isObject, dialect: oneOf(...Object.keys(DIALECTS)), formats: ofType('boolean') };

/** A schema in list form whose collector accepts exactly what the document does, and gives the data back equal. */
export function fromJsonSchema(document: unknown, options?: ImportOptions): ListSchema {
  const schema = new Importer(document, checkOptions(options, RULES)).asSchema();
  return typeof schema === 'string' ? [schema] : schema;
}
