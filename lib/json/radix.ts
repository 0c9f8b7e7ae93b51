/** Bytes as text, in the way of RFC 4648: each digit stands for a few bits. */

const DIGITS_AT_ONCE = 4096;

export class Radix {
  private readonly bits: number;
  /** How many digits make whole bytes. */
  private readonly group: number;
  private readonly values = new Int8Array(128).fill(-1);

  constructor(
    private readonly alphabet: string,
    ignoresCase = false,
  ) {
    this.bits = Math.log2(alphabet.length);
    this.group = 8 / (this.bits & -this.bits);
    for (const digits of ignoresCase ? [alphabet.toLowerCase(), alphabet.toUpperCase()] : [alphabet]) {
      for (let value = 0; value < digits.length; value++) this.values[digits.charCodeAt(value)] = value;
    }
  }

  /** `filler` makes the last group whole. */
  encode(bytes: Uint8Array, filler = ''): string {
    const { alphabet, bits, group } = this;
    const length = Math.ceil((bytes.length * 8) / bits);
    let text = '';
    let next = 0;
    let held = 0;
    let count = 0;
    while (text.length < length) {
      const units = new Array<number>(Math.min(DIGITS_AT_ONCE, length - text.length));
      for (let index = 0; index < units.length; index++) {
        if (count < bits) {
          held = (held << 8) | (next < bytes.length ? bytes[next++]! : 0);
          count += 8;
        }
        units[index] = alphabet.charCodeAt((held >> (count -= bits)) & (alphabet.length - 1));
      }
      text += String.fromCharCode(...units);
    }
    return text + filler.repeat((group - (length % group)) % group);
  }

  /** Padding may be left out, but not in part. Undefined for text that no bytes would give. */
  decode(text: string): Uint8Array | undefined {
    const { values, bits, group } = this;
    let end = text.length;
    // In uu, "=" is a digit.
    while (text[end - 1] === '=' && values[0x3d]! < 0) end--;
    if (end < text.length && (text.length % group !== 0 || text.length - end >= group)) return undefined;
    const bytes = new Uint8Array(Math.floor((end * bits) / 8));
    let held = 0;
    let count = 0;
    for (let index = 0, next = 0; index < end; index++) {
      const value = values[text.charCodeAt(index)] ?? -1;
      if (value < 0) return undefined;
      held = (held << bits) | value;
      if ((count += bits) >= 8) bytes[next++] = held >> (count -= 8);
    }
    return count < bits && (held & ((1 << count) - 1)) === 0 ? bytes : undefined;
  }
}

export const BASE64_START = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';
export const BASE64 = /* @__PURE__ */ new Radix(`${BASE64_START}+/`);
