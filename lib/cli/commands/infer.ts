import type { Command } from 'commander';
import { Collector } from '../../engine/collector.js';
import { Draft } from '../../tools/draft.js';
import { Complaints } from '../complaints.js';
import { isNdjson, orStdin, readText } from '../files.js';
import { Records } from '../records.js';
import { CallError, writeOut } from '../terminal.js';
import { subcommand } from './declare.js';

async function infer(files: string[], flags: { ndjson?: boolean }): Promise<void> {
  const [draft, complaints] = [new Draft(), new Complaints()];
  const records = new Records(complaints);
  const add = (text: string): undefined => void draft.add(text);
  await complaints.eachFile(orStdin(files), async (file) =>
    isNdjson(file, flags.ndjson) ? records.process(file, add) : add(await readText(file)),
  );
  await records.finish();
  if (draft.samples === 0) {
    if (process.exitCode) return;
    throw new CallError('there are no samples to draft a schema from');
  }
  const text = draft.toText();
  // A draft past the limits of a schema is an error here, and not when it is first used.
  new Collector(text, { jit: false });
  await writeOut(`${text}\n`);
}

export function addInfer(program: Command): void {
  subcommand(program, 'infer', 'draft a schema that accepts the samples', 'order-1.json order-2.json > order.xjson')
    .argument('[file...]', 'each JSON file, and each NDJSON record, is one sample; none, or -, is standard input')
    .option('--ndjson', 'read one record a line, as for .ndjson and .jsonl files')
    .action(infer);
}
