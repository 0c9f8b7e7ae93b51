import { printable } from './wording.js';

/** Both count from 1. A column counts code points. */
export interface Position {
  line: number;
  column: number;
}

const LF = 10;
const CR = 13;
const BYTE_ORDER_MARK = 0xfeff;
const EXCERPT_REACH = 60;

/** The positions of several offsets, in one pass over the text. */
export function positionsAt(text: string, offsets: readonly number[]): Position[] {
  const found = new Map<number, Position>();
  let line = 1;
  let column = 1;
  let index = text.charCodeAt(0) === BYTE_ORDER_MARK ? 1 : 0;
  for (const offset of offsets.toSorted((a, b) => a - b)) {
    for (; index < offset; index++) {
      const unit = text.codePointAt(index) ?? 0;
      if (unit === LF || (unit === CR && text.charCodeAt(index + 1) !== LF)) {
        line++;
        column = 1;
      } else {
        column++;
        if (unit > 0xffff) index++;
      }
    }
    found.set(offset, { line, column });
  }
  return offsets.map((offset) => found.get(offset)!);
}

export function positionAt(text: string, offset: number): Position {
  return positionsAt(text, [offset])[0]!;
}

/** The line around an offset, and a caret that points at it. */
export function excerptAt(text: string, offset: number): string {
  const start = offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
  const lineEnd = text.indexOf('\n', offset);
  const end = lineEnd < 0 ? text.length : lineEnd;
  const show = (from: number, to: number): string => printable(text.slice(from, to).replace(/[\t\r]/g, ' '));
  const before =
    offset - start > EXCERPT_REACH ? `…${show(offset - EXCERPT_REACH, offset)}` : show(start, offset).trimStart();
  const after = end - offset > EXCERPT_REACH ? `${show(offset, offset + EXCERPT_REACH)}…` : show(offset, end);
  return `  ${(before + after).trimEnd()}\n  ${' '.repeat([...before].length)}^`;
}
