/** Likely strings and numbers for a shape. The caller checks each against the whole shape. */
import { decimalText, toDecimal } from '../../json/decimal.js';
import type { NumberShape, StringShape, TextPattern } from '../../shape/shape.js';
import type { Tree } from '../../text/patterns/parse.js';
import { contains, type Ranges } from '../../text/patterns/ranges.js';
import { parseExactly } from '../../text/patterns/unicode.js';
import type { Budget } from '../solver/budget.js';
import type { Random } from './random.js';
import { BY_FORM, spanNamed, textNamed, word } from './vocabulary.js';

const LONGEST_TEXT = 100_000;
const codesOf = (text: string): number[] => Array.from(text, (character) => character.charCodeAt(0));
const LOWER = 'abcdefghijklmnopqrstuvwxyz';
const READABLE = [codesOf(`${LOWER}0123456789`), codesOf(LOWER.toUpperCase())];

const trees = new WeakMap<TextPattern, Tree | undefined>();

function characterIn(ranges: Ranges, random: Random): string {
  if (ranges.length === 0) return '';
  const [plain, capitals] = READABLE.map((codes) => codes.filter((code) => contains(ranges, code)));
  const readable = plain!.length > 10 ? plain! : [...plain!, ...capitals!];
  return String.fromCodePoint(
    readable.length > 0 ? random.pick(readable) : (ranges.find(([from]) => from >= 32) ?? ranges[0]!)[0],
  );
}

/** A text that the pattern is likely to match. `stretch` is how far a repeat may go past its least. */
function textFor(tree: Tree, stretch: number, random: Random, budget: Budget): string {
  budget.spend(2);
  const again = (part: Tree): string => textFor(part, stretch, random, budget);
  switch (tree.kind) {
    case 'set':
      return characterIn(tree.ranges, random);
    case 'edge':
      return '';
    case 'sequence':
      return tree.parts.map(again).join('');
    case 'choice':
      return again(random.pick(tree.parts));
    case 'repeat': {
      const most = Math.min(tree.max, tree.min + (tree.part.kind === 'set' ? stretch : 2));
      const least = tree.max > 1 ? Math.ceil((tree.min + most) / 2) : tree.min;
      return Array.from({ length: random.between(least, most) }, () => again(tree.part)).join('');
    }
  }
}

/** Pads or cuts a text to a length that the shape allows. */
function fitted(text: string, { min = 0, max = Infinity }: StringShape, random: Random): string {
  while (text.length < Math.min(min, LONGEST_TEXT)) text += word(random);
  return text.slice(0, max);
}

export function* likelyTexts(shape: StringShape, name: string, random: Random, budget: Budget): Generator<string> {
  const { classes = [], patterns = [], min = 0, max = Infinity } = shape;
  for (const form of classes) {
    if (BY_FORM.has(form)) yield BY_FORM.get(form)!(random);
  }
  const named = textNamed(name, random);
  yield named;
  if (patterns.length === 0) yield* [fitted(named, shape, random), fitted(word(random), shape, random)];
  for (let round = 0; round < 8; round++) {
    for (const pattern of patterns) {
      if (!trees.has(pattern)) trees.set(pattern, parseExactly(pattern.source, pattern.ignoreCase)?.tree);
      const tree = trees.get(pattern);
      const stretch = round === 0 ? 6 : random.between(0, Math.min(max, min + 8, LONGEST_TEXT));
      const text = tree
        ? textFor(tree, stretch, random, budget)
        : random.characters(`${LOWER}ABCDEF0123456789-_!`, min + random.between(1, 12));
      yield* [text, fitted(text, shape, random)];
    }
    if (classes.length > 0)
      yield fitted(
        random.characters(random.pick([LOWER, LOWER.toUpperCase(), '0123456789']), Math.min(min || 6, LONGEST_TEXT)),
        shape,
        random,
      );
  }
}

/** Texts at the ends of what a shape allows, and of kinds that checks tend to refuse. */
export function oddText({ min = 0, max = Infinity }: StringShape, hint: number, random: Random): string {
  const odd = ['', ' ', ' a ', 'A', '0', '-1', '1.5', 'é', 'a,b', 'a b', '🐙', 'null', '\n'];
  const length = Math.min(max, Math.max(min, random.pick([0, hint, hint, min + random.pick([1, 10, 100, 1000])])));
  return random.chance(0.5)
    ? random.pick(odd)
    : random.characters(random.pick([LOWER, '0123456789']), Math.min(length, LONGEST_TEXT));
}

function endsOf({ min = -Infinity, xmin = -Infinity, max = Infinity, xmax = Infinity }: NumberShape): [number, number] {
  return [Math.max(Number(min), Number(xmin)), Math.min(Number(max), Number(xmax))];
}

export function* likelyNumbers(shape: NumberShape, name: string, random: Random): Generator<number> {
  const [low, high] = endsOf(shape);
  const [usualLow, usualHigh, places] = spanNamed(name);
  const width = usualHigh - usualLow;
  // The usual span, moved as far as it takes to lie within the bounds.
  const from = usualLow >= high ? Math.max(low, high - width) : Math.max(low, usualLow);
  const to = Math.min(high, usualHigh > from ? usualHigh : from + width);
  const isWhole = shape.isInteger || shape.kind === 'bigint';
  for (let round = 0; round < 8; round++) {
    const step = toDecimal(
      shape.multiplesOf?.length ? random.pick(shape.multiplesOf) : isWhole ? 1 : 10 ** -(places + (round >> 1)),
    );
    const times = Math.round((from + random.next() * (to - from)) / Number(decimalText(step)));
    const value = Number.isFinite(times)
      ? Number(decimalText({ units: BigInt(times) * step.units, scale: step.scale }))
      : 0;
    yield isWhole ? Math.round(value) : value;
  }
}

export function oddNumber(shape: NumberShape, random: Random): number {
  const ends = endsOf(shape).filter((end) => Math.abs(end) < Number.MAX_SAFE_INTEGER);
  return random.pick([...ends, ...ends, 0, 0, 1, -1, 2, 0.5, 0.001, 1000, -1000, 1e9, 1e15]);
}
