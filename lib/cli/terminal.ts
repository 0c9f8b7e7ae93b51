import { once } from 'node:events';
import colors from 'picocolors';
import { printable } from '../errors/wording.js';

export const EXIT = { fine: 0, refused: 1, wrong: 2 } as const;

/** The call is wrong, or a file cannot be read or written. */
export class CallError extends Error {}

export function colorsFor(stream: NodeJS.WriteStream): ReturnType<typeof colors.createColors> {
  return colors.createColors(Boolean(stream.isTTY) && !process.env.NO_COLOR && process.env.TERM !== 'dumb');
}

/** Keeps the worst status of the run. */
export function raiseStatus(status: number): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), status);
}

/** Writes, and waits while the reader is behind. */
export async function writeTo(stream: NodeJS.WritableStream, data: string | Uint8Array): Promise<void> {
  if (data.length > 0 && !stream.write(data)) await once(stream, 'drain');
}

/** If nobody reads the errors any more, the work still goes on to its end and its status. */
export function writeErrors(text: string): Promise<void> {
  return text === '' ? Promise.resolve() : new Promise((written) => process.stderr.write(text, () => written()));
}

/** JSON lets some control characters stand as they are, but a terminal must not get them. */
export function writeOut(text: string): Promise<void> {
  return writeTo(process.stdout, process.stdout.isTTY ? text.replace(/[^\n\t]+/g, printable) : text);
}

/** One line on a terminal that is written over as work goes on. */
export class Progress {
  private static readonly INTERVAL_MS = 250;
  private next = performance.now() + 2 * Progress.INTERVAL_MS;
  private isShown = false;

  show(line: () => string): void {
    if (!process.stderr.isTTY || performance.now() < this.next) return;
    this.next = performance.now() + Progress.INTERVAL_MS;
    this.isShown = true;
    process.stderr.write(`\r${line().slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  }

  clear(): void {
    if (this.isShown) process.stderr.write('\r\x1b[K');
    this.isShown = false;
  }
}
