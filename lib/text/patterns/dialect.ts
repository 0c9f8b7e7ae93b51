/** Patterns that RE2 does not have: those with back-references or look-around. */
import { classRanges } from './parse.js';

const RESPELLED: Record<string, string> = { '\\A': '^', '\\z': '$', '(?P<': '(?<' };
const DIFFERENCES = /\[:([a-z]+):\]|\\x\{([\da-fA-F]+)\}|\\([pP])([A-Z])|\(\?P<|\\.|[[\]]/gsu;

/** Whether a pattern has back-references or look-around, which only a backtracking engine runs. */
export function needsBacktracking(pattern: string): boolean {
  return (pattern.match(/\\.|\(\?<?[=!]/gs) ?? []).some((token) => /^(\(|\\[1-9k])/.test(token));
}

function spellClass(name: string): string {
  const ranges = classRanges(`:${name}`);
  if (ranges.length === 0) throw new SyntaxError(`unknown character class: \`[:${name}:]\``);
  return ranges.map((range) => range.map((code) => `\\u{${code.toString(16)}}`).join('-')).join('');
}

/** Respells such a pattern for JavaScript's RegExp with the `s` and `u` flags. */
export function toJavaScript(pattern: string): string {
  let isInSet = false;
  return pattern.replace(DIFFERENCES, (token, posix?: string, hex?: string, p?: string, category?: string) => {
    if (posix) return isInSet ? spellClass(posix) : token;
    if (hex) return `\\u{${hex}}`;
    if (p) return `\\${p}{${category}}`;
    if (token.length === 1) isInSet = token === '[';
    if (/^\\[ !"#%&',\-:;<=>@_`~]/.test(token)) return `\\x${token.charCodeAt(1).toString(16)}`;
    return isInSet ? token : (RESPELLED[token] ?? token);
  });
}
