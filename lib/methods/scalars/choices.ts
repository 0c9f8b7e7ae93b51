/** Finds which of a method's words an input is. */
import { spell } from '../../errors/describe.js';
import { tame } from '../../errors/wording.js';
import { scalarText } from '../../json/encode.js';
import { readNumber } from '../../json/number.js';
import { Digits, keepingDigits, Numeral } from '../../json/numeral.js';
import { isNumeric, isScalar, narrowInteger } from '../../json/value.js';
import { type Failure, NULL } from '../../runtime/outcome.js';
import type { Site } from '../../runtime/site.js';
import { writeResult } from '../../runtime/write.js';
import { type Describe, NEVER_ABSENT, type ShapeSite } from '../../shape/describer.js';
import { literal, NUMBER, STRING } from '../../shape/sets.js';
import { readBoolean } from '../../text/text-of.js';
import { scalarShapes } from '../shared/bound-shapes.js';

const spellings = new WeakMap<object, readonly string[]>();

export function refuseChoice(site: Site, words: readonly unknown[], input: unknown, got?: string): Failure {
  if (!spellings.has(words)) {
    const spelled = words.map((word) => (isScalar(word) ? spell(word, 40) : tame(writeResult(word), 40)));
    spellings.set(words, [...new Set(spelled)]);
  }
  return site.fail('NO_MATCH', input, { expected: spellings.get(words)!, ...(got && { got }) });
}

/** The other values that an input may stand for. */
function readingsOf(input: unknown, coerce: boolean): unknown[] {
  if (input instanceof Numeral) {
    const number = input.isMisread ? input.integer : input.value;
    return number === undefined ? [] : [number, ...readingsOf(number, coerce)];
  }
  const narrowed = typeof input === 'bigint' ? narrowInteger(input) : undefined;
  if (!coerce) return [narrowed];
  if (isNumeric(input)) return [narrowed, scalarText(input), readBoolean(String(input))];
  if (typeof input !== 'string') return [];
  const number = readNumber(input.trim());
  const isFaithful = number === undefined || keepingDigits(input.trim(), number, Digits.whole) === number;
  return [isFaithful ? number : undefined, readBoolean(input), input === 'null' ? null : undefined];
}

const LOOKALIKE = 'text that looks the same, but has its accents in another Unicode form (NFC or NFD)';

/** Without a word on it, the message would show the same text as expected and as refused. */
function looksListed(choices: ReadonlySet<unknown>, input: unknown): boolean {
  if (typeof input !== 'string' || input.length > 100 || !/[^ -~]/.test(input)) return false;
  return choices.has(input.normalize('NFC')) || choices.has(input.normalize('NFD'));
}

/** Gives the word that an input is or stands for, or a Signal. */
export function chooser(site: Site, words: readonly unknown[]): (input: unknown) => unknown {
  const choices = new Set(words);
  return (input) => {
    if (choices.has(input)) return input;
    if (input === null || input === undefined) return NULL;
    const reading = readingsOf(input, site.scope.coerce).find((value) => choices.has(value));
    if (reading !== undefined) return reading;
    return refuseChoice(site, words, input, !site.isRedacted && looksListed(choices, input) ? LOOKALIKE : undefined);
  };
}

export function choiceShapes(site: ShapeSite<unknown>, taken: readonly unknown[], given = taken): ReturnType<Describe> {
  const shapes = scalarShapes(site, literal([...new Set(taken)]), [STRING, NUMBER], literal([...new Set(given)]));
  return taken.includes(null) ? { ...shapes, absent: () => NEVER_ABSENT } : shapes;
}
