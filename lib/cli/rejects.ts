import { createWriteStream, fstatSync, openSync, type Stats, statSync, type WriteStream } from 'node:fs';
import { resolve } from 'node:path';
import { finished } from 'node:stream/promises';
import { printable } from '../errors/wording.js';
import { fileProblem, STDIN } from './files.js';
import { CallError, writeTo } from './terminal.js';

function statsOf(file: string | number): Stats | undefined {
  try {
    return typeof file === 'number' ? fstatSync(file) : statSync(file);
  } catch {
    return undefined;
  }
}

function isSameFile(file: string, other: string | number): boolean {
  const [own, others] = [statsOf(file), statsOf(other)];
  if (!own) return typeof other === 'string' && resolve(file) === resolve(other);
  return own.isFile() && others?.ino === own.ino && others.dev === own.dev;
}

/** The file that `--rejects` names. It is left alone until an input has proved readable. */
export class Rejects {
  private stream: WriteStream | undefined;
  private error: CallError | undefined;

  /** `inputs` are checked, so that a slip cannot wipe one of them. */
  constructor(
    private readonly file: string,
    inputs: readonly string[],
  ) {
    if (inputs.some((input) => isSameFile(file, input === STDIN ? 0 : input))) {
      throw new CallError(`${printable(file)}: --rejects would write over one of the inputs`);
    }
    if (isSameFile(file, 1) && !file.startsWith('/dev/')) {
      throw new CallError(`${printable(file)}: --rejects would write over the output`);
    }
  }

  open(): void {
    try {
      this.stream ??= createWriteStream(this.file, { fd: openSync(this.file, 'w') }).on(
        'error',
        (error) => (this.error ??= fileProblem(this.file, 'write', error)),
      );
    } catch (error) {
      throw fileProblem(this.file, 'write', error);
    }
  }

  /** A failure is kept for `close`, so that the good records still go on. */
  async write(pieces: readonly Buffer[]): Promise<void> {
    if (this.stream && !this.error) await writeTo(this.stream, Buffer.concat(pieces)).catch(() => undefined);
  }

  async close(): Promise<void> {
    if (this.stream) await finished(this.stream.end()).catch(() => undefined);
    if (this.error) throw this.error;
  }
}
