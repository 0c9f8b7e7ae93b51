/** The `xn--` labels of international host names. */

const PUNYCODE_DIGITS = 'abcdefghijklmnopqrstuvwxyz0123456789';

function adaptedBias(step: number, length: number, isFirst: boolean): number {
  let delta = Math.floor(step / (isFirst ? 700 : 2));
  delta += Math.floor(delta / length);
  let bias = 0;
  for (; delta > 455; bias += 36) delta = Math.floor(delta / 35);
  return bias + Math.floor((36 * delta) / (delta + 38));
}

/** RFC 3492, for text in lower case. */
function fromPunycode(text: string): string | undefined {
  const dash = Math.max(0, text.lastIndexOf('-'));
  const characters = [...text.slice(0, dash)];
  let [point, place, bias] = [128, 0, 72];
  for (let index = dash && dash + 1; index < text.length; place++) {
    let step = 0;
    for (let weight = 1, level = 36; ; level += 36) {
      const digit = PUNYCODE_DIGITS.indexOf(text[index++] ?? '-');
      if (digit < 0) return undefined;
      step += digit * weight;
      const threshold = Math.min(Math.max(level - bias, 1), 26);
      if (digit < threshold) break;
      weight *= 36 - threshold;
    }
    const length = characters.length + 1;
    bias = adaptedBias(step, length, length === dash + 1);
    point += Math.floor((place + step) / length);
    place = (place + step) % length;
    if (point > 0x10ffff || (point >= 0xd800 && point <= 0xdfff)) return undefined;
    characters.splice(place, 0, String.fromCodePoint(point));
  }
  return characters.join('');
}

/** What RFC 5891 and 5892 forbid in a label, but for their rules on the direction of writing. */
const FAULTS = [
  String.raw`^[\p{M}-]|-$|^..--`,
  String.raw`[^\p{Ll}\p{Lo}\p{Lm}\p{Mn}\p{Mc}\p{Nd}\u00b7\u0375\u05f3\u05f4\u06fd\u06fe\u0f0b\u13a0-\u13f5\p{Join_C}\u3007\u30fb-]`,
  String.raw`[\u302e-\u302f\u0640\u07fa\u3031-\u3035\u303b]|(?![\u00df\u03c2\p{Join_C}])\p{CWKCF}`,
  // Characters that need certain neighbours.
  String.raw`(?<!l)\u00b7|\u00b7(?!l)|\u0375(?!\p{sc=Greek})|(?<!\p{sc=Hebrew})[\u05f3\u05f4]`,
  String.raw`^(?=.*\u30fb)[^\p{sc=Hira}\p{sc=Kana}\p{sc=Han}]*$|^(?=.*[\u0660-\u0669]).*[\u06f0-\u06f9]`,
  String.raw`(?<!\p{Mn})\u200d|(?<![\p{Mn}\p{sc=Arabic}])\u200c`,
];

// Compiled at first use: Unicode classes are slow to build.
let fault: RegExp | undefined;

/** Whether what follows `xn--` stands for a proper name. */
export function isEncodedLabel(text: string): boolean {
  const label = fromPunycode(text.toLowerCase());
  return (
    label !== undefined && label === label.normalize() && !(fault ??= new RegExp(FAULTS.join('|'), 'u')).test(label)
  );
}
