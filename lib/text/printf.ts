import { quote } from '../errors/wording.js';
import { compareDecimals, type Decimal, readDecimal, toDecimal } from '../json/decimal.js';
import { readInteger, readNumber, readShort, toBigInt } from '../json/number.js';
import { isDate, isNumeric } from '../json/value.js';
import { characterCount, firstCharacters } from './characters.js';
import { fixed, significant } from './digits.js';
import { BadText } from './fault.js';
import { textOf } from './text-of.js';

const WIDEST_FIELD = 10_000;

const FIELD = /%(?:([1-9]\d*)\$)?([-+ 0#]*)(\d+|\*)?(?:\.(\d*|\*))?(?:ll?)?([diuoxXbcseEfgG%])|%.?/gsu;
const RADIX: Record<string, [radix: number, prefix: string]> = {
  o: [8, ''],
  x: [16, '0x'],
  X: [16, '0X'],
  b: [2, '0b'],
};

interface Field {
  readonly argument: number;
  readonly flags: string;
  readonly width: number | '*';
  readonly precision: number | '*' | undefined;
  readonly conversion: string;
}

/** Why values do not fit a format. */
export class FormatFault {
  constructor(
    readonly code: 'FORMAT_VALUE' | 'FORMAT_FIELDVARMISMATCH' | 'LIMIT_EXCEEDED',
    readonly expected = '',
    readonly value?: unknown,
  ) {}
}

function pad(sign: string, body: string, flags: string, width: number, zeros: boolean): string {
  const missing = width === 0 ? 0 : width - sign.length - characterCount(body);
  if (missing <= 0) return sign + body;
  if (flags.includes('-')) return sign + body + ' '.repeat(missing);
  return zeros && flags.includes('0') ? sign + '0'.repeat(missing) + body : ' '.repeat(missing) + sign + body;
}

function signOf(isNegative: boolean, flags: string): string {
  return isNegative ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
}

function integerOf(value: unknown): number | bigint | undefined {
  if (isNumeric(value)) return typeof value === 'bigint' || Number.isInteger(value) ? value : undefined;
  return readInteger(textOf(value)?.trim() ?? '');
}

/** A double wherever one spells the text, since C rounds that. */
function readDigits(text: string): number | bigint | Decimal | undefined {
  const nearest = readNumber(text);
  if (typeof nearest !== 'number' || (text.length <= 15 && !/e/i.test(text))) return nearest;
  const exact = readDecimal(text);
  if (!exact) return nearest === 0 ? nearest : undefined;
  return compareDecimals(exact, toDecimal(nearest)) === 0 ? nearest : exact;
}

function numberOf(value: unknown): number | Decimal | undefined {
  const given = isDate(value) ? value.getTime() / 1000 : value;
  const number = isNumeric(given) ? given : readDigits(textOf(value)?.trim() ?? '');
  return typeof number === 'bigint' ? toDecimal(number) : number;
}

function formatInteger(value: bigint, { flags, conversion }: Field, width: number, precision?: number): string {
  const isSigned = conversion === 'd' || conversion === 'i';
  const [radix, prefix] = RADIX[conversion] ?? [10, ''];
  const magnitude = value >= 0n ? value : isSigned ? -value : BigInt.asUintN(64, value);
  let digits = precision === 0 && value === 0n ? '' : magnitude.toString(radix).padStart(precision ?? 0, '0');
  if (conversion === 'X') digits = digits.toUpperCase();
  if (conversion === 'o' && flags.includes('#') && !digits.startsWith('0')) digits = `0${digits}`;
  const lead = isSigned ? signOf(value < 0n, flags) : flags.includes('#') && value !== 0n ? prefix : '';
  return pad(lead, digits, flags, width, precision === undefined);
}

function floatDigits(value: number | Decimal, { flags, conversion }: Field, precision = 6): string {
  const keepsPoint = flags.includes('#');
  const withPoint = (text: string): string => (keepsPoint && !text.includes('.') ? `${text}.` : text);
  if (conversion === 'f') return withPoint(fixed(value, precision));

  const isGeneral = conversion === 'g' || conversion === 'G';
  const count = isGeneral ? precision || 1 : precision + 1;
  const { digits, exponent } = significant(value, count);
  const finish = (text: string): string =>
    isGeneral && !keepsPoint && text.includes('.') ? text.replace(/(?:\.|(?<=[1-9]))0+$/, '') : withPoint(text);
  if (isGeneral && exponent >= -4 && exponent < count) return finish(fixed(value, count - 1 - exponent));
  const mantissa = finish(count > 1 ? `${digits[0]}.${digits.slice(1)}` : digits);
  const letter = conversion === 'E' || conversion === 'G' ? 'E' : 'e';
  return mantissa + letter + (exponent < 0 ? '-' : '+') + String(Math.abs(exponent)).padStart(2, '0');
}

function formatValue(value: unknown, field: Field, width: number, precision?: number): string | FormatFault {
  const { flags, conversion } = field;
  if (conversion === 's') {
    const text = textOf(value);
    if (text === undefined) return new FormatFault('FORMAT_VALUE', 'text', value);
    return pad('', precision === undefined ? text : firstCharacters(text, precision), flags, width, true);
  }
  if ('feEgG'.includes(conversion)) {
    const number = numberOf(value);
    if (number === undefined) return new FormatFault('FORMAT_VALUE', 'a number', value);
    const isDouble = typeof number === 'number';
    const isNegative = isDouble ? number < 0 || Object.is(number, -0) : number.units < 0n;
    const size = isDouble ? Math.abs(number) : { ...number, units: isNegative ? -number.units : number.units };
    const digits = floatDigits(size, field, precision);
    return pad(signOf(isNegative, flags), digits, flags, width, true);
  }
  const integer = integerOf(value);
  if (integer === undefined) return new FormatFault('FORMAT_VALUE', 'an integer', value);
  if (conversion === 'c') {
    if (integer < 0 || integer > 0x10ffff) return new FormatFault('FORMAT_VALUE', 'a code point', value);
    return pad('', String.fromCodePoint(Number(integer)), flags, width, true);
  }
  if (integer < -(2 ** 63) && !'di'.includes(conversion)) return new FormatFault('FORMAT_VALUE', '64 bits', value);
  return formatInteger(toBigInt(integer), field, width, precision);
}

/** Takes `*` widths and precisions from the values before the field's own. */
function formatField(field: Field, values: readonly unknown[]): string | FormatFault {
  if (field.width !== '*' && field.precision !== '*') {
    return formatValue(values[field.argument], field, field.width, field.precision);
  }
  let next = field.argument;
  const [width, precision] = [field.width, field.precision].map((size) =>
    size === '*' ? Number(integerOf(values[next++])) : size,
  ) as [number, number | undefined];
  if (!(Math.abs(width) <= WIDEST_FIELD && (precision ?? 0) <= WIDEST_FIELD)) {
    return new FormatFault('FORMAT_VALUE', `a width or precision up to ${WIDEST_FIELD}`, values);
  }
  const flags = width < 0 ? `${field.flags}-` : field.flags;
  return formatValue(values[next], { ...field, flags }, Math.abs(width), precision! < 0 ? undefined : precision);
}

function readSize(text: string): number | '*' {
  if (text === '*') return text;
  if (Number(text) <= WIDEST_FIELD) return Number(text);
  throw new BadText(`a width or precision can be at most ${WIDEST_FIELD}`, 'LIMIT_EXCEEDED');
}

/** For a format such as `%.2f`, a function that does small amounts. It gives undefined for any other value. */
export function compileAmounts(format: string): ((value: unknown) => string | undefined) | undefined {
  const places = Number(/^%\.([0-4])f$/.exec(format)?.[1]);
  if (Number.isNaN(places)) return undefined;
  return (value) => {
    const number = typeof value === 'string' ? readShort(value) : value;
    return typeof number === 'number' && number > 0 && number < 1e9 ? fixed(number, places) : undefined;
  };
}

export type Formatter = (values: readonly unknown[], room: number) => string | FormatFault;

/** C's printf. */
export function compileFormat(format: string): Formatter {
  const parts: (string | Field)[] = [];
  const isNumbered = new Set<boolean>();
  let [end, next, needed] = [0, 0, 0];
  for (const match of format.matchAll(FIELD)) {
    const [whole, position, flags = '', width = '', precision, conversion] = match;
    if (!conversion || (conversion === '%' && whole !== '%%')) {
      throw new BadText(`${quote(whole)} is no conversion; use one of %d %i %u %o %x %X %b %c %s %e %f %g, or %%`);
    }
    if (match.index > end) parts.push(format.slice(end, match.index));
    end = match.index + whole.length;
    if (conversion === '%') {
      parts.push('%');
      continue;
    }
    if (isNumbered.add(position !== undefined).size > 1) throw new BadText('number every field (%1$s), or none');
    const argument = position ? Number(position) - 1 : next;
    next = argument + whole.split('*').length;
    needed = Math.max(needed, next);
    const sizes = { width: readSize(width), precision: precision === undefined ? undefined : readSize(precision) };
    parts.push({ argument, flags, conversion, ...sizes });
  }
  if (end < format.length) parts.push(format.slice(end));

  return (values, room) => {
    if (values.length < needed) return new FormatFault('FORMAT_FIELDVARMISMATCH', `${needed} values`, values);
    let result = '';
    for (const part of parts) {
      const text = typeof part === 'string' ? part : formatField(part, values);
      if (typeof text !== 'string') return text;
      if ((result += text).length > room) return new FormatFault('LIMIT_EXCEEDED');
    }
    return result;
  };
}
