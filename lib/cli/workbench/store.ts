/** The workbench's only way to the disk: the schema files directly in one folder. */
import { createHash } from 'node:crypto';
import { realpath } from 'node:fs/promises';
import { basename, join, sep } from 'node:path';
import { schemaName } from '../../folder/schema-file.js';
import { list, type Listing, snapshot } from '../../folder/snapshot.js';
import { replaceFile } from '../files.js';

export interface Stored {
  readonly stamp: string;
  /** By file name. */
  readonly contents: ReadonlyMap<string, Uint8Array>;
  /** Links that lead to no schema file within the folder. They are not read. */
  readonly foreign: readonly string[];
}

export function versionOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('base64url');
}

export class Store {
  private last: Stored | undefined;

  constructor(readonly directory: string) {}

  /** The same object for as long as no file changes. */
  async read(): Promise<Stored> {
    return this.last?.stamp === (await list(this.directory)).stamp ? this.last : this.readAfresh();
  }

  /** Two writes within one tick of the clock can leave the same stamp. */
  async readAfresh(): Promise<Stored> {
    let foreign: string[] = [];
    const listOwn = async (): Promise<Listing> => {
      const { files, stamp } = await list(this.directory);
      const areOwn = await Promise.all(files.map((file) => this.isOwn(file)));
      foreign = files.filter((_, index) => !areOwn[index]);
      return { files: files.filter((_, index) => areOwn[index]), stamp };
    };
    const { stamp, contents } = await snapshot(this.directory, listOwn);
    return (this.last = { stamp, contents: await contents, foreign });
  }

  /** `file` is one that `read` has just given. */
  write(file: string, content: Uint8Array): Promise<void> {
    return replaceFile(join(this.directory, file), content);
  }

  private async isOwn(file: string): Promise<boolean> {
    const [folder, target] = await Promise.all(
      [this.directory, join(this.directory, file)].map((path) => realpath(path).catch(() => undefined)),
    );
    return !!folder && !!target && target.startsWith(join(folder, sep)) && schemaName(basename(target)) !== undefined;
  }
}
