import { createHash } from 'node:crypto';
import type { Command } from 'commander';
import { printable } from '../../errors/wording.js';
import { canonicalize } from '../../json/canonical.js';
import { decode } from '../../json/decode.js';
import { Complaints } from '../complaints.js';
import { orStdin, readBytes } from '../files.js';
import { writeOut } from '../terminal.js';
import { subcommand } from './declare.js';

export function addHash(program: Command): void {
  subcommand(program, 'hash', 'print the SHA-256 of the canonical text (RFC 8785) of JSON', 'menu.json')
    .argument('[file...]', 'none, or -, is standard input; with several, each hash is followed by its file')
    .action((files: string[]) =>
      new Complaints().eachFile(orStdin(files), async (file) => {
        const hash = createHash('sha256').update(canonicalize(decode(await readBytes(file))));
        await writeOut(`${hash.digest('hex')}${files.length > 1 ? `  ${printable(file)}` : ''}\n`);
      }),
    );
}
