import { type Command, Option } from 'commander';
import { tame } from '../../errors/wording.js';
import { COMPACT, pretty } from '../../json/encode.js';
import { readDigits, writeLossless } from '../../json/lossless.js';
import { toPointer } from '../../json/pointer.js';
import type { Key } from '../../json/value.js';
import { diffByDigits } from '../../patch/diff.js';
import { DEEPEST_PATCH, type IndexChange, type KeyChange } from '../../patch/format.js';
import { operationsOf } from '../../patch/json-patch.js';
import { Complaints } from '../complaints.js';
import { readText } from '../files.js';
import { colorsFor, EXIT, raiseStatus, writeOut, writeTo } from '../terminal.js';
import { subcommand } from './declare.js';

const LONGEST_VALUE = 400;

function* viewOf(change: KeyChange | IndexChange, keys: readonly Key[]): Iterable<string> {
  const { red, green, yellow, bold } = colorsFor(process.stdout);
  const show = (value: unknown): string => tame(writeLossless(value, COMPACT), LONGEST_VALUE);
  const place = (at = keys): string => bold(tame(toPointer(at), LONGEST_VALUE) || '(the document)');
  const line = (isNew: boolean, value: unknown, at?: readonly Key[]): string =>
    isNew ? `${green('+')} ${place(at)}: ${green(show(value))}\n` : `${red('-')} ${place(at)}: ${red(show(value))}\n`;
  switch (change[0]) {
    case 'replace':
      return yield `${yellow('~')} ${place()}: ${red(show(change[1]))} → ${green(show(change[2]))}\n`;
    case 'add':
    case 'delete':
      return yield line(change[0] === 'add', change[1]);
    case 'insert':
    case 'remove':
      return yield* change[1].map((value, offset) =>
        line(change[0] === 'insert', value, keys.with(-1, (keys.at(-1) as number) + offset)),
      );
    case 'keys':
    case 'indices':
      for (const [key, inner] of change[0] === 'keys' ? Object.entries(change[1]) : change[1])
        yield* viewOf(inner, [...keys, key]);
  }
}

async function compare(a: string, b: string, { format = process.stdout.isTTY ? 'view' : 'patch' }): Promise<void> {
  const documents: unknown[] = [];
  await new Complaints().eachFile([a, b], async (file) => void documents.push(readDigits(await readText(file))));
  // Status 1 means that the documents differ, so broken JSON is a wrong call here.
  if (documents.length < 2) return raiseStatus(EXIT.wrong);
  const patch = diffByDigits(documents[0], documents[1]);
  raiseStatus(patch.length > 0 ? EXIT.refused : EXIT.fine);
  if (format === 'view') return writeTo(process.stdout, [...viewOf(patch, [])].join(''));
  const [result, style] = format === 'patch' ? [patch, COMPACT] : [[...operationsOf(patch, [])], pretty('\t')];
  return writeOut(`${writeLossless(result, style, DEEPEST_PATCH)}\n`);
}

export function addDiff(program: Command): void {
  const format = new Option('--format <format>', 'by default a view by path on a terminal, and else a patch');
  subcommand(
    program,
    'diff',
    'show what changed from one JSON document to another',
    'old.json new.json --format patch > change.json',
  )
    .argument('<a>', 'the old document')
    .argument('<b>', 'the new document')
    .addOption(format.choices(['view', 'patch', 'json-patch']))
    .action(compare);
}
