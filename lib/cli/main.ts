#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { printable } from '../errors/wording.js';
import { addCheck } from './commands/check.js';
import { addCompat } from './commands/compat.js';
import { addContract } from './commands/contract.js';
import { addDiff } from './commands/diff.js';
import { addFmt } from './commands/fmt.js';
import { addHash } from './commands/hash.js';
import { addImport } from './commands/import.js';
import { addInfer } from './commands/infer.js';
import { addJsonSchema } from './commands/json-schema.js';
import { addPatch } from './commands/patch.js';
import { addPlayground } from './commands/playground.js';
import { addSample } from './commands/sample.js';
import { addShapeCommands } from './commands/shape.js';
import { addTypes } from './commands/types.js';
import { Complaints } from './complaints.js';
import { CallError, EXIT, raiseStatus } from './terminal.js';

const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')) as {
  version: string;
};

const STATUSES = `
Exit status: 0 fine, 1 the data was refused (diff: they differ), 2 the call or the schema is wrong.
"xjson COMMAND --help" shows the options of a command, and an example.`;

// A reader such as `head` may leave early. That is no error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') new Complaints().report(new CallError(`cannot write the output: ${error.message}`));
  process.exit();
});
// Without a reader for the errors, the output is still wanted.
process.stderr.on('error', () => undefined);

const program = new Command('xjson')
  .description('Check and shape JSON by a schema.')
  .version(version)
  .addHelpText('after', STATUSES)
  .configureOutput({
    outputError: (text, write) =>
      write(
        `${printable(
          text
            .trim()
            .replace(/^error:/, 'xjson:')
            .replaceAll('\n', ' '),
        )}\n`,
      ),
  })
  .exitOverride();

let asJson = false;
program.hook('preAction', (_, command) => void (asJson = command.opts().json === true));

const commands = [
  addShapeCommands,
  addCheck,
  addContract,
  addCompat,
  addSample,
  addInfer,
  addFmt,
  addDiff,
  addPatch,
  addHash,
  addTypes,
  addJsonSchema,
  addImport,
  addPlayground,
];
for (const add of commands) add(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) raiseStatus(error.exitCode === 0 ? EXIT.fine : EXIT.wrong);
  else new Complaints(asJson).report(error);
}
