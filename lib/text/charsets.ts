import { quote } from '../errors/wording.js';
import { hasLoneSurrogate } from '../json/canonical.js';
import { BadText } from './fault.js';

/** Each way gives undefined for what does not fit. */
export interface Charset {
  decode(bytes: Uint8Array): string | undefined;
  encode(text: string): Uint8Array | undefined;
}

// Spelled out because some releases of Node read this code page as Latin-1.
const CP1252_FROM_0X80 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const ALIASES = new Map([
  ['shiftjis', 'shift_jis'],
  ['cp932', 'shift_jis'],
  ['cp936', 'gbk'],
  ['cp950', 'big5'],
  ['cp874', 'windows-874'],
  ['macroman', 'macintosh'],
]);
const MULTI_BYTE = /^(gb|big5|euc|shift|iso-2022)/;

function decoderFor(label: string): Charset['decode'] {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  return (bytes) => {
    try {
      return (decoder ??= new TextDecoder(label, { fatal: true, ignoreBOM: true })).decode(bytes);
    } catch {
      decoder = undefined;
      return undefined;
    }
  };
}

function encoderFor(sequences: () => Iterable<number[]>, decode: Charset['decode']): Charset['encode'] {
  let table: Map<string | undefined, number[]> | undefined;
  return (text) => {
    table ??= new Map([...sequences()].reverse().map((bytes) => [decode(Uint8Array.from(bytes)), bytes]));
    const bytes: number[] = [];
    for (const character of text) {
      const sequence = table.get(character);
      if (!sequence) return undefined;
      bytes.push(...sequence);
    }
    return Uint8Array.from(bytes);
  };
}

function* shortSequences(longest: 1 | 2): Iterable<number[]> {
  for (let byte = 0; byte < 256; byte++) yield [byte];
  for (let pair = 0x8100; longest === 2 && pair < 0xff00; pair++)
    if ((pair & 255) >= 0x40) yield [pair >> 8, pair & 255];
}

function singleByte(characterOf: (byte: number) => string | undefined): Charset {
  let table: (string | undefined)[] | undefined;
  const decode = (bytes: Uint8Array): string | undefined => {
    const characters = (table ??= Array.from({ length: 256 }, (_, byte) => characterOf(byte)));
    const text = Array.from(bytes, (byte) => characters[byte]).join('');
    return text.length === bytes.length ? text : undefined;
  };
  return { decode, encode: encoderFor(() => shortSequences(1), decode) };
}

function utf16(label: string): Charset {
  return {
    decode: decoderFor(label),
    encode(text) {
      if (hasLoneSurrogate(text)) return undefined;
      const view = new DataView(new ArrayBuffer(text.length * 2));
      for (let index = 0; index < text.length; index++) {
        view.setUint16(index * 2, text.charCodeAt(index), label === 'utf-16le');
      }
      return new Uint8Array(view.buffer);
    },
  };
}

export const UTF_8: Charset = {
  decode: decoderFor('utf-8'),
  encode: (text) => (hasLoneSurrogate(text) ? undefined : new TextEncoder().encode(text)),
};

/** One character a byte. */
export const LATIN_1: Charset = {
  decode(bytes) {
    let text = '';
    for (let start = 0; start < bytes.length; start += 4096)
      text += String.fromCharCode(...bytes.subarray(start, start + 4096));
    return text;
  },
  encode(text) {
    const bytes = new Uint8Array(text.length);
    for (let index = 0; index < text.length; index++) {
      if (text.charCodeAt(index) > 0xff) return undefined;
      bytes[index] = text.charCodeAt(index);
    }
    return bytes;
  },
};

function standardName(name: string): string {
  try {
    return new TextDecoder(ALIASES.get(name) ?? name).encoding;
  } catch {
    throw new BadText(`unknown character set ${quote(name)}; try utf-8, utf-16le, iso8859-1 or cp1252`);
  }
}

function makeCharset(name: string): Charset {
  if (/^(iso[-_]?8859-1|latin-?1)$/.test(name)) return LATIN_1;
  if (/^(us-)?ascii$/.test(name)) return singleByte((byte) => (byte < 0x80 ? String.fromCharCode(byte) : undefined));
  const label = standardName(name);
  if (label === 'utf-8') return UTF_8;
  if (label.startsWith('utf-16')) return utf16(label);
  if (label === 'windows-1252') return singleByte((byte) => CP1252_FROM_0X80[byte - 0x80] ?? String.fromCharCode(byte));
  const decode = decoderFor(label);
  if (MULTI_BYTE.test(label)) return { decode, encode: encoderFor(() => shortSequences(2), decode) };
  // Browsers read some ISO sets as Windows code pages, which differ below 0xa0.
  const isIso = name.startsWith('iso');
  return singleByte((byte) => (isIso && byte < 0xa0 ? String.fromCharCode(byte) : decode(Uint8Array.of(byte))));
}

// Bounded by the number of names that TextDecoder knows.
const known = new Map<string, Charset>();

export function findCharset(given: string): Charset {
  const name = given.trim().toLowerCase();
  if (!known.has(name)) known.set(name, makeCharset(name));
  return known.get(name)!;
}
