/** Reads a folder of schema files as one whole, even while it is being changed. */
import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SchemaError } from '../errors/classes.js';
import { messageOf, printable, quote } from '../errors/wording.js';
import { fileError, SchemaFile, schemaName } from './schema-file.js';
import type { Folder } from './schema-set.js';

const MOST_ATTEMPTS = 20;
const RETRY_MS = 25;
const FILES_AT_ONCE = 32;

export interface Listing {
  readonly files: readonly string[];
  /** Changes whenever a file is written, replaced, added or removed, also behind a symbolic link. */
  readonly stamp: string;
}

/** Never fails: what is wrong becomes part of the stamp, and shows when the files are read. */
export async function list(directory: string): Promise<Listing> {
  const names = await readdir(directory).catch(() => undefined);
  const candidates = (names ?? []).filter((name) => schemaName(name) !== undefined).sort();
  const stats = await Promise.all(
    candidates.map((name) => stat(join(directory, name), { bigint: true }).catch(() => undefined)),
  );
  const marks = stats.map((each, index) =>
    [candidates[index], each?.ino, each?.size, each?.mtimeNs, each?.ctimeNs].join(),
  );
  return {
    files: candidates.filter((_, index) => stats[index]?.isFile() ?? true),
    stamp: names ? marks.join('\n') : 'unreadable',
  };
}

function unreadable(path: string, error: unknown): SchemaError {
  const reason = `cannot be read (${(error as { code?: string }).code ?? messageOf(error)})`;
  return new SchemaError('BAD_ARGUMENT', reason, { file: path }, printable(path));
}

async function readFiles(directory: string, { files }: Listing): Promise<Map<string, Uint8Array>> {
  await readdir(directory).catch((error: unknown) => Promise.reject(unreadable(directory, error)));
  const contents = new Map<string, Uint8Array>();
  for (let start = 0; start < files.length; start += FILES_AT_ONCE) {
    const batch = files.slice(start, start + FILES_AT_ONCE);
    const paths = batch.map((fileName) => join(directory, fileName));
    const read = await Promise.all(
      paths.map((path) => readFile(path).catch((error: unknown) => Promise.reject(unreadable(path, error)))),
    );
    batch.forEach((fileName, index) => contents.set(fileName, read[index]!));
  }
  return contents;
}

/** `contents` goes by file name. What is wrong with a file shows when it is opened, so that the others can be. */
export function folderOf(directory: string, contents: ReadonlyMap<string, Uint8Array>): Folder {
  const fileNames = new Map<string, string[]>();
  for (const fileName of contents.keys()) {
    const name = schemaName(fileName)!;
    fileNames.set(name, [...(fileNames.get(name) ?? []), fileName]);
  }
  const opened = new Map<string, SchemaFile>();
  const open = (name: string): SchemaFile => {
    const [fileName, other] = fileNames.get(name)!;
    if (other)
      throw fileError('AMBIGUOUS_FIELD', `two files hold a schema named ${quote(name)}`, join(directory, other));
    if (!opened.has(name)) opened.set(name, new SchemaFile(join(directory, fileName!), contents.get(fileName!)!));
    return opened.get(name)!;
  };
  return { directory, names: [...fileNames.keys()], open };
}

export interface Snapshot {
  readonly stamp: string;
  /** By file name. It is a promise so that a folder that cannot be read has a stamp too. */
  readonly contents: Promise<Map<string, Uint8Array>>;
}

/** Reads again until nothing changed meanwhile, so that old and new files never mix. */
export async function snapshot(directory: string, lister = list): Promise<Snapshot> {
  for (let attempt = 1; ; attempt++) {
    const listing = await lister(directory);
    const contents = readFiles(directory, listing);
    await contents.catch(() => undefined);
    if ((await lister(directory)).stamp === listing.stamp) return { stamp: listing.stamp, contents };
    if (attempt === MOST_ATTEMPTS) throw unreadable(directory, 'its files keep changing');
    await sleep(RETRY_MS);
  }
}

export async function readFolder(directory: string): Promise<Folder> {
  return folderOf(directory, await (await snapshot(directory)).contents);
}
