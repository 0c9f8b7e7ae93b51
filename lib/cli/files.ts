import { randomBytes } from 'node:crypto';
import { createReadStream, rmSync, writeFileSync } from 'node:fs';
import { open, realpath, rename, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { readChunks } from '../http/request.js';
import { messageOf, printable } from '../errors/wording.js';
import { detectEncoding, startOf, toText } from '../json/bytes.js';
import { DEFAULT_BYTES } from '../json/value.js';
import { CallError } from './terminal.js';

export const STDIN = '-';

export function orStdin(files: string[]): string[] {
  return files.length > 0 ? files : [STDIN];
}

export function labelOf(file: string): string {
  return file === STDIN ? '<stdin>' : file;
}

export function fileProblem(file: string, action: 'read' | 'write', error: unknown): CallError {
  const { code, errno = 0 } = error as NodeJS.ErrnoException;
  const cause = code === 'EISDIR' ? 'it is a folder' : (getSystemErrorMap().get(errno)?.[1] ?? messageOf(error));
  return new CallError(`${printable(labelOf(file))}: cannot ${action} the file: ${cause}`);
}

export async function isFolder(path: string): Promise<boolean> {
  if (path === STDIN) return false;
  return (await stat(path).catch((error: unknown) => Promise.reject(fileProblem(path, 'read', error)))).isDirectory();
}

export async function* chunksOf(file: string): AsyncIterable<Buffer> {
  try {
    yield* (file === STDIN ? process.stdin : createReadStream(file)) as AsyncIterable<Buffer>;
  } catch (error) {
    throw fileProblem(file, 'read', error);
  }
}

export function readBytes(file: string): Promise<Uint8Array> {
  return readChunks(chunksOf(file), DEFAULT_BYTES);
}

export async function readText(file: string): Promise<string> {
  return toText(await readBytes(file), DEFAULT_BYTES);
}

export function isNdjson(file: string, forced: boolean | undefined): boolean {
  return forced === true || /\.(ndjson|jsonl)$/i.test(file);
}

/** Text with the encoding, byte-order mark and line ends that a file had. */
export function savedLike(original: Uint8Array, text: string): Buffer {
  const encoding = detectEncoding(original);
  const before = new TextDecoder(encoding, { ignoreBOM: true }).decode(original);
  const lineEnd = /\r\n?|\n/.exec(before)?.[0] ?? '\n';
  const content = before.slice(0, startOf(before)) + text.replaceAll('\n', lineEnd);
  const bytes = Buffer.from(content, encoding === 'utf-8' ? 'utf8' : 'utf16le');
  return encoding === 'utf-16be' ? bytes.swap16() : bytes;
}

const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Makes an empty file for `work`, and removes it afterwards, even if the process is interrupted. */
async function withTemporary(file: string, work: () => Promise<void>): Promise<void> {
  const finish = (): void => {
    if (isMade) rmSync(file, { force: true });
    for (const signal of INTERRUPTS) process.off(signal, interrupted);
  };
  const interrupted = (signal: NodeJS.Signals): void => {
    finish();
    process.kill(process.pid, signal);
  };
  let isMade = false;
  for (const signal of INTERRUPTS) process.on(signal, interrupted);
  try {
    // In one step, so that it cannot appear after an interrupt has looked for it.
    writeFileSync(file, '', { flag: 'wx', mode: 0o600 });
    isMade = true;
    await work();
  } finally {
    finish();
  }
}

/** Readers see the old content or the new, never a part. A symbolic link stays one, and the mode is kept. */
export async function replaceFile(file: string, content: Uint8Array): Promise<void> {
  if (file === STDIN) throw new CallError('--write needs a file, not standard input');
  try {
    const target = await realpath(file);
    const { mode, uid, gid } = await stat(target);
    const temporary = join(dirname(target), `.${basename(target).slice(0, 60)}.${randomBytes(6).toString('hex')}.tmp`);
    await withTemporary(temporary, async () => {
      const handle = await open(temporary, 'r+');
      try {
        await handle.writeFile(content);
        await handle.chown(uid, gid).catch(() => undefined);
        await handle.chmod(mode);
        await handle.sync();
      } finally {
        await handle.close();
      }
      await rename(temporary, target);
    });
  } catch (error) {
    throw fileProblem(file, 'write', error);
  }
}
