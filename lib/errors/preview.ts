import { kindOf, spell } from './describe.js';
import { quote } from './wording.js';

const LINE_WIDTH = 72;
const MOST_CHARACTERS = 450;

type Member = [label: string, value: unknown];

function membersOf(value: unknown, most: number): { members: Member[]; size: number } | undefined {
  if (Array.isArray(value)) {
    return { members: Array.from(value.slice(0, most), (element) => ['', element]), size: value.length };
  }
  if (kindOf(value) !== 'an object') return undefined;
  // What `toJSON` leaves out, such as a password's hash, is not for a log either.
  if (typeof (value as { toJSON?: unknown }).toJSON === 'function') return undefined;
  const keys = Object.keys(value as object);
  const members = keys.slice(0, most).map((key): Member => [`${quote(key, 40)}: `, Reflect.get(value as object, key)]);
  return { members, size: keys.length };
}

const bracketsOf = (value: unknown): string => (Array.isArray(value) ? '[]' : '{}');

/** The value on one line, or undefined if that takes more than `room`. */
function oneLine(value: unknown, room: number): string | undefined {
  const content = membersOf(value, LINE_WIDTH);
  if (!content) return spell(value, LINE_WIDTH - 2);
  const [open, close] = bracketsOf(value);
  let line = open!;
  for (const [label, member] of content.members) {
    line += (line === open ? '' : ', ') + label;
    const text = line.length < room ? oneLine(member, room - line.length) : undefined;
    if (text === undefined) return undefined;
    line += text;
  }
  return line.length < room ? line + close : undefined;
}

/** Shows any value, however large, deep or cyclic, in a few short lines. */
export function preview(value: unknown, maxLines: number): string[] {
  const whole = oneLine(value, LINE_WIDTH);
  if (whole !== undefined) return [whole];
  const { members, size } = membersOf(value, Math.max(0, maxLines - 2))!;
  const lines: string[] = [];
  let characters = 0;
  for (const [label, member] of members) {
    const line = `  ${label}${oneLine(member, LINE_WIDTH) ?? [...bracketsOf(member)].join('…')}`;
    if ((characters += line.length) > MOST_CHARACTERS) break;
    lines.push(lines.length + 1 < size ? `${line},` : line);
  }
  if (lines.length < size) lines.push(`  … ${size - lines.length} more`);
  const [open, close] = bracketsOf(value);
  return [open!, ...lines, close!];
}
