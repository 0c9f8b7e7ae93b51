import { DecodeError } from '../errors/classes.js';
import { count, printable } from '../errors/wording.js';
import { bytesToText, START, tooLong } from '../json/bytes.js';
import type { Complaints } from './complaints.js';
import { chunksOf, labelOf } from './files.js';
import { type Chunks, type Line, linesOf, LONGEST_RECORD, Overflow } from './lines.js';
import { Rejects } from './rejects.js';
import { CallError, Progress, writeErrors, writeOut } from './terminal.js';

/** Gives the line to write for a record, if any. It throws for a bad one. */
export type RecordWork = (text: string) => string | undefined;

function isBlank(line: string): boolean {
  const first = line.charCodeAt(0);
  return !(first > 0x20 && first < 0x7f) && line.trim() === '';
}

/** Works through NDJSON record by record. A bad record is reported, and the rest go on. */
export class Records {
  private total = 0;
  private refused = 0;
  private wasUsed = false;
  private rejects: Rejects | undefined;
  private readonly progress = new Progress();

  constructor(private readonly complaints: Complaints) {}

  keepRejectsIn(file: string, inputs: readonly string[], schemas: readonly string[]): void {
    this.rejects = new Rejects(file, [...inputs, ...schemas]);
    // The run ends with its output, and must not look whole.
    process.stdout.prependOnceListener('error', () =>
      this.complaints.report(
        new CallError(`${printable(file)}: the output ended early, so the rejects are not complete`),
      ),
    );
  }

  /** Tells whether every record was accepted. */
  async process(file: string, work: RecordWork, chunks: Chunks = chunksOf(file)): Promise<boolean> {
    this.wasUsed = true;
    const refusedBefore = this.refused;
    let line = 0;
    let lineEnd = Buffer.from('\n');
    try {
      for await (const batch of linesOf(chunks, () => (lineEnd = Buffer.from('\r')))) {
        this.rejects?.open();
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
            rejected.push(record instanceof Overflow ? record.bytes : Buffer.from(record), lineEnd);
          }
        }
        await this.flush(output, errors, rejected);
        this.progress.show(() => `${printable(labelOf(file))}: ${this.summary}`);
      }
      this.rejects?.open();
      return this.refused === refusedBefore;
    } finally {
      this.progress.clear();
    }
  }

  /** Closes the rejects, and writes the count. */
  async finish(asJson = false): Promise<void> {
    await this.rejects?.close().catch((error: unknown) => this.complaints.report(error));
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
    await writeErrors(errors);
    await this.rejects?.write(rejected);
  }
}
