import { COMPACT, scalarText } from '../json/encode.js';
import { isFragment } from '../json/fragment.js';
import { type Fields, isScalar } from '../json/value.js';
import { walk } from '../json/walk.js';
import type { Step } from './method.js';
import { Signal } from './outcome.js';

const NEEDS_ESCAPE = /["\\\0-\x1f\ud800-\udfff]/;
// Up to this length a loop is faster than a regular expression.
const SHORT = 12;
// Deeper data may contain itself, which `walk` notices.
const DEEPEST_PLAIN = 50;

/** Undefined for all but plain JSON and fragments. */
function plainText(value: unknown, room: number): string | undefined {
  if (typeof value === 'string') return `"${escaped(value)}"`;
  if (isScalar(value)) return scalarText(value);
  if (isFragment(value)) return value.text;
  const keys = (value as object | undefined)?.constructor === Object ? Object.keys(value as object) : undefined;
  if (room === 0 || !(keys || Array.isArray(value))) return undefined;
  let text = '';
  for (let index = 0; index < (keys ?? (value as unknown[])).length; index++) {
    const member = plainText((value as Fields)[keys ? keys[index]! : index], room - 1);
    if (member === undefined) return undefined;
    text += (index === 0 ? '' : ',') + (keys ? `"${escaped(keys[index]!)}":${member}` : member);
  }
  return keys ? `{${text}}` : `[${text}]`;
}

/** The compact text of what a composer's step gave. Its depth is already checked. */
export function writeResult(value: unknown): string {
  return plainText(value, DEEPEST_PLAIN) ?? walk(value, COMPACT, { depth: Infinity });
}

/** What stands between the quotes of a JSON string. */
export function escaped(text: string): string {
  if (text.length > SHORT) return NEEDS_ESCAPE.test(text) ? JSON.stringify(text).slice(1, -1) : text;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 0x20 || unit === 0x22 || unit === 0x5c || unit >= 0xd800) return JSON.stringify(text).slice(1, -1);
  }
  return text;
}

/** Runs a step, and writes what it gives. */
export function writing(step: Step): Step {
  return (input, run) => {
    const outcome = step(input, run);
    return outcome instanceof Signal ? outcome : writeResult(outcome);
  };
}
