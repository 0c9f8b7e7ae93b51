/** `collect`, `validate` and `compose`. */
import type { Command } from 'commander';
import { collectText, composeText, sidesOf } from '../../engine/access.js';
import type { Shaper } from '../../engine/shaper.js';
import { pretty } from '../../json/encode.js';
import { readLossless, writeLossless } from '../../json/lossless.js';
import { showData } from '../../json/show.js';
import type { Shape } from '../../shape/shape.js';
import { Complaints } from '../complaints.js';
import { isNdjson, orStdin, readText, STDIN } from '../files.js';
import { recordWriter } from '../record-writer.js';
import { Records, type RecordWork } from '../records.js';
import { revived } from '../revive.js';
import { type SchemaFlags, SchemaLoader } from '../schemas.js';
import { CallError, writeOut } from '../terminal.js';
import { METHODS, subcommand, TRUSTED } from './declare.js';

interface Flags extends SchemaFlags {
  json?: boolean;
  ndjson?: boolean;
  compact?: boolean;
  collected?: boolean;
  rejects?: string;
}

type Verb = 'collect' | 'validate' | 'compose';

function workOf(verb: Verb, object: Shaper, collected: Shape | undefined, isCompact: boolean): RecordWork {
  if (verb === 'compose') {
    const revive = collected && ((shown: unknown): unknown => revived(shown, collected));
    return (text) => {
      const json = composeText(object, text, revive);
      return isCompact ? json : writeLossless(readLossless(json));
    };
  }
  if (verb === 'validate') return (text) => void collectText(object, text);
  const write = isCompact
    ? recordWriter(sidesOf(object).gives)
    : (data: unknown): string => showData(data, pretty('\t'));
  return (text) => write(collectText(object, text));
}

async function shape(verb: Verb, schema: string, given: string[], flags: Flags): Promise<void> {
  const files = orStdin(given);
  if (schema === STDIN && files.includes(STDIN))
    throw new CallError('standard input cannot hold both the schema and the data');
  if (flags.rejects !== undefined && !files.every((file) => isNdjson(file, flags.ndjson))) {
    throw new CallError('--rejects is for NDJSON: a .ndjson or .jsonl file, or --ndjson');
  }
  const loader = await SchemaLoader.create(flags);
  const object = loader.load(schema, verb === 'compose' ? 'compose' : 'collect');
  const collected = flags.collected ? sidesOf(loader.load(schema, 'collect')).gives : undefined;
  const complaints = new Complaints(flags.json);
  const records = new Records(complaints);
  if (flags.rejects !== undefined) records.keepRejectsIn(flags.rejects, files, loader.files);
  await complaints.eachFile(files, async (file) => {
    if (isNdjson(file, flags.ndjson)) return records.process(file, workOf(verb, object, collected, true));
    const result = workOf(verb, object, collected, flags.compact ?? false)(await readText(file));
    if (result !== undefined) await writeOut(`${result}\n`);
  });
  await records.finish(flags.json);
}

const VERBS: Record<Verb, [description: string, example: string]> = {
  collect: ['check JSON, and print the program data that it gives', 'menu.xjson menu.json'],
  validate: [
    'check JSON, and print only what is wrong with it',
    'order.xjson orders.ndjson --all-errors --rejects bad.ndjson',
  ],
  compose: ['check program data, and print the JSON that it gives', 'menu.xjson data.json'],
};

export function addShapeCommands(program: Command): void {
  for (const [verb, [description, example]] of Object.entries(VERBS)) {
    const command = subcommand(program, verb, description, example)
      .argument('<schema>', 'a .xjson (text) or .json (list) file')
      .argument('[file...]', 'JSON or NDJSON; none, or -, is standard input')
      .option(...TRUSTED)
      .option(...METHODS)
      .option('--all-errors', 'go on after the first issue')
      .option('--json', 'write each issue as one line of JSON')
      .option('--ndjson', 'read one record a line, as for .ndjson and .jsonl files')
      .option('--rejects <file>', 'keep the refused records of NDJSON, as they were')
      .action((schema: string, files: string[], flags: Flags) => shape(verb as Verb, schema, files, flags));
    if (verb === 'compose') command.option('--collected', 'read data as collect prints it: bytes are base64');
    if (verb !== 'validate') command.option('--compact', 'print each result on one line');
  }
}
