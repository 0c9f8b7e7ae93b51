import { createHash } from 'node:crypto';
import type { Command } from 'commander';
import { printable } from '../../errors/wording.js';
import { canonicalize } from '../../json/canonical.js';
import { decode } from '../../json/decode.js';
import { Complaints } from '../complaints.js';
import { isNdjson, orStdin, readText } from '../files.js';
import { Records } from '../records.js';
import { writeOut } from '../terminal.js';
import { subcommand } from './declare.js';

function hash(files: string[], flags: { ndjson?: boolean }): Promise<void> {
  const complaints = new Complaints();
  return complaints.eachFile(orStdin(files), async (file) => {
    const label = files.length > 1 ? `  ${printable(file)}` : '';
    const lineOf = (text: string): string =>
      createHash('sha256')
        .update(canonicalize(decode(text)))
        .digest('hex') + label;
    if (isNdjson(file, flags.ndjson)) await new Records(complaints).process(file, lineOf);
    else await writeOut(`${lineOf(await readText(file))}\n`);
  });
}

export function addHash(program: Command): void {
  subcommand(program, 'hash', 'print the SHA-256 of the canonical text (RFC 8785) of JSON', 'menu.json')
    .argument('[file...]', 'none, or -, is standard input; with several, each hash is followed by its file')
    .option('--ndjson', 'hash each line, as for .ndjson and .jsonl files')
    .action(hash);
}
