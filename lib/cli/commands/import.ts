import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { type Command, Option } from 'commander';
import { Collector } from '../../engine/collector.js';
import { SchemaError } from '../../errors/classes.js';
import { count, printable } from '../../errors/wording.js';
import { SchemaFile } from '../../folder/schema-file.js';
import { classesWith, SchemaSet } from '../../folder/schema-set.js';
import { encode } from '../../json/encode.js';
import { fromPointer } from '../../json/pointer.js';
import type { ListSchema } from '../../json-schema/import/assemble.js';
import { type DialectName, DIALECTS } from '../../json-schema/import/dialects.js';
import { elsewhere, faultAt } from '../../json-schema/import/location.js';
import { Complaints } from '../complaints.js';
import { fileProblem, labelOf, STDIN } from '../files.js';
import { type Located, readJsonOrYaml } from '../json-or-yaml.js';
import { CallError, writeErrors, writeOut } from '../terminal.js';
import { subcommand } from './declare.js';

interface Flags {
  out?: string;
  at?: string;
  ref?: string[];
  dialect?: DialectName;
  formats?: boolean;
  defaults?: boolean;
}

/** The texts of the schemas. They are built as a folder of them would be, so that what is written also loads. */
function printAll(schemas: ReadonlyMap<string, ListSchema>, trusted: boolean): Map<string, string> {
  const open = (name: string): SchemaFile =>
    new SchemaFile(`${name}.json`, Buffer.from(encode(schemas.get(name), { tabulator: '' })));
  const names = [...schemas.keys()];
  const set = new SchemaSet({ directory: '.', names, open }, classesWith({}), { trusted });
  return new Map(names.map((name) => [name, `${set.get(name, 'collect').printSchema()}\n`]));
}

/** Someone may have edited a file since it was imported, so none is written over. */
function writeFolder(folder: string, texts: ReadonlyMap<string, string>): void {
  let path = folder;
  const pathOf = (name: string): string => (path = join(folder, `${name}.xjson`));
  try {
    const taken = [...texts].find(([name, text]) => existsSync(pathOf(name)) && readFileSync(path, 'utf8') !== text);
    if (taken) throw new CallError(`${printable(path)} exists and differs, so nothing was written`);
    mkdirSync((path = folder), { recursive: true });
    for (const [name, text] of texts) writeFileSync(pathOf(name), text);
  } catch (error) {
    throw error instanceof CallError ? error : fileProblem(path, 'write', error);
  }
}

async function importFile(file: string, { out, at, ref = [], dialect, formats, defaults }: Flags): Promise<void> {
  const { Importer } = await import('../../json-schema/import/importer.js');
  const main = await readJsonOrYaml(file);
  const others = new Map<string, Located>();
  for (const each of ref) others.set(relative(dirname(file), each).replaceAll(sep, '/'), await readJsonOrYaml(each));
  const refs = Object.fromEntries(Array.from(others, ([uri, { value }]) => [uri, value]));
  const placed = (error: unknown): unknown => {
    if (!(error instanceof SchemaError) || error.position === undefined) return error;
    const document = elsewhere.has(error) ? others.get(elsewhere.get(error)!) : main;
    return document?.errorAt(fromPointer(error.position)!, error.code, error.message) ?? error;
  };
  const warn = (code: string, message: string, place: Partial<SchemaError> = {}): void =>
    new Complaints().warn({ file: place.file ?? labelOf(file), line: place.line, column: place.column, code, message });

  let importer, schemas;
  try {
    importer = new Importer(main.value, { refs, dialect, formats }, defaults);
    const name = file === STDIN ? 'schema' : basename(file).replace(/(\.schema)?\.\w+$/, '');
    schemas = out === undefined ? new Map([[name, importer.asSchema(at)]]) : importer.asFolder(name);
  } catch (error) {
    throw placed(error);
  }

  const print = (trusted: boolean): Map<string, string> =>
    out === undefined
      ? new Map(
          Array.from(schemas, ([name, schema]) => [name, `${new Collector(schema, { trusted }).printSchema()}\n`]),
        )
      : printAll(schemas, trusted);
  let texts;
  try {
    texts = print(false);
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    texts = print(true);
    const reason =
      'this pattern has look-around or back-references, or is very large, so the schema needs trust (--trusted)';
    const places = importer.needingTrust.map((location) => placed(faultAt(location, reason)) as SchemaError);
    for (const place of places) warn('NEEDS_TRUST', place.reason, place);
    if (places.length === 0) warn('NEEDS_TRUST', `the schema needs trust (--trusted): ${error.reason}`);
  }
  if (importer.isAbridged) warn('LIMIT_EXCEEDED', 'descriptions are left out to stay within 1 MiB; --out keeps them');
  if (importer.isEmpty) warn('NO_SCHEMAS', 'the document has no components; --at picks a schema from within its paths');
  if (out === undefined) return writeOut([...texts.values()].join(''));
  writeFolder(out, texts);
  await writeErrors(`wrote ${count(texts.size, 'schema')} to ${printable(out)}\n`);
}

export function addImport(program: Command): void {
  subcommand(program, 'import', 'make schemas of a JSON Schema or an OpenAPI document', 'openapi.yaml --out schemas')
    .argument('<file>', 'JSON or YAML; - is standard input')
    .option('--out <folder>', 'write a file for each definition or component')
    .addOption(new Option('--at <pointer>', 'import only the schema at this JSON Pointer').conflicts('out'))
    .option('--ref <file>', 'a document that references may name; may repeat', (file, files: string[] = []) => [
      ...files,
      file,
    ])
    .addOption(new Option('--dialect <name>', 'for a document without $schema').choices(Object.keys(DIALECTS)))
    .option('--formats', 'check "format"')
    .option('--defaults', 'fill in the defaults of missing fields')
    .action(importFile);
}
