import { quote } from '../errors/wording.js';
import { BACKSLASH, BROKEN, skipEscape, skipSpace } from './scan.js';

export interface Diagnosis {
  reason: string;
  offset: number;
}

const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/^'/, 'JSON needs double quotes, not single quotes'],
  [/^[“”„‟‘’‚«»]/, 'JSON needs straight quotes ("), not the curly quotes of a word processor'],
  [/^(?:\/[/*]|#)/, 'JSON has no comments'],
  [/^[\u00a0\u2007\u202f]/, 'a no-break space is not white space in JSON; type a plain space'],
  [/^[\u200b-\u200d\u2060\ufeff]/, 'there is an invisible character here, such as a stray byte-order mark'],
];

const VALUE_CAUSES: readonly (readonly [RegExp, string])[] = [
  [/^[+-]?(?:NaN|Infinity)\b/, 'JSON has no NaN or Infinity'],
  [/^(?:undefined|None|nil)\b/, 'JSON spells a missing value null'],
  [/^(?:True|False|Null|TRUE|FALSE|NULL)\b/, 'true, false and null are written in lower case'],
  [/^\+[\d.]/, 'a JSON number cannot start with a plus sign'],
  [/^-?\.\d/, 'a JSON number needs a digit before its decimal point'],
  [/^-?\d+\.(?!\d)/, 'a JSON number needs a digit after its decimal point'],
  [/^-?0\d/, 'a JSON number cannot have a leading zero'],
  [/^-?\d/, 'this number has an exponent without digits'],
  [/^```/, 'a Markdown code fence is no part of JSON; take it out'],
  [/^</, 'this looks like HTML or XML, not JSON'],
];

function causeAt(text: string, offset: number, causes: typeof CAUSES): string | undefined {
  const ahead = text.slice(offset, offset + 400);
  return causes.find(([pattern]) => pattern.test(ahead))?.[1];
}

function previousToken(text: string, offset: number): number {
  do offset--;
  while (offset > 0 && text.charCodeAt(offset) <= 0x20);
  return offset;
}

/** Names the likely cause where `expected` does not stand at `offset`. */
export function diagnose(text: string, offset: number, expected: string, redact: boolean): Diagnosis {
  if (offset >= text.length) {
    const isEmpty = text.trim() === '';
    return { offset, reason: isEmpty ? 'the input is empty' : `the input is cut off; expected ${expected}` };
  }
  const before = previousToken(text, offset);
  if (text[before] === ',' && /[\]}]/.test(text[offset]!)) {
    return { offset: before, reason: `JSON allows no trailing comma before "${text[offset]}"` };
  }
  const found = /^\w+/.exec(text.slice(offset, offset + 30))?.[0] ?? String.fromCodePoint(text.codePointAt(offset)!);
  const plain = `expected ${expected}${redact ? '' : `, found ${quote(found)}`}`;
  return { offset, reason: causeAt(text, offset, CAUSES) ?? plain };
}

export function diagnoseValue(text: string, offset: number, redact: boolean): Diagnosis {
  const rest = text.slice(offset, offset + 400);
  const isCutOff = ['true', 'false', 'null'].some((word) => word.startsWith(rest)) || /^-?[\d.]*(e[+-]?)?$/i.test(rest);
  if (isCutOff && offset + rest.length === text.length) return diagnose(text, text.length, 'a value', redact);
  const reason = causeAt(text, offset, VALUE_CAUSES);
  return reason ? { offset, reason } : diagnose(text, offset, 'a value', redact);
}

/** `start` is at the opening quote of a string that is known to be broken. */
export function diagnoseString(text: string, start: number): Diagnosis {
  for (let offset = start + 1; offset < text.length; offset++) {
    const unit = text.charCodeAt(offset);
    if (unit === 0x0a || unit === 0x0d) {
      return { offset, reason: 'a string runs past the end of its line; close it, or write the line break as \\n' };
    }
    if (unit < 0x20) return { offset, reason: 'a tab or other control character in a string must be escaped' };
    if (unit !== BACKSLASH) continue;
    if (skipEscape(text, offset) === BROKEN && !/^\\(u[\da-f]*)?$/i.test(text.slice(offset, offset + 7))) {
      return { offset, reason: 'this escape is not valid; a backslash itself is written \\\\' };
    }
    offset++;
  }
  return { offset: start, reason: 'the input is cut off inside the string that starts here' };
}

/** `end` is where a whole value ended, and something other than white space follows. */
export function diagnoseSurplus(text: string, end: number, redact: boolean): Diagnosis {
  const offset = skipSpace(text, end);
  if (/[\r\n]/.test(text.slice(end, offset)) && /[[{"\dtfn-]/.test(text[offset]!)) {
    return { offset, reason: 'a second value starts on a new line; this looks like NDJSON, not one JSON value' };
  }
  return diagnose(text, offset, 'the end of the input', redact);
}
