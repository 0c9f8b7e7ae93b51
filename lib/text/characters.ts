/** Text measured in code points, and case changed one character for one. */

const SURROGATE = /[\ud800-\udfff]/;
const NOT_ASCII = /[\u0080-\uffff]/;
const TITLE_DIGRAPHS = ['Ǆǅǆ', 'Ǉǈǉ', 'Ǌǋǌ', 'Ǳǲǳ'];

export function characterCount(text: string): number {
  if (!SURROGATE.test(text)) return text.length;
  let characters = 0;
  for (let index = 0; index < text.length; index += widthAt(text, index)) characters++;
  return characters;
}

export function widthAt(text: string, index: number): number {
  return text.codePointAt(index)! > 0xffff ? 2 : 1;
}

/** The UTF-16 index at which a code point position starts, clamped to the text. */
export function unitIndex(text: string, position: number): number {
  if (position <= 0) return 0;
  if (!SURROGATE.test(text)) return Math.min(position, text.length);
  let index = 0;
  for (; position > 0 && index < text.length; position--) index += widthAt(text, index);
  return index;
}

export function firstCharacters(text: string, count: number): string {
  return text.slice(0, unitIndex(text, count));
}

function oneForOne(text: string, change: (text: string) => string): string {
  if (!NOT_ASCII.test(text)) return change(text);
  return text.replace(/./gsu, (character) => {
    const changed = change(character);
    return changed.length === character.length ? changed : character;
  });
}

export const toLower = (text: string): string => oneForOne(text, (part) => part.toLowerCase());
export const toUpper = (text: string): string => oneForOne(text, (part) => part.toUpperCase());

export function toTitle(text: string): string {
  if (text === '') return text;
  const first = firstCharacters(text, 1);
  const title = TITLE_DIGRAPHS.find((forms) => forms.includes(first))?.[1] ?? toUpper(first);
  return title + toLower(text.slice(first.length));
}

export function reverse(text: string): string {
  return [...text].reverse().join('');
}

/** Orders by code point; `<` would put U+10000 before U+FFFF. */
export function compare(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}
