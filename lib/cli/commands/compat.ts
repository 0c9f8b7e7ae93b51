import { basename, extname, join } from 'node:path';
import type { Command } from 'commander';
import type { Collector } from '../../engine/classes.js';
import type { Shaper } from '../../engine/shaper.js';
import { count, printable, quote, tame } from '../../errors/wording.js';
import { schemaName } from '../../folder/schema-file.js';
import { list } from '../../folder/snapshot.js';
import { COMPACT } from '../../json/encode.js';
import { showData } from '../../json/show.js';
import type { Direction } from '../../schema/tree.js';
import type { Comparison, Finding, Verdict } from '../../tools/compare/compare.js';
import { Complaints } from '../complaints.js';
import { isFolder, labelOf, STDIN } from '../files.js';
import type { Replay } from '../replay.js';
import { type SchemaFlags, SchemaLoader } from '../schemas.js';
import { CallError, colorsFor, EXIT, writeOut } from '../terminal.js';
import { METHODS, subcommand, TRUSTED } from './declare.js';

interface Flags extends SchemaFlags {
  compose?: boolean;
  samples?: string[];
  ndjson?: boolean;
  json?: boolean;
}

/** One schema as it was and, unless it is gone, as it is. Only those of folders have a name. */
interface Pair {
  readonly schema?: string;
  readonly before: Shaper;
  readonly after: Shaper | undefined;
}

type Report = Omit<Comparison, 'findings'> & { findings: (Finding & { schema?: string })[] };

const STATUS: Record<Verdict, number> = { compatible: EXIT.fine, breaking: EXIT.refused, unknown: 3 };
const GONE: Finding = { who: 'program', verdict: 'breaking', path: '', message: 'the schema is gone' };
const LONGEST_EXAMPLE = 1000;

async function filesIn(folder: string): Promise<Map<string, string>> {
  return new Map((await list(folder)).files.map((file) => [schemaName(file)!, join(folder, file)]));
}

async function pairsOf(old: string, now: string, direction: Direction, loader: SchemaLoader): Promise<Pair[]> {
  const areFolders = await isFolder(old);
  if (areFolders !== (await isFolder(now))) throw new CallError('compat needs two files or two folders');
  if (!areFolders) return [{ before: loader.load(old, direction), after: loader.load(now, direction) }];
  const [were, are] = [await filesIn(old), await filesIn(now)];
  if (were.size === 0) throw new CallError(`${printable(old)}: the folder holds no schema`);
  for (const file of are.values()) loader.load(file);
  return [...were].flatMap(([schema, file]): Pair | [] => {
    loader.load(file);
    let before;
    try {
      before = loader.load(file, direction);
    } catch {
      // It serves only the other direction.
      return [];
    }
    return { schema, before, after: are.has(schema) ? loader.load(are.get(schema)!, direction) : undefined };
  });
}

function pairFor(file: string, pairs: readonly Pair[]): Pair {
  const name = basename(file, extname(file));
  const pair = pairs.find(({ schema }) => schema === undefined || schema === name);
  if (!pair)
    throw new CallError(`with folders, a file of samples is named after its schema, and there is no ${quote(name)}`);
  return pair;
}

function* linesOf({ callers, program, findings }: Report, replay: Replay | undefined): Generator<string> {
  const { red, green, yellow, bold, dim } = colorsFor(process.stdout);
  const paint = { compatible: green, breaking: red, unknown: yellow };
  for (const [who, verdict] of Object.entries({ callers, program })) {
    yield `${bold(`${who}:`)} ${paint[verdict](verdict)}`;
    for (const { schema, message, ...finding } of findings.filter((each) => each.who === who)) {
      yield `  ${schema === undefined ? '' : `${printable(schema)}: `}${printable(message)}`;
      if ('example' in finding) yield dim(`    example: ${tame(showData(finding.example, COMPACT), LONGEST_EXAMPLE)}`);
    }
  }
  if (!replay) return;
  const { records, refusedBefore, newlyRefused, changed } = replay.counts;
  yield `${bold('samples:')} ${count(records, 'record')}: ${newlyRefused} newly refused, ${changed} changed, ${refusedBefore} refused before`;
  for (const { message, count: times, file, record } of replay.causes.values()) {
    yield `  ${printable(message)} ${dim(`(${count(times, 'record')}, first ${printable(labelOf(file))} no. ${record})`)}`;
  }
}

async function compat(old: string, now: string, flags: Flags): Promise<void> {
  const { compare, verdictOf } = await import('../../tools/compare/compare.js');
  const { samples = [], compose, json } = flags;
  if ([old, now, ...samples].filter((file) => file === STDIN).length > 1)
    throw new CallError('standard input can hold only one of the files');
  const pairs = await pairsOf(old, now, compose ? 'compose' : 'collect', await SchemaLoader.create(flags));

  const complaints = new Complaints(json);
  const replay = samples.length > 0 ? new (await import('../replay.js')).Replay(complaints) : undefined;
  let read = 0;
  await complaints.eachFile(samples, async (file) => {
    const { before, after } = pairFor(file, pairs);
    if (!after || (await replay!.add(file, before, after, flags.ndjson))) read++;
  });

  const findings = pairs.flatMap(({ schema, before, after }) =>
    (after ? compare(before as Collector, after as Collector).findings : [GONE]).map((finding) => ({
      ...(schema !== undefined && { schema }),
      ...finding,
    })),
  );
  // A composer's tighter bound breaks nobody by its type, but a recorded response that it refuses is a break all the same.
  const refusals = replay?.counts.newlyRefused
    ? [{ who: compose ? 'program' : 'callers', verdict: 'breaking' } as const]
    : [];
  const all = [...findings, ...refusals];
  const verdictFor = (party: Finding['who']): Verdict => verdictOf(all.filter(({ who }) => who === party));
  const report = { callers: verdictFor('callers'), program: verdictFor('program'), findings };

  // Status 1 means a breaking edit, so samples that are no JSON make a wrong call.
  process.exitCode = read < samples.length ? EXIT.wrong : STATUS[verdictOf(all)];
  const replayed = replay && { samples: { ...replay.counts, causes: [...replay.causes.values()] } };
  await writeOut(`${json ? showData({ ...report, ...replayed }, COMPACT) : [...linesOf(report, replay)].join('\n')}\n`);
}

export function addCompat(program: Command): void {
  subcommand(
    program,
    'compat',
    'tell whether an edit breaks callers or the program',
    'old/order.xjson order.xjson --samples orders.ndjson',
  )
    .argument('<old>', 'a schema file, or a folder of them')
    .argument('<new>', 'the same after the edit')
    .option('--compose', 'compare them as composers')
    .option(
      '--samples <file>',
      'also replay recorded JSON or NDJSON through both; may repeat',
      (file, files: string[] = []) => [...files, file],
    )
    .option('--ndjson', 'read one sample a line, as for .ndjson and .jsonl files')
    .option('--json', 'write the report as one line of JSON')
    .option(...TRUSTED)
    .option(...METHODS)
    .addHelpText('after', '\nExit status: 0 compatible, 1 breaking, 3 unknown, 2 the call or a schema is wrong.')
    .action(compat);
}
