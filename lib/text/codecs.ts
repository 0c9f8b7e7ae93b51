import lazy from '../lazy.cjs';

/** `decode` throws on text that is not in the encoding. */
export interface Codec {
  decode(text: string): Uint8Array;
  encode(bytes: Uint8Array): string;
}

export type CodecName = 'base64' | 'base64url' | 'base32' | 'hex' | 'uu';

const unwrap = (text: string): string => text.replace(/\r?\n/g, '');

function paddingOptional(padded: Codec, unpadded: Codec, prepare = unwrap): Codec['decode'] {
  return (text) => {
    const line = prepare(text);
    return (line.endsWith('=') ? padded : unpadded).decode(line);
  };
}

// uu is base64 in another alphabet, filled up with zero bytes where base64 has padding.
const BASE64_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const toUuDigit = (digit: string): string =>
  String.fromCharCode(32 + (Math.max(0, BASE64_DIGITS.indexOf(digit)) || 64));
const fromUuDigit = (digit: string): string =>
  digit >= ' ' && digit <= '`' ? BASE64_DIGITS[(digit.charCodeAt(0) - 32) & 63]! : '!';

function makeCodecs(): Record<CodecName, Codec> {
  const { base32, base32nopad, base64, base64nopad, base64url, base64urlnopad, hex } = lazy.scureBase();
  const inUpperCase = (text: string): string => unwrap(text).replace(/[a-z]+/g, (run) => run.toUpperCase());
  return {
    base64: { encode: base64.encode, decode: paddingOptional(base64, base64nopad) },
    base64url: { encode: base64urlnopad.encode, decode: paddingOptional(base64url, base64urlnopad) },
    base32: { encode: base32.encode, decode: paddingOptional(base32, base32nopad, inUpperCase) },
    hex,
    uu: {
      encode: (bytes) => Array.from(base64.encode(bytes), toUuDigit).join(''),
      decode: (text) => base64.decode(Array.from(text, fromUuDigit).join('')),
    },
  };
}

let codecs: Record<CodecName, Codec> | undefined;

export function findCodec(name: CodecName): Codec {
  return (codecs ??= makeCodecs())[name];
}
