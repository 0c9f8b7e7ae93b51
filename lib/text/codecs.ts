import { BASE64, BASE64_START, Radix } from '../json/radix.js';

/** `decode` throws on text that is not in the encoding. */
export interface Codec {
  decode(text: string): Uint8Array;
  encode(bytes: Uint8Array): string;
}

export type CodecName = 'base64' | 'base64url' | 'base32' | 'hex' | 'uu';

// Made once: a stack trace costs more than decoding does.
const NOT_ENCODED = new Error('the text is not in this encoding');

const unwrap = (text: string): string => (text.includes('\n') ? text.replace(/\r?\n/g, '') : text);

function codec(radix: Radix, filler: string, prepare: (text: string) => string | undefined): Codec {
  return {
    encode: (bytes) => radix.encode(bytes, filler),
    decode(text) {
      const digits = prepare(text);
      const bytes = digits === undefined ? undefined : radix.decode(digits);
      if (!bytes) throw NOT_ENCODED;
      return bytes;
    },
  };
}

/** uu is base64 in another alphabet, filled up with zero bytes where base64 has padding. Zero is "`" or a space. */
function uu(): Codec {
  const radix = new Radix(String.fromCharCode(...Array.from({ length: 64 }, (_, value) => 32 + (value || 64))));
  return codec(radix, '`', (text) => (text.length % 4 === 0 ? text.replaceAll(' ', '`') : undefined));
}

const CODECS: Record<CodecName, () => Codec> = {
  base64: () => codec(BASE64, '=', unwrap),
  base64url: () => codec(new Radix(`${BASE64_START}-_`), '', unwrap),
  base32: () => codec(new Radix(`${BASE64_START.slice(0, 26)}234567`, true), '=', unwrap),
  hex: () => codec(new Radix('0123456789abcdef', true), '', (text) => text),
  uu,
};

export function findCodec(name: CodecName): Codec {
  return CODECS[name]();
}
