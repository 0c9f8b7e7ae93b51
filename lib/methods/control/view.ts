import { isFragment } from '../../json/fragment.js';
import { readNumber } from '../../json/number.js';
import { Digits, keepingDigits, Numeral } from '../../json/numeral.js';
import { isNumeric } from '../../json/value.js';
import { define } from '../../runtime/method.js';
import { Signal } from '../../runtime/outcome.js';
import { writeResult } from '../../runtime/write.js';
import { typedValue } from '../../schema/constants.js';
import { traitsOf } from '../../schema/links.js';
import { argumentOf, type SchemaNode } from '../../schema/tree.js';
import {
  type Absence,
  ABSENCES,
  byAbsence,
  mayGiveNull,
  mayRefuse,
  type Shapes,
  type ShapeSite,
} from '../../shape/describer.js';
import { isNever, NEVER, provided, union, withoutNull } from '../../shape/sets.js';
import type { Shape } from '../../shape/shape.js';
import { textOf } from '../../text/text-of.js';
import { decoding, json } from '../operators/json.js';
import { mark } from '../operators/mark.js';

/** A JSON type that the text between the two schemas is read or written as. */
interface Between {
  readonly word: string;
  readonly expected: string;
  read(text: string, digits: Digits): unknown;
  holds(value: unknown): boolean;
}

function readNumeral(text: string, digits: Digits): unknown {
  const value = readNumber(text);
  return value === undefined ? undefined : keepingDigits(text, value, digits || Digits.whole);
}

const BETWEEN: readonly Between[] = [
  { word: 'number', expected: 'a number', read: (text, digits) => readNumeral(text.trim(), digits), holds: isNumeric },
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

/** Whether JSON text inside a string leads to a method such as `decimal`, which cares how numbers are written. */
function carriesDigits({ is, as }: Record<'is' | 'as', SchemaNode>): boolean {
  if (is.signature !== json) return false;
  const { digits, isOpen } = traitsOf(as);
  return digits === Digits.all && !isOpen;
}

function viewShapes(site: ShapeSite<Record<'is' | 'as', SchemaNode>>): Shapes {
  const { is, as } = site.args;
  const between = betweenOf(is);
  const [firstNode, secondNode] = site.isCollecting ? [is, as] : [as, is];
  const [first, second] = [
    site.inner(firstNode),
    site.inner(secondNode, between && !site.isCollecting ? { coerce: true } : {}),
  ];
  const handedOn = (reason?: Absence): Shape =>
    provided(first.takes(), site.condition('view may refuse the value', reason));
  const canBe = (reason: Absence): boolean => {
    const absent = second.absent()[reason];
    return !isNever(between || mayGiveNull(site, firstNode) ? absent : withoutNull(absent));
  };
  return {
    takes: () => handedOn(),
    gives: () => mayRefuse(site, second.gives(), 'it is made by view', false),
    absent: () => byAbsence((reason) => union(first.absent()[reason], canBe(reason) ? handedOn(reason) : NEVER)),
    onMissing: () =>
      first
        .onMissing()
        .flatMap((outcome) => (outcome === 'value' ? ['value', 'refused', ...ABSENCES.filter(canBe)] : outcome)),
  };
}

export const view = define({
  summary: 'Collects by IS and then by AS; composes by AS and then by IS.',
  args: { is: 'schema', as: 'schema' },
  shape: viewShapes,
  collect(site) {
    const { is, as } = site.args;
    const first = carriesDigits(site.args)
      ? decoding(site, site.inner(argumentOf(is, 'inner')), Digits.all)
      : site.inner(is);
    const second = site.inner(as, { made: true });
    const between = betweenOf(site.args.is);
    return (input, run) => {
      const outcome = first.step(input, run);
      if (outcome instanceof Signal) return outcome;
      if (!between) return second.step(outcome, run);
      const [, marked] = outcome as [string, unknown];
      const text = textOf(marked);
      const value = marked === null ? null : text === undefined ? undefined : between.read(text, second.digits);
      run.hasNumerals ||= value instanceof Numeral;
      return value === undefined ? site.mismatch(`${between.expected} as text`, marked) : second.step(value, run);
    };
  },
  compose(site) {
    const between = betweenOf(site.args.is);
    const second = site.inner(site.args.is, { made: true, ...(between && { coerce: true }) });
    const first = site.inner(site.args.as, { writes: between !== undefined || carriesDigits(site.args) });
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
