import { basename } from 'node:path';
import type { Command } from 'commander';
import { schemaName } from '../../folder/schema-file.js';
import { ENGINE, type Engine } from '../../engine/engine.js';
import type { Described } from '../../json-schema/context.js';
import { TypeWriter } from '../../tools/declarations.js';
import { type SchemaFlags, SchemaLoader } from '../schemas.js';
import { writeOut } from '../terminal.js';
import { subcommand, TRUSTED } from './declare.js';

// The declarations themselves use these.
const RESERVED = ['Date', 'Map', 'Omit', 'Record', 'Uint8Array'];

function declarations(roots: readonly (readonly [Engine, string])[]): string {
  const names = new Map<Described, string>();
  const taken = new Set(RESERVED);
  const register = (engine: Described, wanted: string): void => {
    if (names.has(engine)) return;
    const words = wanted.match(/[\p{L}\d]+/gu) ?? [];
    const base = words
      .map((word) => word.replace(/^./u, (first) => first.toUpperCase()))
      .join('')
      .replace(/^(?!\p{L})/u, 'Schema');
    let name = base;
    for (let copy = 2; taken.has(name) || taken.has(`${name}Json`); copy++) name = `${base}${copy}`;
    taken.add(name).add(`${name}Json`);
    names.set(engine, name);
  };
  for (const [engine, name] of roots) register(engine, name);

  const blocks = ['// Written by `xjson types`. Change the schemas, not this file.'];
  // Nested schemas join the map while it is gone through.
  for (const [engine, name] of names) {
    for (const [side, suffix] of [
      ['program', ''],
      ['json', 'Json'],
    ] as const) {
      const writer = new TypeWriter(
        engine,
        side,
        (nested, wanted) => (register(nested, wanted), names.get(nested)! + suffix),
      );
      blocks.push(`export type ${name}${suffix} = ${writer.declaration()};`);
    }
  }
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
    .action(async (files: string[], flags: SchemaFlags) => {
      const loader = await SchemaLoader.create(flags);
      await writeOut(
        declarations(files.map((file) => [loader.load(file)[ENGINE], schemaName(basename(file)) ?? basename(file)])),
      );
    });
}
