import { type Command, Option } from 'commander';
import type { Collector } from '../../engine/classes.js';
import { TARGET_NAMES, type TargetName, toJsonSchema } from '../../json-schema/export/targets.js';
import { type SchemaFlags, SchemaLoader } from '../schemas.js';
import { writeOut } from '../terminal.js';
import { METHODS, subcommand, TRUSTED } from './declare.js';

export function addJsonSchema(program: Command): void {
  subcommand(
    program,
    'json-schema',
    'describe the JSON side of a schema as JSON Schema',
    'menu.xjson --target draft-07',
  )
    .argument('<schema>', 'a .xjson (text) or .json (list) file')
    .addOption(
      new Option('--target <target>', 'the kind of JSON Schema to write')
        .choices(TARGET_NAMES)
        .default('draft-2020-12'),
    )
    .option('--compose', 'describe what a composer gives, not what a collector accepts')
    .option(...TRUSTED)
    .option(...METHODS)
    .action(async (file: string, flags: SchemaFlags & { target: TargetName; compose?: boolean }) => {
      const object = (await SchemaLoader.create(flags)).load(file, flags.compose ? 'compose' : undefined);
      await writeOut(`${JSON.stringify(toJsonSchema(object as Collector, { target: flags.target }), null, '\t')}\n`);
    });
}
