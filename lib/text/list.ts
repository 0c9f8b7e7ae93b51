/** Tcl's list syntax, which schemas in text and `dictby` keys of several fields are written in. */
import { printable } from '../errors/wording.js';

export interface Token {
  readonly text: string;
  readonly style: 'bare' | 'quoted' | 'braced' | 'comment';
  /** The extent of the token in the source, with its quotes or braces. */
  readonly start: number;
  readonly end: number;
}

export class ListFault {
  constructor(
    readonly reason: string,
    readonly offset: number,
  ) {}
}

export interface Span {
  readonly source: string;
  readonly from: number;
  readonly to: number;
}

const ESCAPE = /\\(?:\n[ \t]*|x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}|[0-3][0-7]{2}|[0-7]{1,2}|[^])/g;
const LETTERS: Record<string, string> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', '\n': ' ' };

function unescape(text: string): string {
  return text.replace(ESCAPE, (escape) => {
    const letter = escape[1]!;
    if (/[0-7]/.test(letter)) return String.fromCharCode(parseInt(escape.slice(1), 8));
    if (escape.length === 2 || letter === '\n') return LETTERS[letter] ?? letter;
    return String.fromCodePoint(Math.min(parseInt(escape.slice(2), 16), 0x10ffff));
  });
}

function isSpace(source: string, index: number): boolean {
  const unit = source.charCodeAt(index);
  return unit === 0x20 || (unit >= 0x09 && unit <= 0x0d);
}

/** A backslash at the end of a line joins it to the next. */
function isSeparator(source: string, index: number): boolean {
  return isSpace(source, index) || (source[index] === '\\' && source[index + 1] === '\n');
}

/** Whether a lone `#` stands at `index` as the first word of its line. */
export function isComment(source: string, index: number): boolean {
  if (source[index] !== '#' || (index + 1 < source.length && !isSpace(source, index + 1))) return false;
  do index--;
  while (source[index] === ' ' || source[index] === '\t');
  return index < 0 || source[index] === '\n';
}

function endOfLine({ source, to }: Span, index: number): number {
  const end = source.indexOf('\n', index);
  return end < 0 || end > to ? to : end;
}

/** The index of the character that closes the word at `start`, or the end of the span. */
function closerOf(span: Span, start: number, comments: boolean): number {
  const { source, to } = span;
  const opener = source[start];
  let depth = 1;
  for (let index = opener === '{' || opener === '"' ? start + 1 : start; index < to; index++) {
    const character = source[index];
    if (opener !== '{' && opener !== '"' && isSeparator(source, index)) return index;
    if (character === '\\') index++;
    else if (opener === '"' && character === '"') return index;
    else if (opener !== '{') continue;
    else if (character === '{') depth++;
    else if (character === '}' && --depth === 0) return index;
    else if (comments && character === '#' && isComment(source, index)) index = endOfLine(span, index);
  }
  return to;
}

/** An unclosed brace takes its parent's closer, so the outermost looks guilty. Indentation tells better. */
function likelyUnclosed({ source, to }: Span, start: number): number {
  const open: { offset: number; indent: number }[] = [];
  let offset = source.lastIndexOf('\n', start) + 1;
  for (const line of source.slice(offset, to).split('\n')) {
    const indent = line.search(/\S/);
    if (indent >= 0 && !isComment(source, offset + indent)) {
      const innermost = open.at(-1);
      if (innermost && indent + (line[indent] === '}' ? 1 : 0) <= innermost.indent) return innermost.offset;
      for (const { 0: mark, index } of line.matchAll(/\\.|[{}]/g)) {
        if (mark === '{' && offset + index >= start) open.push({ offset: offset + index, indent });
        else if (mark === '}') open.pop();
      }
    }
    offset += line.length + 1;
  }
  return start;
}

function readToken(span: Span, start: number, comments: boolean): Token | ListFault {
  const { source, to } = span;
  if (comments && isComment(source, start)) {
    const end = endOfLine(span, start);
    return { text: source.slice(start, end).trimEnd(), style: 'comment', start, end };
  }
  const close = closerOf(span, start, comments);
  const isBraced = source[start] === '{';
  if (!isBraced && source[start] !== '"') {
    return { text: unescape(source.slice(start, close)), style: 'bare', start, end: close };
  }
  if (close >= to) {
    if (isBraced) return new ListFault('this "{" is never closed', likelyUnclosed(span, start));
    return new ListFault('this quote is never closed', start);
  }
  const end = close + 1;
  if (end < to && !isSeparator(source, end)) {
    const wanted = `expected white space after the closing ${isBraced ? 'brace' : 'quote'}`;
    const hint = /[,:;]/.test(source[end]!) ? `; words are not separated by "${source[end]}"` : '';
    return new ListFault(source[end] === '}' ? 'this "}" closes nothing' : wanted + hint, end);
  }
  const content = source.slice(start + 1, close);
  return { text: isBraced ? content : unescape(content), style: isBraced ? 'braced' : 'quoted', start, end };
}

export function tokenize(span: Span, comments: boolean): Token[] | ListFault {
  const tokens: Token[] = [];
  for (let index = span.from; index < span.to;) {
    if (isSeparator(span.source, index)) {
      index++;
      continue;
    }
    const token = readToken(span, index, comments);
    if (token instanceof ListFault) return token;
    tokens.push(token);
    index = token.end;
  }
  return tokens;
}

/** The words of list text, or undefined if it is none. */
export function splitList(source: string, comments = false): string[] | undefined {
  const tokens = tokenize({ source, from: 0, to: source.length }, comments);
  return tokens instanceof ListFault ? undefined : tokens.map(({ text }) => text);
}

/** Spells a word in double quotes, safe inside any braces. */
export function quotedWord(text: string): string {
  return `"${printable(text.replace(/[\\"{}]/g, '\\$&'))}"`;
}

/** Spells a word so that it reads back the same, as plainly as it can. */
export function listWord(text: string): string {
  const unbroken = text.replace(/[\n\t]/g, '');
  if (printable(unbroken) !== unbroken) return quotedWord(text);
  if (/^[^\s\\"{}]+$/.test(text) && text !== '#') return text;
  const readBack = splitList(`{${text}}`, true);
  const keepsInBraces = readBack?.length === 1 && readBack[0] === text && splitList(`{${text}}`)?.[0] === text;
  return keepsInBraces ? `{${text}}` : quotedWord(text);
}
