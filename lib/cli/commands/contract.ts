import { type Command, InvalidArgumentError } from 'commander';
import { printable } from '../../errors/wording.js';
import { readFolder } from '../../folder/snapshot.js';
import type { Direction } from '../../schema/tree.js';
import { isFolder } from '../files.js';
import { type SchemaFlags, SchemaLoader } from '../schemas.js';
import { CallError, writeOut } from '../terminal.js';
import { METHODS, subcommand, TRUSTED } from './declare.js';

interface Flags extends SchemaFlags, Partial<Record<Direction, string[]>> {
  ts?: boolean;
}

function addNames(text: string, names: string[] = []): string[] {
  const added = text.split(',').map((name) => name.trim());
  if (added.includes('')) throw new InvalidArgumentError('Give the names of schemas, with commas between them.');
  return [...names, ...added];
}

async function writeContract(directory: string, flags: Flags): Promise<void> {
  const { Inspection } = await import('../../folder/inspection.js');
  const { contractJson, contractModule } = await import('../../tools/contract/print.js');
  const { readContract } = await import('../../tools/contract/read.js');
  const { recordContract } = await import('../../tools/contract/record.js');
  if (!(await isFolder(directory))) throw new CallError(`${printable(directory)}: a contract is made of a folder`);
  const set = (await SchemaLoader.create(flags)).setOf(await readFolder(directory));
  if (set.folder.names.length === 0) throw new CallError(`${printable(directory)}: the folder holds no schema`);
  const inspection = new Inspection(set, undefined);
  inspection.insist();

  const objectsFor = (direction: Direction): Record<string, unknown> => {
    const names =
      flags.collect || flags.compose
        ? (flags[direction] ?? [])
        : set.folder.names.filter((name) => inspection.objectFor({ name, direction }));
    return Object.fromEntries(names.map((name) => [name, set.get(name, direction)]));
  };
  const contract = recordContract({ collect: objectsFor('collect'), compose: objectsFor('compose') });
  // No contract is written that its own schemas could not start with.
  new Inspection(set, readContract(contract)).insist();
  await writeOut(flags.ts ? contractModule(contract) : contractJson(contract));
}

export function addContract(program: Command): void {
  subcommand(
    program,
    'contract',
    'print the types that a program is written against, so that no edit can break them',
    'schemas --collect new-order,search --compose order > contract.json',
  )
    .argument('<folder>', 'the schemas of a service')
    .option('--collect <names>', 'the collectors that the program uses, with commas between', addNames)
    .option('--compose <names>', 'its composers; with neither, both directions of every schema', addNames)
    .option('--ts', 'print a TypeScript module, which also types collector(name) and composer(name)')
    .option(...TRUSTED)
    .option(...METHODS)
    .action(writeContract);
}
