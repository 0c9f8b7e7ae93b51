// Controls, line separators, marks that reorder text, and halves of surrogate pairs.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/gu;
const PLAIN_ASCII = /^[ -~]*$/;
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Makes text safe to show on one line of a terminal or a log. */
export function printable(text: string): string {
  if (PLAIN_ASCII.test(text)) return text;
  return text.replace(UNPRINTABLE, (character) => SHORT_ESCAPES[character] ?? unicodeEscape(character));
}

export function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  const splitsPair = text.codePointAt(length - 2)! > 0xffff;
  return `${text.slice(0, length - (splitsPair ? 2 : 1))}…`;
}

/** Somebody else's text, printable and of bounded length. */
export function tame(text: string, length: number): string {
  return shorten(printable(shorten(text, length)), length);
}

export function quote(text: string, length = 60): string {
  return `"${tame(JSON.stringify(shorten(text, length)).slice(1, -1), length)}"`;
}

export function count(amount: number | bigint, noun: string, plural = `${noun}s`): string {
  return `${amount} ${Number(amount) === 1 ? noun : plural}`;
}

/** `a`, `a or b`, `a, b or c`; a long list is cut. */
export function either(choices: readonly string[], most = 12): string {
  if (choices.length > most) return `${choices.slice(0, most).join(', ')} or ${choices.length - most} more`;
  return choices.length < 2 ? choices.join('') : `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`;
}

export function atPath(path: string, sentence: string): string {
  return path === '' ? sentence : `${tame(path, 200)}: ${sentence}`;
}

export function messageOf(thrown: unknown): string {
  if (typeof thrown !== 'object' || thrown === null) return String(thrown);
  return 'message' in thrown && typeof thrown.message === 'string' ? thrown.message : 'an object was thrown';
}
