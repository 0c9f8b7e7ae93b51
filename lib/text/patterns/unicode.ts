/** All of Unicode for the parser, from RegExp's tables. Slow to start, so matching does without it. */
import { type Alphabet, escapeRanges, type Member, type Parsed, parsePattern } from './parse.js';
import { LAST_CODE_POINT, type Range, type Ranges, unite } from './ranges.js';

const RENAMED: Record<string, string> = { Ascii: 'ASCII', Lc: 'LC' };
const LAST_CASED = 0x1ffff;

/** Runs of code points as text. The two kinds of surrogate stand apart, so that they make no pair. */
let runs: string[] | undefined;

function textOf(from: number, to: number): string {
  let text = '';
  for (let code = from; code <= to; code += 4096) {
    text += String.fromCodePoint(...Array.from({ length: Math.min(4096, to - code + 1) }, (_, index) => code + index));
  }
  return text;
}

function membersOf(set: string, flags: string, texts: readonly string[]): Ranges {
  const finder = new RegExp(`${set}{1,4096}`, flags);
  const rangeOf = ([run]: RegExpExecArray): Range => [run.codePointAt(0)!, [...run.slice(-2)].at(-1)!.codePointAt(0)!];
  return unite(texts.flatMap((text) => Array.from(text.matchAll(finder), rangeOf)));
}

const properties = new Map<string, Ranges>();

/** The members of `\p{name}`, as ECMAScript spells it. Throws if there is no such property. */
export function propertyRanges(name: string): Ranges {
  runs ??= [textOf(0, 0xdbff), textOf(0xdc00, LAST_CASED), textOf(LAST_CASED + 1, LAST_CODE_POINT)];
  if (!properties.has(name)) properties.set(name, membersOf(`\\p{${name}}`, 'gu', runs));
  return properties.get(name)!;
}

export function isRegExp(source: string, flags: string): boolean {
  try {
    new RegExp(source, flags);
    return true;
  } catch {
    return false;
  }
}

function propertyName(name: string): string {
  if (Object.hasOwn(RENAMED, name)) return RENAMED[name]!;
  return isRegExp(`\\p{${name}}`, 'u') ? name : `Script=${name}`;
}

/** A character as a pattern has it. `escape` spells those that cannot stand as they are. */
export function spell(code: number, isInSet: boolean, escape: (code: number) => string | undefined): string {
  const character = String.fromCodePoint(code);
  if (code > 8 && code < 14) return `\\${'tnvfr'[code - 9]}`;
  return escape(code) ?? ((isInSet ? '\\[]^-' : '\\[]^$.*+?(){}|').includes(character) ? `\\${character}` : character);
}

/** Four digits are read by more engines than braces are, but two such escapes could join to a surrogate pair. */
function ecmaScriptEscape(code: number): string | undefined {
  if (code >= 32 && code < 127) return undefined;
  const hex = code.toString(16);
  if (code < 256) return `\\x${hex.padStart(2, '0')}`;
  return code > 0xffff || (code >= 0xd800 && code <= 0xdfff) ? `\\u{${hex}}` : `\\u${hex.padStart(4, '0')}`;
}

/** As near as can be to how the set was written. */
function spellSet(members: readonly Member[], open: string | undefined): string {
  const { name, ranges } = members[0]!;
  if (!open && name) return name;
  if (!open && ranges.length === 1 && ranges[0]![0] === ranges[0]![1])
    return spell(ranges[0]![0], false, ecmaScriptEscape);
  const spellRange = ([from, to]: Range): string =>
    (from === to ? [from] : [from, to])
      .map((code) => spell(code, true, ecmaScriptEscape))
      .join(to > from + 1 ? '-' : '');
  const inside = members.map((member) => member.name ?? member.ranges.map(spellRange).join('')).join('');
  return `${open ?? '['}${inside.replace(/(?<!-)\\-$/, '-')}]`;
}

let cased: string | undefined;

const UNICODE: Alphabet = {
  property: (name) => [propertyName(name), propertyRanges(propertyName(name))],
  fold(ranges) {
    cased ??= textOf(0, LAST_CASED).replace(/[^\p{Cased}\p{Changes_When_Casefolded}]/gu, '');
    const others = cased.match(new RegExp(`[${escapeRanges(ranges)}]`, 'giu')) ?? [];
    return unite([...ranges, ...others.map((other): Range => [other.codePointAt(0)!, other.codePointAt(0)!])]);
  },
  unknown: [],
  spell: spellSet,
};

/** A pattern that re2js takes, with the exact members of each set. Undefined if it cannot be read. */
export function parseExactly(pattern: string, ignoreCase = false): Parsed | undefined {
  return parsePattern(pattern, ignoreCase, UNICODE);
}

// A spelling needs no members of properties, which are slow to list.
const SPELLING: Alphabet = { ...UNICODE, property: (name) => [propertyName(name), []] };

/** A pattern that means the same to ECMAScript with no flag but `u`, as JSON Schema asks. Undefined if none is found. */
export function toPortable(pattern: string, ignoreCase = false): string | undefined {
  const source = parsePattern(pattern, ignoreCase, SPELLING)?.source;
  return source !== undefined && isRegExp(source, 'u') ? source : undefined;
}
