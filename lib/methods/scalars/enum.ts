import { spell } from '../../errors/describe.js';
import { scalarText } from '../../json/encode.js';
import { readNumber } from '../../json/number.js';
import { Digits, Numeral } from '../../json/numeral.js';
import { isNumeric, narrowInteger } from '../../json/value.js';
import { concat, joined, js } from '../../runtime/code/code.js';
import { define } from '../../runtime/method.js';
import { type Failure, NULL } from '../../runtime/outcome.js';
import type { Site } from '../../runtime/site.js';
import { NEVER_ABSENT } from '../../shape/describer.js';
import { literal, NUMBER, STRING } from '../../shape/sets.js';
import { readBoolean } from '../../text/text-of.js';
import { scalarShapes } from '../shared/bound-shapes.js';

// Past this many words, a Set is faster than comparing with each.
const MOST_COMPARED = 8;

const spellings = new WeakMap<object, readonly string[]>();

export function refuseChoice(site: Site, words: readonly unknown[], input: unknown): Failure {
  if (!spellings.has(words))
    spellings.set(
      words,
      words.map((word) => spell(word, 40)),
    );
  return site.fail('NO_MATCH', input, { expected: spellings.get(words)! });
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
  return [readNumber(input.trim()), readBoolean(input), input === 'null' ? null : undefined];
}

export const enumMethod = define({
  summary: 'One of the listed words.',
  args: { word: 'choices' },
  digits: Digits.whole,
  shape(site) {
    const words = site.args.word;
    const shapes = scalarShapes(site, literal(words), [STRING, NUMBER]);
    return words.includes(null) ? { ...shapes, absent: () => NEVER_ABSENT } : shapes;
  },
  both(site) {
    const words = site.args.word;
    if (words.length === 0) site.reject('enum needs at least one word', 'word');
    const choices = new Set<unknown>(words);
    const areStrings = words.every((word) => typeof word === 'string');
    const step = (input: unknown): unknown => {
      if (choices.has(input)) return input;
      if (input === null || input === undefined) return NULL;
      const reading = readingsOf(input, site.scope.coerce).find((value) => choices.has(value));
      return reading === undefined ? refuseChoice(site, words, input) : reading;
    };
    if (site.scope.coerce || !areStrings) return { step, takesContent: true };
    return {
      step,
      takesContent: true,
      token: 'string',
      generate(emitter, frame) {
        const { input } = frame;
        const comparisons = words.slice(0, MOST_COMPARED).map((word) => js`${input} === ${word}`);
        const isListed =
          words.length > MOST_COMPARED ? js`${emitter.ref(choices)}.has(${input})` : joined(comparisons, js` || `);
        emitter.expect(isListed, frame);
        if (frame.output !== 'text') return input;
        if (words.length === 1) return concat(scalarText(words[0]!));
        const needNoEscape = words.every((word) => scalarText(word) === `"${word}"`);
        return needNoEscape ? concat('"', input, '"') : emitter.present(input, 'text');
      },
    };
  },
});
