import { basename } from 'node:path';
import type { Command } from 'commander';
import type { Shaper } from '../../engine/shaper.js';
import { schemaName } from '../../folder/schema-file.js';
import { ENGINE } from '../../runtime/source.js';
import { nameOf, targetOf } from '../../schema/links.js';
import type { SchemaNode } from '../../schema/tree.js';
import { Describer, WHOLE } from '../../shape/describer.js';
import type { Shape } from '../../shape/shape.js';
import { TypeWriter } from '../../tools/declarations.js';
import { type SchemaFlags, SchemaLoader } from '../schemas.js';
import { writeOut } from '../terminal.js';
import { METHODS, subcommand, TRUSTED } from './declare.js';

// The declarations themselves use these.
const RESERVED = ['Date', 'Map', 'Omit', 'Record', 'Uint8Array'];

function declarations(roots: readonly (readonly [Shaper, string])[]): string {
  const taken = new Set(RESERVED);
  const unused = (wanted: string): string => {
    const words = wanted.match(/[\p{L}\d]+/gu) ?? [];
    const base = words
      .map((word) => word.replace(/^./u, (first) => first.toUpperCase()))
      .join('')
      .replace(/^(?!\p{L})/u, 'Schema');
    let name = base;
    for (let copy = 2; taken.has(name) || taken.has(`${name}Json`); copy++) name = `${base}${copy}`;
    taken.add(name).add(`${name}Json`);
    return name;
  };

  const names = new Map<Shape, string>();
  const declared = new Map<SchemaNode, string>();
  const pending: [Shape, string][] = [];
  const declare = (shape: Shape, name: string): string => {
    if (!names.has(shape)) names.set(shape, name);
    pending.push([shape, name]);
    return name;
  };
  /** A schema or definition gets one name for its two sides. */
  const declareBoth = (node: SchemaNode, wanted: string): void => {
    if (declared.has(node)) return;
    const name = unused(wanted);
    declared.set(node, name);
    const { takes, gives } = new Describer().shapesOf(node, WHOLE);
    const [program, json] = node.source.direction === 'collect' ? [gives, takes] : [takes, gives];
    declare(program(), name);
    declare(json(), `${name}Json`);
  };
  for (const [object, name] of roots) declareBoth(object[ENGINE].source.tree, name);

  const writer = new TypeWriter((reference) => {
    const node = reference.origin && nameOf(reference.origin) && targetOf(reference.origin);
    if (node) declareBoth(node, nameOf(reference.origin)!.value as string);
    return names.get(reference.target()) ?? declare(reference.target(), unused(reference.name));
  });
  const blocks = ['// Written by `xjson types`. Change the schemas, not this file.'];
  // Nested schemas join the list while it is gone through.
  for (const [shape, name] of pending) blocks.push(`export type ${name} = ${writer.write(shape)};`);
  return `${blocks.join('\n\n')}\n`;
}

export function addTypes(program: Command): void {
  subcommand(
    program,
    'types',
    'print TypeScript types for schemas: Name for program data, NameJson for JSON',
    'schemas/*.xjson > schemas.d.ts',
  )
    .argument('<schema...>', '.xjson (text) or .json (list) files')
    .option(...TRUSTED)
    .option(...METHODS)
    .action(async (files: string[], flags: SchemaFlags) => {
      const loader = await SchemaLoader.create(flags);
      await writeOut(
        declarations(files.map((file) => [loader.load(file), schemaName(basename(file)) ?? basename(file)])),
      );
    });
}
