/** Patterns for those who reason about them, or hand them on. */
import { type Parsed, parsePattern } from './parse.js';
import { LAST_CODE_POINT, type Range, type Ranges, unite } from './ranges.js';
import { textOf } from './tables.js';

/** Runs of code points as text. The two kinds of surrogate stand apart, so that they make no pair. */
let runs: string[] | undefined;

const properties = new Map<string, Ranges>();

/** The members of `\p{name}`, as ECMAScript spells it. Slow, so matching does without. Throws if there is no such property. */
export function propertyRanges(name: string): Ranges {
  if (properties.has(name)) return properties.get(name)!;
  const finder = new RegExp(`\\p{${name}}{1,4096}`, 'gu');
  const rangeOf = ([run]: RegExpExecArray): Range => [run.codePointAt(0)!, [...run.slice(-2)].at(-1)!.codePointAt(0)!];
  runs ??= [textOf(0, 0xdbff), textOf(0xdc00, LAST_CODE_POINT)];
  return properties.set(name, unite(runs.flatMap((text) => Array.from(text.matchAll(finder), rangeOf)))).get(name)!;
}

export function isRegExp(source: string, flags: string): boolean {
  try {
    new RegExp(source, flags);
    return true;
  } catch {
    return false;
  }
}

/** A pattern with the exact members of each set. Undefined if it is none of RE2's. */
export function parseExactly(pattern: string, ignoreCase = false): Parsed | undefined {
  return parsePattern(pattern, ignoreCase, propertyRanges);
}

/** A pattern that means the same to ECMAScript with no flag but `u`, as JSON Schema asks. Undefined if none is found. */
export function toPortable(pattern: string, ignoreCase = false): string | undefined {
  const source = parsePattern(pattern, ignoreCase)?.source;
  return source !== undefined && isRegExp(source, 'u') ? source : undefined;
}
