import { basename } from 'node:path';
import type { Command } from 'commander';
import type { Shaper } from '../../engine/shaper.js';
import { schemaName } from '../../folder/schema-file.js';
import { ENGINE } from '../../runtime/source.js';
import { nameOf, targetOf } from '../../schema/links.js';
import type { SchemaNode } from '../../schema/tree.js';
import { Describer, WHOLE } from '../../shape/describer.js';
import type { ReferenceShape, Shape } from '../../shape/shape.js';
import { docComment, TypeWriter } from '../../tools/declarations.js';
import { TypeNames } from '../../tools/type-names.js';
import { type SchemaFlags, SchemaLoader } from '../schemas.js';
import { writeOut } from '../terminal.js';
import { METHODS, subcommand, TRUSTED } from './declare.js';

function declarations(roots: readonly (readonly [Shaper, string])[]): string {
  const typeNames = new TypeNames();
  const unused = (wanted: string): string => typeNames.unused(wanted, ['Json']);

  const names = new Map<Shape, string>();
  const declared = new Map<SchemaNode, string>();
  const pending: [shape: Shape, name: string, suffix: string][] = [];
  const declare = (shape: Shape, name: string, suffix: string): string => {
    if (!names.has(shape)) names.set(shape, name + suffix);
    pending.push([shape, name, suffix]);
    return name + suffix;
  };
  /** A schema or definition gets one name for its two sides. */
  const declareBoth = (node: SchemaNode, wanted: string): void => {
    if (declared.has(node)) return;
    const name = unused(wanted);
    declared.set(node, name);
    const { takes, gives } = new Describer().shapesOf(node, WHOLE);
    const [program, json] = node.source.direction === 'collect' ? [gives, takes] : [takes, gives];
    declare(program(), name, '');
    declare(json(), name, 'Json');
  };
  for (const [object, name] of roots) declareBoth(object[ENGINE].source.tree, name);

  /** The names that one side has taken, and that wait for the other. */
  const made = new Map<string, { name: string; suffix: string } | undefined>();
  /** What a method made of other schemas, as `partial -deep` does, gets a name only if it is a container. */
  const nameFor = (reference: ReferenceShape, suffix: string): string | undefined => {
    const node = reference.origin && nameOf(reference.origin) && targetOf(reference.origin);
    if (node) declareBoth(node, nameOf(reference.origin)!.value as string);
    const passed = new Set<Shape>();
    let target = reference.target();
    while (!names.has(target) && target.kind === 'reference' && !passed.has(target)) {
      passed.add(target);
      target = target.target();
    }
    if (names.has(target) || !['object', 'array', 'map'].includes(target.kind)) return names.get(target);
    const other = made.get(reference.name);
    const isPartner = other !== undefined && other.suffix !== suffix;
    const name = isPartner ? other.name : unused(reference.name);
    made.set(reference.name, isPartner ? undefined : { name, suffix });
    return declare(target, name, suffix);
  };

  const blocks = ['// Written by `xjson types`. Change the schemas, not this file.'];
  // Nested schemas join the list while it is gone through.
  for (const [shape, name, suffix] of pending) {
    const type = new TypeWriter((reference) => nameFor(reference, suffix)).write(shape);
    blocks.push(`${docComment(shape)}export type ${name}${suffix} = ${type};`);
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
    .option(...METHODS)
    .action(async (files: string[], flags: SchemaFlags) => {
      const loader = await SchemaLoader.create(flags);
      await writeOut(
        declarations(files.map((file) => [loader.load(file), schemaName(basename(file)) ?? basename(file)])),
      );
    });
}
