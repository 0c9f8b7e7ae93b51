/** `collect`, `validate` and `compose`. */
import type { Command } from 'commander';
import { JOBS, type Jobs } from '../../engine/jobs.js';
import { decodeText } from '../../json/decode.js';
import { pretty } from '../../json/encode.js';
import { readLossless, writeLossless } from '../../json/lossless.js';
import { showData } from '../../json/show.js';
import { Complaints } from '../complaints.js';
import { isNdjson, orStdin, readText, STDIN } from '../files.js';
import { recordWriter } from '../record-writer.js';
import { Records, type RecordWork } from '../records.js';
import { type SchemaFlags, SchemaLoader } from '../schemas.js';
import { CallError, writeOut } from '../terminal.js';
import { subcommand, TRUSTED } from './declare.js';

interface Flags extends SchemaFlags {
  json?: boolean;
  ndjson?: boolean;
  compact?: boolean;
  rejects?: string;
}

type Verb = 'collect' | 'validate' | 'compose';

function workOf(verb: Verb, jobs: Jobs, isCompact: boolean): RecordWork {
  const { limits } = jobs.engine;
  if (verb === 'compose') {
    return (text) => {
      const json = (jobs.text.performOrThrow(decodeText(text, limits), text) as string | undefined) ?? 'null';
      return isCompact ? json : writeLossless(readLossless(json));
    };
  }
  const write = isCompact ? recordWriter(jobs.engine) : (data: unknown): string => showData(data, pretty('\t'));
  return (text) => {
    const data = jobs.value.parseOrThrow(text);
    return verb === 'collect' ? write(data) : undefined;
  };
}

async function shape(verb: Verb, schema: string, given: string[], flags: Flags): Promise<void> {
  const files = orStdin(given);
  if (schema === STDIN && files.includes(STDIN))
    throw new CallError('standard input cannot hold both the schema and the data');
  if (flags.rejects !== undefined && !files.every((file) => isNdjson(file, flags.ndjson))) {
    throw new CallError('--rejects is for NDJSON: a .ndjson or .jsonl file, or --ndjson');
  }
  const loader = await SchemaLoader.create(flags);
  const jobs = loader.load(schema, verb === 'compose' ? 'compose' : 'collect')[JOBS];
  const complaints = new Complaints(flags.json);
  const records = new Records(complaints);
  if (flags.rejects !== undefined) records.keepRejectsIn(flags.rejects, files, loader.files);
  await complaints.eachFile(files, async (file) => {
    if (isNdjson(file, flags.ndjson)) return records.process(file, workOf(verb, jobs, true));
    const result = workOf(verb, jobs, flags.compact ?? false)(await readText(file));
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
      .option('--all-errors', 'go on after the first issue')
      .option('--json', 'write each issue as one line of JSON')
      .option('--ndjson', 'read one record a line, as for .ndjson and .jsonl files')
      .option('--rejects <file>', 'keep the refused records of NDJSON, as they were')
      .action((schema: string, files: string[], flags: Flags) => shape(verb as Verb, schema, files, flags));
    if (verb !== 'validate') command.option('--compact', 'print each result on one line');
  }
}
