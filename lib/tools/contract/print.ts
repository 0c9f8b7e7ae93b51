/** A contract as the text of a file: JSON, or a TypeScript module that holds the same JSON. */
import { printable, unicodeEscape } from '../../errors/wording.js';
import type { Direction } from '../../schema/tree.js';
import type { ReferenceShape, Shape } from '../../shape/shape.js';
import { TypeWriter } from '../declarations.js';
import { TypeNames } from '../type-names.js';
import type { StoredContract, Table } from './format.js';
import { readContract } from './read.js';

// In the module the JSON is a template, which formatters and compilers leave as it is.
const EMBEDDED = /JSON\.parse\(\s*String\.raw\s*`([^`]*)`/;

const quoted = (value: unknown): string => printable(JSON.stringify(value)).replace(/`|\$(?=\{)/g, unicodeEscape);
const indented = (text: string): string => `  ${text.replaceAll('\n', '\n  ')}`;
const block = (lines: readonly string[], separator: string): string =>
  lines.length === 0 ? '{}' : `{\n${lines.map(indented).join(`${separator}\n`)}\n}`;

/** Each entry has a line of its own, so that a diff shows the field that changed. */
function tableText<Each>(table: Table<Each>, write: (each: Each, key: string) => string = typeText): string {
  return block(
    Object.entries(table).map(([key, each]) => `${quoted(key)}: ${write(each, key)}`),
    ',',
  );
}

function typeText(type: unknown): string {
  if (typeof type !== 'object') return quoted(type);
  if (Array.isArray(type)) return `[${type.map(typeText).join(', ')}]`;
  const parts = Object.entries(type!).map(
    ([key, part]) => `"${key}": ${(key === 'object' ? tableText : typeText)(part)}`,
  );
  return `{${parts.join(', ')}}`;
}

export function contractJson({ version, collect, compose, nested }: StoredContract): string {
  const parts = {
    version: String(version),
    collect: tableText(collect),
    compose: tableText(compose),
    nested: tableText(nested, (table) => tableText(table)),
  };
  return `${tableText(parts, (text) => text)}\n`;
}

/** The types are written from the contract itself, so they say just what it guards. */
export function contractModule(contract: StoredContract): string {
  const types = readContract(contract);
  const names = new TypeNames(['Contract', 'Collected', 'Composed']);
  const blocks: string[] = [];

  const tableFor = (direction: Direction): string => {
    const nameFor = (schema: string): string => names.unused(direction === 'collect' ? schema : `${schema} input`);
    const declared = new Map<Shape, string>();
    const declare = (shape: Shape, schema: string): string =>
      declared.get(shape) ?? declared.set(shape, nameFor(schema)).get(shape)!;
    const writer = new TypeWriter((reference: ReferenceShape) => declare(reference.target(), reference.name));
    const lines = Array.from(types[direction], ([schema, { shape, isRequired }]) => {
      // Plain types such as "string" are one shape for all schemas.
      const name = shape.kind === 'reference' ? writer.write(shape) : declare({ ...shape }, schema);
      return `${quoted(schema)}: ${name}${isRequired ? '' : ' | undefined'};`;
    });
    for (const [shape, name] of declared) blocks.push(`export type ${name} = ${writer.write(shape)};`);
    return block(lines, '');
  };

  const tables = [`export type Collected = ${tableFor('collect')};`, `export type Composed = ${tableFor('compose')};`];
  return `${[
    "// Written by `xjson contract`. Write it again when the program changes.\nimport type { Contract } from 'xjson-ts/node';",
    `const contract: Contract<Collected, Composed> = JSON.parse(String.raw\`${contractJson(contract).trim()}\`);`,
    'export default contract;',
    ...tables,
    ...blocks,
  ].join('\n\n')}\n`;
}

/** The JSON of a contract in a file of either kind. */
export function jsonWithin(text: string): string {
  return text.trimStart().startsWith('{') ? text : (EMBEDDED.exec(text)?.[1] ?? text);
}
