import { base32, base32nopad, base64, base64nopad, base64url, base64urlnopad, hex } from '@scure/base';

/** `decode` throws on text that is not in the encoding. */
export interface Codec {
  decode(text: string): Uint8Array;
  encode(bytes: Uint8Array): string;
}

const unwrap = (text: string): string => text.replace(/\r?\n/g, '');

function paddingOptional(padded: Codec, unpadded: Codec, prepare = unwrap): Codec['decode'] {
  return (text) => {
    const line = prepare(text);
    return (line.endsWith('=') ? padded : unpadded).decode(line);
  };
}

export const BASE64: Codec = { encode: base64.encode, decode: paddingOptional(base64, base64nopad) };
export const BASE64_URL: Codec = { encode: base64urlnopad.encode, decode: paddingOptional(base64url, base64urlnopad) };
export const HEX: Codec = hex;
export const BASE32: Codec = {
  encode: base32.encode,
  decode: paddingOptional(base32, base32nopad, (text) => unwrap(text).replace(/[a-z]+/g, (run) => run.toUpperCase())),
};

// uu is base64 in another alphabet, filled up with zero bytes where base64 has padding.
const BASE64_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

export const UU: Codec = {
  encode: (bytes) =>
    base64
      .encode(bytes)
      .replace(/./g, (digit) => String.fromCharCode(32 + (Math.max(0, BASE64_DIGITS.indexOf(digit)) || 64))),
  decode: (text) =>
    base64.decode(
      text.replace(/./gs, (digit) => (/[ -`]/.test(digit) ? BASE64_DIGITS[(digit.charCodeAt(0) - 32) & 63]! : '!')),
    ),
};
