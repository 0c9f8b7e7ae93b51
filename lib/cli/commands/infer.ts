import type { Command } from 'commander';
import { Collector } from '../../engine/collector.js';
import { decode } from '../../json/decode.js';
import { Draft } from '../../tools/draft.js';
import { Complaints } from '../complaints.js';
import { isNdjson, orStdin, readText } from '../files.js';
import { Records } from '../records.js';
import { CallError, writeOut } from '../terminal.js';
import { subcommand } from './declare.js';

async function infer(files: string[], flags: { ndjson?: boolean }): Promise<void> {
  const [draft, complaints] = [new Draft(), new Complaints()];
  const records = new Records(complaints);
  let samples = 0;
  const add = (text: string): undefined => {
    draft.add(decode(text));
    samples++;
  };
  await complaints.eachFile(orStdin(files), async (file) =>
    isNdjson(file, flags.ndjson) ? records.process(file, add) : add(await readText(file)),
  );
  await records.finish();
  if (samples > 0) await writeOut(`${new Collector(draft.toSchema()).printSchema()}\n`);
  else if (!process.exitCode) throw new CallError('there are no samples to draft a schema from');
}

export function addInfer(program: Command): void {
  subcommand(program, 'infer', 'draft a schema that accepts the samples', 'order-1.json order-2.json > order.xjson')
    .argument('[file...]', 'each JSON file, and each NDJSON record, is one sample; none, or -, is standard input')
    .option('--ndjson', 'read one record a line, as for .ndjson and .jsonl files')
    .action(infer);
}
