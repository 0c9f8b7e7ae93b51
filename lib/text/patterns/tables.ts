/** Unicode's cases and properties, from the runtime's own tables. */
import { contains, LAST_CODE_POINT, type Range, type Ranges, unite } from './ranges.js';

const LAST_CASED = 0x1e943;

export function textOf(from: number, to: number): string {
  let text = '';
  while (from <= to) {
    const codes = [];
    while (from <= to && codes.length < 4096) codes.push(from++);
    text += String.fromCodePoint(...codes);
  }
  return text;
}

/** For each letter in a text, its forms there. */
function casesIn(text: string): Map<number, Range[]> {
  const [byCode, byCapital] = [new Map<number, Range[]>(), new Map<string, Range[]>()];
  // The dotless i has I for a capital, but is another letter than i.
  for (const letter of text.replace(/[\P{Changes_When_Casemapped}\u0131]+/gu, '')) {
    const [code, capital] = [letter.codePointAt(0)!, letter.toLowerCase().toUpperCase()];
    const forms = byCapital.get(capital) ?? [];
    forms.push([code, code]);
    byCapital.set(capital, forms);
    byCode.set(code, forms);
  }
  return byCode;
}

let asciiCases: Map<number, Range[]> | undefined;
let allCases: typeof asciiCases;

/** The members in every case. */
export function fold(ranges: Ranges): Ranges {
  const last = ranges.at(-1)?.[1] ?? 0;
  // S and K have a third form: the long s and the Kelvin sign.
  const cases =
    last < 128
      ? (asciiCases ??= casesIn(`${textOf(0, 127)}\u017f\u212a`))
      : (allCases ??= casesIn(textOf(0, LAST_CASED)));
  const letters = ranges[0]?.[0] === last ? [last] : [...cases.keys()].filter((code) => contains(ranges, code));
  return unite([...ranges, ...letters.flatMap((code) => cases.get(code) ?? [])]);
}

export interface Property {
  /** As ECMAScript spells it. */
  readonly name: string;
  has(code: number): boolean;
  /** Its members in ASCII. The others are slow to list. */
  readonly ascii: Ranges;
}

export const BEYOND_ASCII: Range = [128, LAST_CODE_POINT];

const RENAMED: Record<string, string> = { Ascii: 'ASCII', Lc: 'LC' };
const NOT_A_SCRIPT =
  /^([CLMNPSZ][a-zC]?|Any|Ascii|Assigned|Alphabetic|(ASCII_)?Hex_Digit|Dash|Emoji\w*|Extended_Pictographic|(Low|Upp)ercase|Math|Quotation_Mark|Terminal_Punctuation|White_Space)$/;
/** RE2 knows a script by its name only, and not by its code of four letters. */
const SCRIPT_CODE = /^(?!Ahom|Cham|Kawi|Lisu|Miao|Modi|Newa|Thai|Toto)\w{4}$/;

const properties = new Map<string, Property>();

/** The property that RE2 knows by a name, if there is one. */
export function propertyOf(word: string, ignoreCase = false): Property | undefined {
  const key = `${+ignoreCase}${word}`;
  if (properties.has(key)) return properties.get(key);
  const isScript = !NOT_A_SCRIPT.test(word);
  if (/\W/.test(word) || (isScript && SCRIPT_CODE.test(word))) return undefined;
  const name = isScript ? `Script=${word}` : (RENAMED[word] ?? word);
  try {
    const members = new RegExp(`\\p{${name}}`, ignoreCase ? 'iu' : 'u');
    const has = (code: number): boolean => members.test(String.fromCodePoint(code));
    const ascii = unite([...Array(128).keys()].filter(has).map((code) => [code, code]));
    return properties.set(key, { name, has, ascii }).get(key);
  } catch {
    return undefined;
  }
}
