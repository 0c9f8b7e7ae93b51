/** Translates an ECMAScript pattern, as JSON Schema has them, into one of ours with the same meaning. */
import { messageOf, tame } from '../../errors/wording.js';
import { BadText } from '../fault.js';
import { MOST_COPIES } from './parse.js';
import { Patterns } from './pattern.js';
import { complement, type Ranges } from './ranges.js';
import { spell as spellWith } from './spelling.js';
import { propertyOf } from './tables.js';
import { isRegExp, propertyRanges } from './unicode.js';

export interface Translation {
  /** For `-regexp`. */
  readonly source: string;
  /** It has look-around or back-references, or is larger than an untrusted pattern may be. */
  readonly needsTrust: boolean;
}

/** A part of the translation, and the largest product of the repeat counts in it. */
interface Piece {
  readonly text: string;
  readonly copies: number;
}

// prettier-ignore
const SPACE: Ranges = [[9, 13], [32, 32], [0xa0, 0xa0], [0x1680, 0x1680], [0x2000, 0x200a], [0x2028, 0x2029],
  [0x202f, 0x202f], [0x205f, 0x205f], [0x3000, 0x3000], [0xfeff, 0xfeff]];
const CONTROLS = 'tnvfr';
const NOTHING = '[^\\x00-\\x{10ffff}]';
const CATEGORIES =
  'L Lu Ll Lt Lm Lo LC M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po S Sm Sc Sk So Z Zs Zl Zp C Cc Cf Cs Co Cn';
const LONGEST_SPLIT = 100_000;
const DEEPEST = 200;
/** Always holds, and makes a pattern one for RegExp. */
const NOT_FOR_RE2 = '(?=)';

const re2Escape = (code: number): string | undefined =>
  /[ -~\p{L}\p{N}\p{P}\p{S}]/u.test(String.fromCodePoint(code)) ? undefined : `\\x{${code.toString(16)}}`;
const spell = (code: number, isInSet: boolean): string => spellWith(code, isInSet, re2Escape);

const spellRanges = (ranges: Ranges): string =>
  ranges.map(([from, to]) => spell(from, true) + (to > from ? `-${spell(to, true)}` : '')).join('');

/** RE2's name for a property, if it has one. */
function re2Name(property: string): string | undefined {
  const [, key = 'gc', name = ''] = /^(?:(\w+)=)?(.*)$/s.exec(property)!;
  if (key === 'sc' || key === 'Script') return propertyOf(name) ? name : undefined;
  if (key !== 'gc' && key !== 'General_Category') return undefined;
  const categories = CATEGORIES.split(' ');
  if (categories.includes(name)) return name;
  if (!isRegExp(`\\p{gc=${name}}`, 'u')) return propertyOf(name) ? name : undefined;
  // A long name, such as Letter: the category with the same members.
  const members = propertyRanges(name);
  const first = String.fromCodePoint(members[0]![0]);
  const isSame = (short: string): boolean =>
    new RegExp(`\\p{${short}}`, 'u').test(first) && propertyRanges(short).join() === members.join();
  return categories.find(isSame);
}

const counted = (min: number, max: number): string =>
  min === max ? `{${min}}` : `{${min},${max < Infinity ? max : ''}}`;

class Translator {
  private at = 0;
  /** Whether the pattern turned out to need RegExp. */
  backtracks = false;

  /** `isForRegExp`: the result will run through `toJavaScript`, and so keeps ECMAScript's names and counts. */
  constructor(
    private readonly text: string,
    private readonly isForRegExp: boolean,
  ) {}

  private take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.at;
    const match = token.exec(this.text);
    if (match) this.at = token.lastIndex;
    return match;
  }

  choice(depth = 0): Piece {
    if (depth > DEEPEST) throw new BadText('this pattern is nested too deeply', 'LIMIT_EXCEEDED');
    let [text, copies] = ['', 1];
    while (this.at < this.text.length && this.text[this.at] !== ')') {
      const piece = this.take(/\|/y) ? { text: '|', copies } : this.repeated(this.atom(depth));
      text += piece.text;
      copies = Math.max(copies, piece.copies);
    }
    return { text, copies };
  }

  private atom(depth: number): Piece {
    const [open, name] = this.take(/\((?:\?(?::|<?[=!]|<([^>]*)>))?/y) ?? [];
    if (open === undefined) return { text: this.simple(), copies: 1 };
    if (this.text[this.at] === '?') throw new BadText('flags within a pattern cannot be translated');
    this.backtracks ||= /[=!]$/.test(open);
    const isNameKept =
      name === undefined || this.isForRegExp || (/^\w+$/.test(name) && this.text.split(open).length === 2);
    const { text, copies } = this.choice(depth + 1);
    this.at++;
    return { text: `${isNameKept ? open : '('}${text})`, copies };
  }

  private simple(): string {
    const reference = this.take(/\\[1-9]\d*|\\k<[^>]*>/y)?.[0];
    this.backtracks ||= reference !== undefined;
    // A digit may follow, once its escape is undone.
    if (reference) return this.text[this.at] === '\\' ? `(?:${reference})` : reference;
    const same = this.take(/[$^]|\\[bB]/y)?.[0];
    if (same) return same;
    if (this.take(/\./y)) return '[^\\n\\r\\x{2028}\\x{2029}]';
    if (this.take(/\[(?:\^|\\s\\S|\\S\\s|\\d\\D|\\D\\d|\\w\\W|\\W\\w)\]/y)) return '.';
    if (this.take(/\\S/y)) return `[^${spellRanges(SPACE)}]`;
    const open = this.take(/\[\^?/y)?.[0];
    if (open) return this.set(open);
    const named = this.named();
    if (named === undefined) return spell(this.character(), false);
    return /^\\(?:[dw]|p\{[\w=]+\})$/i.test(named) ? named : named ? `[${named}]` : NOTHING;
  }

  private set(open: string): string {
    let inside = '';
    while (!this.take(/\]/y)) {
      const from = this.named() ?? this.character();
      const to = this.take(/-(?!\])/y) ? (this.named() ?? this.character()) : undefined;
      // Without the `u` flag, a dash beside a class is a dash.
      const isRange = typeof from === 'number' && typeof to === 'number';
      if (isRange && from > to) throw new BadText('broken regular expression: a range is out of order');
      const ends = (to === undefined ? [from] : [from, to]).map((end) =>
        typeof end === 'number' ? spell(end, true) : end,
      );
      inside += ends.join(isRange ? '-' : '\\-');
    }
    if (inside === '') return open === '[' ? NOTHING : '.';
    return `${open}${inside.replace(/(?<!-)\\-$/, '-')}]`;
  }

  /** A class with a name, as it stands between brackets. */
  private named(): string | undefined {
    const [token, sign, property] = this.take(/\\[dDwWsS]|\\([pP])\{([^}]*)\}/y) ?? [];
    if (token === '\\s' || token === '\\S') return spellRanges(token === '\\s' ? SPACE : complement(SPACE));
    if (property === undefined) return token;
    if (!isRegExp(token!, 'u')) throw new BadText(`broken regular expression: unknown property ${tame(token!, 60)}`);
    const name = this.isForRegExp ? property : re2Name(property);
    if (name) return `\\${sign}{${name}}`;
    return spellRanges(sign === 'p' ? propertyRanges(property) : complement(propertyRanges(property)));
  }

  private character(): number {
    const pair = this.take(/\\u(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})/iy);
    if (pair) return String.fromCharCode(parseInt(pair[1]!, 16), parseInt(pair[2]!, 16)).codePointAt(0)!;
    const hex = this.take(/\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{0*(?:10|[\da-fA-F])?[\da-fA-F]{1,4}\})/y)?.[0];
    if (hex) return parseInt(hex.slice(2).replace('{', ''), 16);
    const [, letter, control, zero, backspace] = this.take(/\\(?:c([a-zA-Z])|([tnvfr])|(0)(?!\d)|(b))/y) ?? [];
    if (letter) return letter.charCodeAt(0) % 32;
    if (control) return 9 + CONTROLS.indexOf(control);
    if (zero || backspace) return zero ? 0 : 8;
    // Without the `u` flag \A is an A and \h an h, which no one who writes them means.
    const plain = this.take(/([^\\])|\\([^a-zA-Z\d])/uy);
    if (!plain)
      throw new BadText(`broken regular expression: unknown escape ${tame(this.text.slice(this.at, this.at + 2), 8)}`);
    return (plain[1] ?? plain[2]!).codePointAt(0)!;
  }

  private repeated(piece: Piece): Piece {
    const [token, least, comma, most, lazy] = this.take(/(?:[*+?]|\{(\d+)(,?)(\d*)\})(\??)/y) ?? [];
    if (least === undefined) return { ...piece, text: piece.text + (token ?? '') };
    const [min, max] = [Number(least), most ? Number(most) : comma ? Infinity : Number(least)];
    const times = Math.max(1, max < Infinity ? max : min);
    if (this.isForRegExp) return { ...piece, text: piece.text + token! };
    if (times * piece.copies <= MOST_COPIES)
      return { text: piece.text + counted(min, max) + lazy!, copies: times * piece.copies };
    this.backtracks ||= times * piece.copies > LONGEST_SPLIT || times * piece.text.length > 100 * LONGEST_SPLIT;
    if (this.backtracks) return piece;
    // RE2 counts to a thousand, so a larger repeat becomes several.
    const [step, part] = [
      Math.floor(MOST_COPIES / piece.copies),
      piece.text.replace(/(\\.|\[(?:\\.|[^\]])*\])|\(\?<\w+>/gs, (_, kept?: string) => kept ?? '('),
    ];
    let text = '';
    for (let done = 0; done < times; done += step) {
      text += part + counted(Math.min(step, Math.max(0, min - done)), Math.min(step, times - done));
    }
    return { text: max < Infinity ? text : `${text}${part}*`, copies: step * piece.copies };
  }
}

function faultOf(source: string, trusted: boolean): BadText | undefined {
  try {
    new Patterns().get(source, false, trusted);
    return undefined;
  } catch (error) {
    if (error instanceof BadText) return error;
    throw error;
  }
}

/**
 * Reads a pattern as RegExp does with the `u` flag. Spellings that only pass without that flag, such as `\_`, a lone
 * `{` or `[\w-.]`, are taken too. Throws BadText for what is no pattern.
 */
export function fromEcmaScript(pattern: string): Translation {
  try {
    // Without the flag, the two ends of a range of emoji would be taken apart.
    if (!isRegExp(pattern, 'u')) new RegExp(pattern.replace(/[\u{10000}-\u{10ffff}]|\\u\{[\da-fA-F]+\}/gu, '\\uffff'));
  } catch (error) {
    throw new BadText(`broken regular expression: ${tame(messageOf(error).replace(/^.*: /s, ''), 160)}`);
  }
  const translator = new Translator(pattern, false);
  const linear = translator.choice().text;
  if (!translator.backtracks) {
    if (!faultOf(linear, false)) return { source: linear, needsTrust: false };
    if (!faultOf(linear, true)) return { source: linear, needsTrust: true };
  }
  const text = new Translator(pattern, true).choice().text;
  // To RE2, `\12` is a line end.
  const source = /\(\?<?[=!]/.test(text.replace(/\\.|\[(?:\\.|[^\]])*\]/gs, '_')) ? text : NOT_FOR_RE2 + text;
  const fault = faultOf(source, true);
  if (fault) throw fault;
  return { source, needsTrust: true };
}
