import { type Command, Option } from 'commander';
import { SchemaFile } from '../../folder/schema-file.js';
import { classSettings } from '../../engine/options.js';
import { SchemaError } from '../../errors/classes.js';
import { printable } from '../../errors/wording.js';
import { toText } from '../../json/bytes.js';
import { COMPACT } from '../../json/encode.js';
import { readLossless, writeLossless } from '../../json/lossless.js';
import { DEFAULT_BYTES } from '../../json/value.js';
import type { Direction } from '../../schema/tree.js';
import { reformat } from '../../tools/reformat.js';
import { Complaints } from '../complaints.js';
import { isNdjson, labelOf, orStdin, readBytes, replaceFile, savedLike } from '../files.js';
import { Records } from '../records.js';
import { UNBUILT_METHODS } from '../schemas.js';
import { CallError, EXIT, raiseStatus, writeOut } from '../terminal.js';
import { subcommand } from './declare.js';

interface Flags {
  check?: boolean;
  write?: boolean;
  schema?: boolean;
  ndjson?: boolean;
}

function formatSchema({ text, file }: SchemaFile): string {
  const formatFor = (direction: Direction): string => {
    const settings = classSettings({ methods: UNBUILT_METHODS }, direction);
    const formatted = reformat(text, settings, settings);
    if (formatted !== undefined) return formatted;
    throw new CallError(`${printable(file)}: left as it is, since a new layout would change what it means`);
  };
  try {
    return formatFor('collect');
  } catch (error) {
    if (!(error instanceof SchemaError) || error.code !== 'WRONG_ARGS') throw error;
    try {
      return formatFor('compose');
    } catch {
      throw error;
    }
  }
}

const formatRecord = (text: string): string => writeLossless(readLossless(text), COMPACT);

/** Undefined if a record is broken, which is then reported. */
async function formatRecords(file: string, bytes: Uint8Array): Promise<string | undefined> {
  let formatted = '';
  const add = (text: string): undefined => void (formatted += `${formatRecord(text)}\n`);
  return (await new Records(new Complaints()).process(file, add, [Buffer.from(bytes)])) ? formatted : undefined;
}

function formatDocument(file: string, bytes: Uint8Array, flags: Flags): string {
  if (!flags.schema && !/\.xjson$/i.test(file)) return `${writeLossless(readLossless(toText(bytes, DEFAULT_BYTES)))}\n`;
  const schema = new SchemaFile(labelOf(file), bytes);
  return schema.placing(() => formatSchema(schema));
}

async function format(file: string, flags: Flags): Promise<void> {
  const hasRecords = !flags.schema && isNdjson(file, flags.ndjson);
  const prints = !flags.check && !flags.write;
  if (hasRecords && prints) return void (await new Records(new Complaints()).process(file, formatRecord));
  const bytes = await readBytes(file);
  const formatted = hasRecords ? await formatRecords(file, bytes) : formatDocument(file, bytes, flags);
  if (formatted === undefined) return;
  if (prints) return writeOut(formatted);
  const saved = savedLike(bytes, formatted);
  if (saved.equals(bytes)) return;
  if (flags.write) return replaceFile(file, saved);
  raiseStatus(EXIT.refused);
  process.stderr.write(`${printable(labelOf(file))}: is not formatted\n`);
}

export function addFmt(program: Command): void {
  subcommand(
    program,
    'fmt',
    'lay out schemas (comments are kept) and JSON (digits and key order are kept)',
    '--write menu.xjson menu.json',
  )
    .argument(
      '[file...]',
      '.xjson files are schemas, .ndjson and .jsonl NDJSON, all others JSON; none, or -, is standard input',
    )
    .addOption(new Option('--check', 'only tell which files would change').conflicts('write'))
    .option('--write', 'change the files in place')
    .option('--schema', 'read schema text, whatever the file is called')
    .addOption(new Option('--ndjson', 'read one record a line, whatever the file is called').conflicts('schema'))
    .action((files: string[], flags: Flags) =>
      new Complaints().eachFile(orStdin(files), (file) => format(file, flags)),
    );
}
