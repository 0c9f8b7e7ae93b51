import { type Command, Option } from 'commander';
import { isShaper, sidesOf } from '../../engine/access.js';
import { toDocument } from '../../shape/export/document.js';
import { type SchemaFlags, SchemaLoader } from '../schemas.js';
import { writeOut } from '../terminal.js';
import { subcommand, TRUSTED } from './declare.js';

export function addJsonSchema(program: Command): void {
  subcommand(
    program,
    'json-schema',
    'describe the JSON side of a schema as JSON Schema',
    'menu.xjson --target draft-07',
  )
    .argument('<schema>', 'a .xjson (text) or .json (list) file')
    .addOption(
      new Option('--target <draft>', 'the draft to write')
        .choices(['draft-2020-12', 'draft-07'])
        .default('draft-2020-12'),
    )
    .option('--compose', 'describe what a composer gives, not what a collector accepts')
    .option(...TRUSTED)
    .action(async (file: string, flags: SchemaFlags & { target: string; compose?: boolean }) => {
      const object = (await SchemaLoader.create(flags)).load(file, flags.compose ? 'compose' : undefined);
      const { takes, gives } = sidesOf(object);
      const json = isShaper(object, 'collect') ? takes : gives;
      await writeOut(`${JSON.stringify(toDocument(json, flags.target), null, '\t')}\n`);
    });
}
