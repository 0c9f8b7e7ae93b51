import type { Command } from 'commander';
import { PatchError } from '../../errors/classes.js';
import { toText } from '../../json/bytes.js';
import { readDigits, readLossless, styleOf, writeLossless } from '../../json/lossless.js';
import { DEFAULT_BYTES, isRecord } from '../../json/value.js';
import { applyInPlace } from '../../patch/apply.js';
import { losslessCopy } from '../../patch/faults.js';
import { DEEPEST_PATCH, readPatch, reversed } from '../../patch/format.js';
import { applyJsonPatchInPlace } from '../../patch/json-patch.js';
import { Complaints } from '../complaints.js';
import { readBytes, readText, replaceFile, savedLike } from '../files.js';
import { CallError, writeOut } from '../terminal.js';
import { subcommand } from './declare.js';

interface Flags {
  reverse?: boolean;
  write?: boolean;
}

function applied(document: unknown, changes: unknown, { reverse }: Flags): unknown {
  if (!Array.isArray(changes) || !isRecord(changes[0])) {
    const patch = readPatch(changes, losslessCopy);
    return applyInPlace(document, reverse ? reversed(patch) : patch);
  }
  if (reverse) throw new CallError('an RFC 6902 patch cannot be reversed; make one with xjson diff --format patch');
  return applyJsonPatchInPlace(document, changes, losslessCopy);
}

async function patchFile(file: string, patchFile: string, flags: Flags): Promise<void> {
  let culprit = patchFile;
  try {
    const changes = readDigits(await readText(patchFile), DEEPEST_PATCH);
    culprit = file;
    const bytes = await readBytes(file);
    const text = toText(bytes, DEFAULT_BYTES);
    const result = `${writeLossless(applied(readLossless(text), changes, flags), styleOf(text))}\n`;
    await (flags.write ? replaceFile(file, savedLike(bytes, result)) : writeOut(result));
  } catch (error) {
    const isMalformed = error instanceof PatchError && error.code === 'MALFORMED_PATCH';
    new Complaints().report(error, { file: isMalformed ? patchFile : culprit });
  }
}

export function addPatch(program: Command): void {
  subcommand(
    program,
    'patch',
    'apply a patch, keeping the digits and key order of all else',
    'config.json change.json --write',
  )
    .argument('<document>', 'the JSON to change')
    .argument('<patch>', 'a patch from xjson diff, or an RFC 6902 one')
    .option('--reverse', 'undo the patch')
    .option('--write', 'change the document in place')
    .action(patchFile);
}
