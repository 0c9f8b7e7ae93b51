import { didYouMean } from '../errors/suggest.js';
import { quote } from '../errors/wording.js';
import { readInteger, readNumber } from '../json/number.js';
import { isEmail, isHostname, isIpv4, isIpv6, isUri } from './addresses.js';
import { leadingDay, readRfc3339 } from './dates/rfc3339.js';
import { BadText } from './fault.js';
import { splitList } from './list.js';
import { readBoolean } from './text-of.js';

export interface TextClass {
  /** Completes "expected …". */
  readonly expected: string;
  readonly test: (text: string) => boolean;
  /** For a class of characters, what stands between the brackets of a regular expression. */
  readonly characters?: string;
}

export const UUID = /^[\da-fA-F]{8}(?:-[\da-fA-F]{4}){3}-[\da-fA-F]{12}$/;
// The same without counted repeats, which matches in half the time.
const SPELLED_UUID = new RegExp(`^${[8, 4, 4, 4, 12].map((count) => '[\\da-fA-F]'.repeat(count)).join('-')}$`);
const TIME = /^([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(?:z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i;

/** Compiled at first use: Unicode classes are slow to build. */
function only(characters: string, expected: string): TextClass {
  let outsider: RegExp | undefined;
  return {
    expected,
    characters,
    test: (text) => text !== '' && !(outsider ??= new RegExp(`[^${characters}]`, 'u')).test(text),
  };
}

function integerOf(bits: number): TextClass {
  return {
    expected: `a ${bits}-bit integer as text`,
    test(text) {
      const value = readInteger(text);
      return value !== undefined && value >= -(2 ** (bits - 1)) && value < 2 ** (bits - 1);
    },
  };
}

function isDate(text: string): boolean {
  return text.length === 10 && leadingDay(text) !== undefined;
}

function isDateTime(text: string): boolean {
  if (readRfc3339(text) !== undefined) return true;
  return /t/i.test(text.charAt(10)) && leadingDay(text) !== undefined && isTime(text.slice(11));
}

function isTime(text: string): boolean {
  if (text[6] !== '6') return TIME.test(text);
  const match = TIME.exec(text);
  if (!match) return false;
  // A leap second is the last second of a UTC day.
  const offset = (match[4] === '-' ? -1 : 1) * (Number(match[5] ?? 0) * 60 + Number(match[6] ?? 0));
  return (Number(match[1]) * 60 + Number(match[2]) - offset + 1) % 1440 === 0;
}

export const TEXT_CLASSES: ReadonlyMap<string, TextClass> = new Map(
  Object.entries<TextClass>({
    alpha: only('\\p{L}', 'only letters'),
    digit: only('\\p{Nd}', 'only digits'),
    alnum: only('\\p{L}\\p{Nd}', 'only letters and digits'),
    wordchar: only('\\p{L}\\p{Nd}\\p{Pc}', 'only letters, digits and underscores'),
    lower: only('\\p{Ll}', 'only lower-case letters'),
    upper: only('\\p{Lu}', 'only upper-case letters'),
    punct: only('\\p{P}', 'only punctuation'),
    graph: only('\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}', 'only visible characters'),
    print: only('\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Z}', 'only printable characters'),
    control: only('\\p{Cc}\\p{Cf}\\p{Co}', 'only control characters'),
    space: only('\\p{White_Space}', 'only white space'),
    ascii: only('\\x00-\\x7f', 'only ASCII characters'),
    xdigit: only('\\da-fA-F', 'only hexadecimal digits'),
    uuid: { expected: 'a UUID', test: (text) => SPELLED_UUID.test(text) },
    true: { expected: '1, true, yes or on', test: (text) => readBoolean(text) === true },
    false: { expected: '0, false, no or off', test: (text) => readBoolean(text) === false },
    boolean: { expected: 'a word for true or false', test: (text) => readBoolean(text) !== undefined },
    integer: integerOf(32),
    wideinteger: integerOf(64),
    entier: { expected: 'an integer as text', test: (text) => /^[+-]?\d+$/.test(text) },
    double: { expected: 'a number as text', test: (text) => readNumber(text) !== undefined },
    list: { expected: 'list text', test: (text) => splitList(text) !== undefined },
    email: { expected: 'an email address', test: isEmail },
    uri: { expected: 'a URI', test: isUri },
    hostname: { expected: 'a host name', test: isHostname },
    ipv4: { expected: 'an IPv4 address', test: isIpv4 },
    ipv6: { expected: 'an IPv6 address', test: isIpv6 },
    date: { expected: 'a date such as 2024-12-31', test: isDate },
    time: { expected: 'a time such as 23:59:00Z', test: isTime },
    'date-time': { expected: 'a date and time such as 2024-12-31T23:59:00Z', test: isDateTime },
  }),
);

export function findClass(name: string): TextClass {
  const found = TEXT_CLASSES.get(name);
  if (found) return found;
  const guess = /^(?:number|numeric|float|decimal)$/.test(name)
    ? '; did you mean "double" or "digit"?'
    : didYouMean(name, TEXT_CLASSES.keys());
  throw new BadText(`unknown class ${quote(name)}${guess}`);
}
