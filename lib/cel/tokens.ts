/** Cuts an expression into words, signs and literals. */
import { current, fail } from './meter.js';
import { readNumeric } from './numbers.js';
import { unescapeLetter } from './strings.js';

export interface Token {
  /** As written. Empty at the end. */
  readonly text: string;
  readonly offset: number;
  /** Of a literal. */
  readonly value: unknown;
}

const NUMBER = /0x[\da-f]+u?|\d*\.\d+(?:e[+-]?\d+)?|\d+(?:e[+-]?\d+|u)?/.source;
const RAW = /r(?:"""[^]*?"""|'''[^]*?'''|"[^"\r\n]*"|'[^'\r\n]*')/.source;
const TEXT = /"""(?:\\.|[^\\])*?"""|'''(?:\\.|[^\\])*?'''|"(?:\\.|[^\\"\r\n])*"|'(?:\\.|[^\\'\r\n])*'/.source;
const OTHER = /\w+|`[^`\r\n]+`|[=!]==|[<>=!]=|&&|\|\||[^]|$/.source;
const TOKEN = new RegExp(`((?:[ \\t\\r\\n\\f]|//[^\\n]*)*)((${NUMBER})|(${RAW}|${TEXT})|${OTHER})`, 'gi');
const ESCAPE = /\\(?:([xX][\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8})|([0-3][0-7]{2})|([abfnrtv\\?"'`]))?/g;
const CONSTANTS = new Map(Object.entries({ true: true, false: false, null: null }));

function readText(literal: string, offset: number): string {
  const [opening, raw, quotes] = /^(r?)("""|'''|.)/i.exec(literal)!;
  const body = literal.slice(opening.length, -quotes!.length);
  if (raw) return body;
  return body.replace(ESCAPE, (_, hex?: string, octal?: string, letter?: string, index: number = 0) => {
    if (letter) return unescapeLetter(letter);
    const code = hex ? parseInt(hex.slice(1), 16) : parseInt(octal ?? '', 8);
    if (code < 0xd800 || (code > 0xdfff && code <= 0x10ffff)) return String.fromCodePoint(code);
    return fail('unknown escape; double the backslash, or write r"…"', offset + opening.length + index);
  });
}

function readNumber(literal: string): unknown {
  const digits = literal.replace(/u$/i, '');
  return readNumeric(/^0x/i.test(digits) ? String(BigInt(digits)) : digits);
}

export function tokenize(source: string): Token[] {
  return Array.from(source.matchAll(TOKEN), ({ index, 1: space = '', 2: text = '', 3: number, 4: string }) => {
    const offset = (current.offset = index + space.length);
    if (text === '"' || text === "'") fail(`this text has no closing ${text}`);
    if (/^(b|br|rb)["']/i.test(source.slice(offset, offset + 3))) fail('there are no bytes literals; use bytes()');
    const value = number ? readNumber(number) : string ? readText(string, offset) : CONSTANTS.get(text);
    return { text, offset, value };
  });
}
