import { createWriteStream, openSync, type Stats, fstatSync, statSync, type WriteStream } from 'node:fs';
import { finished } from 'node:stream/promises';
import { DecodeError } from '../errors/classes.js';
import { count, printable } from '../errors/wording.js';
import { bytesToText, START, tooLong } from '../json/bytes.js';
import type { Complaints } from './complaints.js';
import { chunksOf, fileProblem, labelOf, STDIN } from './files.js';
import { type Line, linesOf, LONGEST_RECORD, Overflow } from './lines.js';
import { CallError, Progress, writeOut, writeTo } from './terminal.js';

/** Gives the line to write for a record, if any. It throws for a bad one. */
export type RecordWork = (text: string) => string | undefined;

const NEWLINE = Buffer.from('\n');

function statsOf(file: string): Stats | undefined {
  try {
    return file === STDIN ? fstatSync(0) : statSync(file);
  } catch {
    return undefined;
  }
}

function isBlank(line: string): boolean {
  const first = line.charCodeAt(0);
  return !(first > 0x20 && first < 0x7f) && line.trim() === '';
}

/** Works through NDJSON record by record. A bad record is reported, and the rest go on. */
export class Records {
  private total = 0;
  private refused = 0;
  private wasUsed = false;
  private rejects: WriteStream | undefined;
  private rejectsError: unknown;
  private readonly progress = new Progress();

  constructor(private readonly complaints: Complaints) {}

  /** `inputs` are checked, so that a slip cannot wipe one of them. */
  keepRejectsIn(file: string, inputs: readonly string[], schemas: readonly string[]): void {
    const own = statsOf(file);
    const isInput = [...inputs, ...schemas]
      .map(statsOf)
      .some((input) => own?.isFile() && input?.ino === own.ino && input.dev === own.dev);
    if (isInput) throw new CallError(`${printable(file)}: --rejects would write over one of the inputs`);
    try {
      this.rejects = createWriteStream(file, { fd: openSync(file, 'w') });
    } catch (error) {
      throw fileProblem(file, 'write', error);
    }
    this.rejects.on('error', (error) => (this.rejectsError ??= fileProblem(file, 'write', error)));
  }

  async process(file: string, work: RecordWork): Promise<void> {
    this.wasUsed = true;
    let line = 0;
    try {
      for await (const batch of linesOf(chunksOf(file))) {
        let [output, errors] = ['', ''];
        const rejected: Buffer[] = [];
        for (const record of batch) {
          const isWhole = !(record instanceof Overflow) || record.isLast;
          if (isWhole) line++;
          if (typeof record === 'string' && isBlank(record)) continue;
          try {
            const result = isWhole ? this.perform(record, work) : undefined;
            if (result !== undefined) output += `${result}\n`;
            if (!isWhole) rejected.push(record.bytes);
          } catch (error) {
            this.refused++;
            errors += this.complaints.render(error, { file, line });
            rejected.push(record instanceof Overflow ? record.bytes : Buffer.from(record), NEWLINE);
          }
        }
        await this.flush(output, errors, rejected);
        this.progress.show(() => `${printable(labelOf(file))}: ${this.summary}`);
      }
    } finally {
      this.progress.clear();
    }
  }

  /** Closes the rejects, and writes the count. */
  async finish(asJson = false): Promise<void> {
    if (this.rejects) await finished(this.rejects.end()).catch(() => this.complaints.report(this.rejectsError));
    const counts = { records: this.total, accepted: this.total - this.refused, refused: this.refused };
    if (this.wasUsed) process.stderr.write(`${asJson ? JSON.stringify(counts) : this.summary}\n`);
  }

  private get summary(): string {
    return `${count(this.total, 'record')}: ${this.total - this.refused} accepted, ${this.refused} refused`;
  }

  private perform(record: Line, work: RecordWork): string | undefined {
    this.total++;
    if (record instanceof Overflow) throw tooLong(LONGEST_RECORD);
    if (this.total === 1 && typeof record === 'string' && /^\ufeff?[[{]\s*$/.test(record)) {
      throw new DecodeError(
        'SYNTAX',
        'this looks like one JSON document on several lines, but NDJSON has a record on each',
        START,
        0,
      );
    }
    return work(typeof record === 'string' ? record : bytesToText(record, 'utf-8'));
  }

  private async flush(output: string, errors: string, rejected: readonly Buffer[]): Promise<void> {
    if (errors || (output && process.stdout.isTTY)) this.progress.clear();
    await writeOut(output);
    await writeTo(process.stderr, errors);
    if (this.rejects && !this.rejectsError) await writeTo(this.rejects, Buffer.concat(rejected)).catch(() => undefined);
  }
}
