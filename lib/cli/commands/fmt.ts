import { type Command, Option } from 'commander';
import { SchemaFile } from '../../folder/schema-file.js';
import { classSettings } from '../../engine/options.js';
import { SchemaError } from '../../errors/classes.js';
import { printable } from '../../errors/wording.js';
import { toText } from '../../json/bytes.js';
import { readLossless, writeLossless } from '../../json/lossless.js';
import { DEFAULT_BYTES } from '../../json/value.js';
import { readSchema } from '../../schema/read.js';
import type { Direction } from '../../schema/tree.js';
import { reformat } from '../../tools/reformat.js';
import { Complaints } from '../complaints.js';
import { labelOf, orStdin, readBytes, replaceFile, savedLike } from '../files.js';
import { UNBUILT_METHODS } from '../schemas.js';
import { EXIT, raiseStatus, writeOut } from '../terminal.js';
import { subcommand } from './declare.js';

interface Flags {
  check?: boolean;
  write?: boolean;
  schema?: boolean;
}

/** The schema is only read, never built or run, so its code needs no trust. */
function formatSchema({ text }: SchemaFile): string {
  const formatFor = (direction: Direction): string => {
    const settings = classSettings({ methods: UNBUILT_METHODS }, direction);
    readSchema(text, settings, true);
    return reformat(text, settings, settings);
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

async function format(file: string, flags: Flags): Promise<void> {
  const bytes = await readBytes(file);
  const schema = flags.schema || /\.xjson$/i.test(file) ? new SchemaFile(labelOf(file), bytes) : undefined;
  const formatted =
    schema?.placing(() => formatSchema(schema)) ?? `${writeLossless(readLossless(toText(bytes, DEFAULT_BYTES)))}\n`;
  if (!flags.check && !flags.write) return writeOut(formatted);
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
    .argument('[file...]', '.xjson files are schemas, all others JSON; none, or -, is standard input')
    .addOption(new Option('--check', 'only tell which files would change').conflicts('write'))
    .option('--write', 'change the files in place')
    .option('--schema', 'read schema text, whatever the file is called')
    .action((files: string[], flags: Flags) =>
      new Complaints().eachFile(orStdin(files), (file) => format(file, flags)),
    );
}
