import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ClassOptions } from '../engine/options.js';
import type { Shaper } from '../engine/shaper.js';
import { messageOf, printable, tame } from '../errors/wording.js';
import { isListFile, SchemaFile, schemaName } from '../folder/schema-file.js';
import { type Classes, classesWith, type Folder, SchemaSet } from '../folder/schema-set.js';
import { JSON_SCHEMA_SIGNATURE } from '../json-schema/embedded.js';
import { isRecord } from '../json/value.js';
import { defineMethod } from '../runtime/method.js';
import type { Direction } from '../schema/tree.js';
import { fileProblem, labelOf, STDIN } from './files.js';
import { CallError } from './terminal.js';

export interface SchemaFlags {
  trusted?: boolean;
  allErrors?: boolean;
  methods?: string;
}

/** Enough to read a schema with `jsonschema` in it, and to refuse it without trust. Ajv is slow to load. */
export const UNBUILT_METHODS = {
  jsonschema: defineMethod({
    ...JSON_SCHEMA_SIGNATURE,
    both: (site) => site.reject('jsonschema needs a trusted schema'),
  }),
};

async function importMethods(file: string): Promise<NonNullable<ClassOptions['methods']>> {
  const { default: methods } = (await import(pathToFileURL(file).href).catch((error: unknown) => {
    throw new CallError(`${printable(file)}: cannot be loaded: ${tame(messageOf(error), 300)}`);
  })) as { default?: unknown };
  if (!isRecord(methods)) throw new CallError(`${printable(file)}: its default export must be a table of methods`);
  return methods as NonNullable<ClassOptions['methods']>;
}

function openSchema(file: string): SchemaFile {
  let bytes;
  try {
    bytes = readFileSync(file === STDIN ? 0 : file);
  } catch (error) {
    throw fileProblem(file, 'read', error);
  }
  return new SchemaFile(labelOf(file), bytes);
}

/** Only files that a schema nests are opened, since data may lie beside them. Text wins over a list of the same name. */
function folderOf(directory: string, open: typeof openSchema): Folder & { fileOf(name: string): string | undefined } {
  let fileNames: string[] = [];
  try {
    fileNames = readdirSync(directory).sort((a, b) => +isListFile(b) - +isListFile(a));
  } catch {
    // A folder that cannot be listed has no schemas to nest.
  }
  const files = new Map(fileNames.filter(schemaName).map((fileName) => [schemaName(fileName)!, fileName]));
  return {
    directory,
    names: [...files.keys()],
    fileOf: (name) => files.get(name),
    open: (name) => open(join(directory, files.get(name)!)),
  };
}

/** Loads the schema files of one call. Those in one folder share what they nest. */
export class SchemaLoader {
  private readonly opened = new Map<string, SchemaFile>();
  private readonly folders = new Map<string, { set: SchemaSet; folder: ReturnType<typeof folderOf> }>();

  private constructor(
    private readonly classes: Classes,
    private readonly flags: Omit<SchemaFlags, 'methods'>,
  ) {}

  static async create({ trusted, allErrors, methods: module }: SchemaFlags): Promise<SchemaLoader> {
    const methods = trusted ? (await import('../json-schema/ajv-method.js')).jsonSchemaMethods : UNBUILT_METHODS;
    return new SchemaLoader(classesWith({ ...methods, ...(module !== undefined && (await importMethods(module))) }), {
      trusted,
      allErrors,
    });
  }

  /** A whole folder, as a service has it. */
  setOf(folder: Folder): SchemaSet {
    return new SchemaSet(folder, this.classes, this.flags);
  }

  /** The objects of a file and of all that it nests. */
  loadWithNested(file: string): Shaper[] {
    const object = this.load(file);
    return this.folders.get(dirname(file))!.set.withNested([object]);
  }

  /** Each file that was read, nested ones too. */
  get files(): string[] {
    return [...this.opened.keys()];
  }

  /** Without a direction, the schema has to serve at least one. */
  load(file: string, direction?: Direction): Shaper {
    const directory = dirname(file);
    const open = (path: string): SchemaFile => {
      // Standard input can be read only once.
      if (!this.opened.has(path)) this.opened.set(path, openSchema(path));
      return this.opened.get(path)!;
    };
    if (!this.folders.has(directory)) {
      const folder = folderOf(directory, open);
      this.folders.set(directory, { folder, set: this.setOf(folder) });
    }
    const { set, folder } = this.folders.get(directory)!;
    const name = schemaName(basename(file));
    const own = name !== undefined && folder.fileOf(name) === basename(file) ? undefined : open(file);
    const build = (way: Direction): Shaper => (own ? set.build(own, way) : set.get(name!, way));
    return direction ? build(direction) : set.eitherWay(build);
  }
}
