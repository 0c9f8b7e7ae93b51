import type { Command } from 'commander';
import { Complaints } from '../complaints.js';
import { type SchemaFlags, SchemaLoader } from '../schemas.js';
import { subcommand, TRUSTED } from './declare.js';

export function addCheck(program: Command): void {
  subcommand(program, 'check', 'check schemas and all that they nest; silent if they are right', 'schemas/*.xjson')
    .argument('<schema...>', '.xjson (text) or .json (list) files')
    .option(...TRUSTED)
    .option('--json', 'write each error as one line of JSON')
    .action(async (files: string[], flags: SchemaFlags & { json?: boolean }) => {
      const loader = await SchemaLoader.create(flags);
      await new Complaints(flags.json).eachFile(files, async (file) => void loader.load(file));
    });
}
