import { type Command, InvalidArgumentError } from 'commander';
import type { Collector } from '../../engine/classes.js';
import { COMPACT, pretty } from '../../json/encode.js';
import { showData } from '../../json/show.js';
import { Complaints } from '../complaints.js';
import { type SchemaFlags, SchemaLoader } from '../schemas.js';
import { writeOut } from '../terminal.js';
import { METHODS, subcommand, TRUSTED } from './declare.js';

interface Flags extends SchemaFlags {
  count?: number;
  seed?: string;
}

function readCount(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

async function printSamples(file: string, { count, seed = `${Math.random()}`, ...flags }: Flags): Promise<void> {
  const { sample } = await import('../../tools/sample/sample.js');
  const collector = (await SchemaLoader.create(flags)).load(file, 'collect') as Collector;
  for (let index = 0; index < (count ?? 1); index++) {
    const value = sample(collector, { seed: index === 0 ? seed : `${seed} ${index}` });
    await writeOut(`${showData(value, count === undefined ? pretty('\t') : COMPACT)}\n`);
  }
}

export function addSample(program: Command): void {
  subcommand(
    program,
    'sample',
    'make up JSON that a schema accepts',
    'order.xjson --count 100 --seed 1 > orders.ndjson',
  )
    .argument('<schema>', 'a .xjson (text) or .json (list) file')
    .option('--count <n>', 'print so many, one on each line', readCount)
    .option('--seed <seed>', 'the same seed gives the same data')
    .option(...TRUSTED)
    .option(...METHODS)
    .action((file: string, flags: Flags) => new Complaints().eachFile([file], () => printSamples(file, flags)));
}
