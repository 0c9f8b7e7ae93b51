import { COMPACT, scalarText } from '../json/encode.js';
import { isFragment } from '../json/fragment.js';
import { isScalar } from '../json/value.js';
import { walk } from '../json/walk.js';
import type { Step } from './method.js';
import { Signal } from './outcome.js';

const NEEDS_ESCAPE = /["\\\0-\x1f\ud800-\udfff]/;
// Up to this length a loop is faster than a regular expression.
const SHORT = 12;

/** The compact text of what a composer's step gave. Its depth is already checked. */
export function writeResult(value: unknown): string {
  if (isScalar(value)) return scalarText(value);
  return isFragment(value) ? value.text : walk(value, COMPACT, { depth: Infinity });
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
