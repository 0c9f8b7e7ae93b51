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

async function readFiles(directory: string, { files }: Listing): Promise<Folder> {
  await readdir(directory).catch((error: unknown) => Promise.reject(unreadable(directory, error)));
  const byName = new Map<string, SchemaFile>();
  for (const fileName of files) {
    const [name, path] = [schemaName(fileName)!, join(directory, fileName)];
    if (byName.has(name)) throw fileError('AMBIGUOUS_FIELD', `two files hold a schema named ${quote(name)}`, path);
    const bytes = await readFile(path).catch((error: unknown) => Promise.reject(unreadable(path, error)));
    byName.set(name, new SchemaFile(path, bytes));
  }
  return { names: [...byName.keys()], open: (name) => byName.get(name)! };
}

/** Reads again until nothing changed meanwhile, so that old and new files never mix. */
export async function snapshot(directory: string): Promise<{ stamp: string; folder: Promise<Folder> }> {
  for (let attempt = 1; ; attempt++) {
    const listing = await list(directory);
    const folder = readFiles(directory, listing);
    await folder.catch(() => undefined);
    if ((await list(directory)).stamp === listing.stamp) return { stamp: listing.stamp, folder };
    if (attempt === MOST_ATTEMPTS) throw unreadable(directory, 'its files keep changing');
    await sleep(RETRY_MS);
  }
}
