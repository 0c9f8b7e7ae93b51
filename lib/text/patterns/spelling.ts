/** Sets of characters as ECMAScript writes them. */
import type { Range, Ranges } from './ranges.js';

/** A character, a range or a class in a set. `name` is its spelling, if ECMAScript has the class too. */
export interface Member {
  readonly ranges: Ranges;
  readonly name?: string | undefined;
  /** For a property whose members are not listed. */
  readonly has?: (code: number) => boolean;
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
export function spellSet(members: readonly Member[], open: string | undefined): string {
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
