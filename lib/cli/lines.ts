/** Cuts a stream into the lines of NDJSON, in constant memory. */
import { isUtf8 } from 'node:buffer';
import { DecodeError } from '../errors/classes.js';
import { detectEncoding, START } from '../json/bytes.js';

const LF = 0x0a;
const CR = 0x0d;
export const LONGEST_RECORD = 32 * 1024 * 1024;

/** A piece of a line that is too long to hold. */
export class Overflow {
  constructor(
    readonly bytes: Buffer,
    readonly isLast: boolean,
  ) {}
}

/** Without its line feed. A line that is not UTF-8 stays bytes. */
export type Line = string | Buffer | Overflow;

export type Chunks = AsyncIterable<Buffer> | Iterable<Buffer>;

/** Joins the first chunks until there is enough to tell the encoding by. */
async function* withWholeStart(chunks: Chunks): AsyncIterable<Buffer> {
  let start: Buffer | undefined = Buffer.alloc(0);
  for await (const chunk of chunks) {
    if (!start) yield chunk;
    else if ((start = Buffer.concat([start, chunk])).length >= 4) {
      yield start;
      start = undefined;
    }
  }
  if (start?.length) yield start;
}

async function* asUtf8(chunks: Chunks, onCr: () => void): AsyncIterable<Buffer> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let endsLinesWithCr: boolean | undefined;
  const transcode = (chunk?: Buffer): Buffer => {
    try {
      return Buffer.from(decoder!.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      throw new DecodeError('ENCODING', 'this starts as UTF-16, but is damaged or cut off', START, 0);
    }
  };
  let isFirst = true;
  let holdsCr = false;
  for await (let chunk of withWholeStart(chunks)) {
    if (isFirst && detectEncoding(chunk) !== 'utf-8') decoder = new TextDecoder(detectEncoding(chunk), { fatal: true });
    isFirst = false;
    if (decoder) chunk = transcode(chunk);
    if (holdsCr) chunk = Buffer.concat([Buffer.of(CR), chunk]);
    endsLinesWithCr ??= chunk.includes(LF) ? false : chunk.subarray(0, -1).includes(CR) || undefined;
    // What follows the first CR tells whether it is a line end of its own.
    holdsCr = endsLinesWithCr === undefined && chunk.at(-1) === CR;
    if (holdsCr) chunk = chunk.subarray(0, -1);
    if (endsLinesWithCr) onCr();
    yield endsLinesWithCr ? Buffer.from(chunk.map((byte) => (byte === CR ? LF : byte))) : chunk;
  }
  if (decoder) transcode();
  if (!holdsCr) return;
  onCr();
  yield Buffer.of(LF);
}

/** Each line is decoded by itself, because a slice of one long string is slower to parse. */
function split(block: Buffer): Line[] {
  const isAllText = isUtf8(block);
  const lines: Line[] = [];
  for (let start = 0, end; start <= block.length; start = end + 1) {
    end = block.indexOf(LF, start);
    if (end < 0) end = block.length;
    lines.push(
      isAllText || isUtf8(block.subarray(start, end)) ? block.toString('utf8', start, end) : block.subarray(start, end),
    );
  }
  return lines;
}

/** Gives lines in batches, as waiting for each one alone would cost more than reading it. `onCr` hears that lines end with CR. */
export async function* linesOf(chunks: Chunks, onCr: () => void): AsyncIterable<Line[]> {
  let pending: Buffer[] = [];
  let length = 0;
  for await (let chunk of asUtf8(chunks, onCr)) {
    if (length > LONGEST_RECORD) {
      const end = chunk.indexOf(LF);
      yield [
        ...pending.map((bytes) => new Overflow(bytes, false)),
        new Overflow(end < 0 ? chunk : chunk.subarray(0, end), end >= 0),
      ];
      pending = [];
      if (end < 0) continue;
      [chunk, length] = [chunk.subarray(end + 1), 0];
    }
    const end = chunk.lastIndexOf(LF);
    if (end >= 0) {
      yield split(Buffer.concat([...pending, chunk.subarray(0, end)]));
      [pending, length] = [[], 0];
    }
    pending.push(chunk.subarray(end + 1));
    length += chunk.length - end - 1;
  }
  if (length > LONGEST_RECORD) yield [new Overflow(Buffer.concat(pending), true)];
  else if (length > 0) yield split(Buffer.concat(pending));
}
