import type { Command } from 'commander';
import { printable } from '../../errors/wording.js';
import type { LoadWarning } from '../../folder/inspection.js';
import { readFolder } from '../../folder/snapshot.js';
import { Complaints } from '../complaints.js';
import { isFolder } from '../files.js';
import { type SchemaFlags, SchemaLoader } from '../schemas.js';
import { CallError, EXIT, raiseStatus } from '../terminal.js';
import { CONTRACT, METHODS, subcommand, TRUSTED } from './declare.js';

interface Flags extends SchemaFlags {
  contract?: string;
  strict?: boolean;
  json?: boolean;
}

async function check(paths: string[], flags: Flags): Promise<void> {
  const { distinctWarnings, Inspection } = await import('../../folder/inspection.js');
  const { checkExamples } = await import('../../tools/examples.js');
  const { lint } = await import('../../tools/lint/index.js');
  const contract =
    flags.contract === undefined
      ? undefined
      : await (await import('../contract-file.js')).readContractFile(flags.contract);
  const loader = await SchemaLoader.create(flags);
  const complaints = new Complaints(flags.json);
  const warnings: LoadWarning[][] = [];
  const seen = new Set<unknown>();

  async function checkFolder(directory: string): Promise<void> {
    const folder = await readFolder(directory);
    if (folder.names.length === 0 && !contract)
      throw new CallError(`${printable(directory)}: the folder holds no schema`);
    const inspection = new Inspection(loader.setOf(folder), contract);
    for (const { error } of inspection.faults()) complaints.report(error);
    warnings.push(inspection.warnings());
  }

  function checkFile(file: string): void {
    if (contract) throw new CallError(`${printable(file)}: --contract needs the folder, not a file in it`);
    for (const object of loader.loadWithNested(file)) {
      if (seen.has(object)) continue;
      seen.add(object);
      warnings.push(lint(object));
      checkExamples(object);
    }
  }

  await complaints.eachFile(paths, async (path) => ((await isFolder(path)) ? checkFolder(path) : checkFile(path)));
  for (const warning of distinctWarnings(warnings.flat())) {
    complaints.warn(warning);
    if (flags.strict) raiseStatus(EXIT.wrong);
  }
}

export function addCheck(program: Command): void {
  subcommand(program, 'check', 'check schemas and all that they nest; silent if they are right', '--strict schemas')
    .argument('<schema...>', '.xjson (text) or .json (list) files, or folders as a service loads them')
    .option(...CONTRACT)
    .option('--strict', 'let warnings give status 2, too')
    .option(...TRUSTED)
    .option(...METHODS)
    .option('--json', 'write each error and warning as one line of JSON')
    .action(check);
}
