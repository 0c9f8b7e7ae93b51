import { isFragment } from '../../json/fragment.js';
import { readNumber } from '../../json/number.js';
import { isNumeric } from '../../json/value.js';
import { define } from '../../runtime/method.js';
import { Signal } from '../../runtime/outcome.js';
import { writeResult } from '../../runtime/write.js';
import { typedValue } from '../../schema/constants.js';
import { argumentOf, type SchemaNode, shapesOf } from '../../schema/tree.js';
import { textOf } from '../../text/text-of.js';
import { mark } from '../operators/mark.js';

/** A JSON type that the text between the two schemas is read or written as. */
interface Between {
  readonly word: string;
  readonly expected: string;
  read(text: string): unknown;
  holds(value: unknown): boolean;
}

const BETWEEN: readonly Between[] = [
  { word: 'number', expected: 'a number', read: (text) => readNumber(text.trim()), holds: isNumeric },
  { word: 'string', expected: 'a string', read: (text) => text, holds: (value) => typeof value === 'string' },
  {
    word: 'literal',
    expected: 'true, false or null',
    read: (text) => typedValue('literal', text),
    holds: (value) => value === null || typeof value === 'boolean',
  },
];

function betweenOf(node: SchemaNode): Between | undefined {
  return node.signature === mark ? BETWEEN.find(({ word }) => word === argumentOf(node, 'word')) : undefined;
}

export const view = define({
  summary: 'Collects by IS and then by AS; composes by AS and then by IS.',
  args: { is: 'schema', as: 'schema' },
  gives: ({ children }, direction) => shapesOf(children[direction === 'collect' ? 1 : 0], direction),
  collect(site) {
    const [first, second] = [site.inner(site.args.is), site.inner(site.args.as, { made: true })];
    const between = betweenOf(site.args.is);
    return (input, run) => {
      const outcome = first.step(input, run);
      if (outcome instanceof Signal) return outcome;
      if (!between) return second.step(outcome, run);
      const [, marked] = outcome as [string, unknown];
      const text = textOf(marked);
      const value = marked === null ? null : text === undefined ? undefined : between.read(text);
      return value === undefined ? site.mismatch(`${between.expected} as text`, marked) : second.step(value, run);
    };
  },
  compose(site) {
    const between = betweenOf(site.args.is);
    const second = site.inner(site.args.is, { made: true, ...(between && { coerce: true }) });
    const first = site.inner(site.args.as, { writes: between !== undefined });
    return (input, run) => {
      const outcome = first.step(input, run);
      if (outcome instanceof Signal) return outcome;
      if (!between) return second.step(outcome, run);
      const value = isFragment(outcome) ? outcome.value : outcome;
      if (value === null && between.word !== 'literal') return second.step(null, run);
      if (!between.holds(value)) return site.mismatch(between.expected, value);
      return second.step([between.word, typeof value === 'string' ? value : writeResult(outcome)], run);
    };
  },
});
