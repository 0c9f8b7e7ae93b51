import { spell } from '../../errors/describe.js';
import { EXACT_IDENTITY } from '../../json/canonical.js';
import { scalarText } from '../../json/encode.js';
import { Digits, Numeral } from '../../json/numeral.js';
import { isScalar } from '../../json/value.js';
import { choiceAmong, concat, joined, js } from '../../runtime/code/code.js';
import { define, type Step } from '../../runtime/method.js';
import { Failure, Signal } from '../../runtime/outcome.js';
import type { Site } from '../../runtime/site.js';
import type { KindValues, Word } from '../../schema/tree.js';
import { identityOf } from '../../shape/holds.js';
import { choiceShapes, chooser, refuseChoice } from './choices.js';
import { anyJson, walkJson } from './verbatim.js';

// Past this many words, a Set is faster than comparing with each.
const MOST_COMPARED = 8;

/** For words that are arrays or objects, which are compared deeply. */
function deepStep(site: Site, words: readonly unknown[]): Step {
  const choose = chooser(site, words);
  const identities = new Set(words.filter((word) => !isScalar(word)).map(identityOf));
  const copy = anyJson(site);
  return (input, run) => {
    if (typeof input !== 'object' || input === null || input instanceof Numeral) return choose(input);
    const identity = walkJson(site, input, run, EXACT_IDENTITY);
    if (identity instanceof Failure) return identity;
    return identities.has(identity) ? copy(input, run) : refuseChoice(site, words, input);
  };
}

export const enumMethod = define({
  summary: 'One of the listed words.',
  args: { word: 'values' },
  digits: Digits.whole,
  shape: (site) => choiceShapes(site, site.args.word),
  both(site) {
    const words = site.args.word;
    if (words.length === 0) site.reject('enum needs at least one word', 'word');
    if (!words.every(isScalar)) return { step: deepStep(site, words), takesContent: true };
    const step = chooser(site, words);
    if (site.scope.coerce || !words.every((word) => typeof word === 'string')) return { step, takesContent: true };
    return {
      step,
      takesContent: true,
      token: 'string',
      generate(emitter, frame) {
        const { input } = frame;
        const comparisons = words.slice(0, MOST_COMPARED).map((word) => js`${input} === ${word}`);
        const isListed =
          words.length > MOST_COMPARED
            ? js`${emitter.ref(new Set(words))}.has(${input})`
            : joined(comparisons, js` || `);
        emitter.expect(isListed, frame);
        if (frame.output !== 'text') return input;
        if (words.length === 1) return concat(scalarText(words[0]!));
        if (words.length <= MOST_COMPARED) return choiceAmong(comparisons.slice(0, -1), words.map(scalarText));
        const needNoEscape = words.every((word) => scalarText(word) === `"${word}"`);
        return needNoEscape ? concat('"', input, '"') : emitter.present(input, 'text');
      },
    };
  },
});

/** The words that a direction takes, and those that it gives for them. */
function columnsOf(partners: KindValues['partners'], isCollecting: boolean): [taken: Word[], given: Word[]] {
  const table = new Map<Word, Word>();
  for (const [json, program] of partners) {
    const [from, to] = isCollecting ? [json, program] : [program, json];
    if (!table.has(from)) table.set(from, to);
  }
  return [[...table.keys()], [...table.values()]];
}

export const lookup = define({
  summary: 'One of the first words on the JSON side, its partner on the program side.',
  spellsTwice: () => true,
  args: { table: 'partners' },
  digits: Digits.whole,
  shape: (site) => choiceShapes(site, ...columnsOf(site.args.table, site.isCollecting)),
  both(site) {
    const { table } = site.args;
    if (table.length === 0) site.reject('lookup needs at least one pair of words', 'table');
    const seen = new Set<Word>();
    const repeat = table.find(([word]) => seen.size === seen.add(word).size);
    if (repeat) site.reject(`the word ${spell(repeat[0])} is listed twice`, 'table');
    const [taken, given] = columnsOf(table, site.direction === 'collect');
    const choose = chooser(site, taken);
    const partners = new Map<unknown, Word>(taken.map((word, index) => [word, given[index]!]));
    const step = (input: unknown): unknown => {
      const partner = partners.get(input);
      if (partner !== undefined) return partner;
      const word = choose(input);
      return word instanceof Signal ? word : partners.get(word);
    };
    return { step, takesContent: true };
  },
});
