import { concat, joined, js } from '../../runtime/code/code.js';
import { spell } from '../../errors/describe.js';
import { scalarText } from '../../json/encode.js';
import { readNumber } from '../../json/number.js';
import { isNumeric, narrowInteger } from '../../json/value.js';
import { nullWords } from '../../runtime/guards.js';
import { define } from '../../runtime/method.js';
import { type Failure, NULL } from '../../runtime/outcome.js';
import type { Site } from '../../runtime/site.js';
import { shapeOfWord } from '../../schema/constants.js';
import { argumentOf, type Word } from '../../schema/tree.js';
import { readBoolean } from '../../text/text-of.js';

// Past this many words, a Set is faster than comparing with each.
const MOST_COMPARED = 8;

export function refuseChoice(site: Site, words: readonly Word[], input: unknown): Failure {
  return site.fail('NO_MATCH', input, { expected: words.map((word) => spell(word, 40)) });
}

/** The other values that an input may stand for. */
function readingsOf(input: unknown, coerce: boolean): unknown[] {
  const narrowed = typeof input === 'bigint' ? narrowInteger(input) : undefined;
  if (!coerce) return [narrowed];
  if (isNumeric(input)) return [narrowed, scalarText(input), readBoolean(String(input))];
  if (typeof input !== 'string') return [];
  return [readNumber(input.trim()), readBoolean(input), input === 'null' ? null : undefined];
}

export const enumMethod = define({
  summary: 'One of the listed words.',
  args: { word: 'choices' },
  gives: (node) => argumentOf<Word[]>(node, 'word').map(shapeOfWord),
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
    if (site.scope.coerce || !areStrings) return { step };
    return {
      step,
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

/** The words of a site that is an `enum`; undefined for any other. */
export function choicesOf(site: Site): readonly Word[] | undefined {
  return site.node.signature === enumMethod && nullWords(site).length === 0 ? argumentOf(site.node, 'word') : undefined;
}
