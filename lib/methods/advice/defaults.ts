import { spell } from '../../errors/describe.js';
import { didYouMean } from '../../errors/suggest.js';
import { either } from '../../errors/wording.js';
import { decimalText, readDecimal } from '../../json/decimal.js';
import { scalarText } from '../../json/encode.js';
import { JSON_NUMBER } from '../../json/number.js';
import { isScalar } from '../../json/value.js';
import type { Argument, SchemaNode } from '../../schema/tree.js';

import { holds, identityOf } from '../../shape/holds.js';
import { alternativesOf, typesOf } from '../../shape/members.js';
import { isNever } from '../../shape/sets.js';
import type { Shape } from '../../shape/shape.js';
import { programWord } from '../control/default-word.js';
import { formatOf, toJson } from '../scalars/decimal-format.js';
import { type Advice, given, type Inspection } from './advice.js';
import { couldWrite } from './formats.js';
import { wordAt } from './words.js';

const NORMALIZING = ['format', 'stringop', 'regsub'];

/** What the schema makes of a value as its input, spelled as it is and as a number. */
function trialsOf(it: Inspection, inner: SchemaNode, value: unknown): ReturnType<Inspection['collect']>[] {
  const texts = isScalar(value) ? [scalarText(value)] : [identityOf(value) ?? ''];
  if (typeof value === 'string' && JSON_NUMBER.test(value)) texts.push(value);
  return texts.map((text) => it.collect(inner, text));
}

function resultsOf(it: Inspection, inner: SchemaNode, value: unknown): unknown[] {
  return trialsOf(it, inner, value).flatMap((trial) =>
    trial && 'value' in trial && trial.value !== undefined ? [trial.value] : [],
  );
}

const shown = (value: unknown): string =>
  isScalar(value) ? spell(value) : (identityOf(value) ?? spell(value)).slice(0, 100);

function remedy(word: unknown, gives: Shape): string {
  const shapes = alternativesOf(gives);
  if (shapes.every(({ kind }) => kind === 'literal')) {
    const choices = shapes.flatMap((shape) => (shape.kind === 'literal' ? shape.values : []));
    const guess =
      typeof word === 'string' &&
      didYouMean(
        word,
        choices.filter((each) => typeof each === 'string'),
      );
    return guess || `; write ${either(choices.slice(0, 50).map(shown), 8)}`;
  }
  if (typesOf(gives).includes('date')) return '; write a fixed date such as 2024-01-01T00:00:00Z, or use optional';
  return '; write a value that it could give, or use optional to leave the field out';
}

/** The program side of `decimal` is any text to its shape, so the word goes to the JSON side and back. */
function decimalMisfit(it: Inspection, node: SchemaNode, word: unknown): string | undefined {
  const format = formatOf(node);
  const amount = typeof word === 'string' ? readDecimal(word) : undefined;
  const json = amount && toJson(amount, format);
  if (!json)
    return `which would never give it; write the amount as text in plain digits, such as ${(0).toFixed(Math.min(format.places ?? 0, 20))}`;
  const trial = it.collect(node, format.isText ? `"${decimalText(json)}"` : decimalText(json));
  if (!trial) return undefined;
  if ('reason' in trial) return `which would never give it (${trial.reason}); write an amount that it takes`;
  const unit = format.minor ? ', which is in whole units, and not in minor ones' : '';
  return trial.value === word ? undefined : `which would give that amount as ${shown(trial.value)}${unit}; write it so`;
}

/** Why the word is not what the schema would give, if that can be told. */
function misfit(it: Inspection, inner: SchemaNode, word: unknown): string | undefined {
  const gives = it.shapesOf(inner).gives();
  const [only, other] = it.isCollecting ? alternativesOf(gives) : [];
  const maker = other ? undefined : only?.origin;
  if (it.methodOf(maker) === 'decimal') return decimalMisfit(it, maker!, word);
  const isUnwritten = it.methodOf(maker) === 'format' && typeof word === 'string' && !couldWrite(maker!, word);
  const verdict = isUnwritten ? false : holds(gives, word);
  const [results, identity] = [resultsOf(it, inner, word), identityOf(word)];
  if (results.some((each) => identityOf(each) === identity)) return undefined;
  const [result] = results;
  // A schema that keeps what it has made, as one that rounds or trims does, would have made this of the word too.
  const isSettled =
    NORMALIZING.includes(it.methodOf(maker) ?? '') &&
    resultsOf(it, inner, result).some((each) => identityOf(each) === identityOf(result));
  if (result !== undefined && (verdict === false || isSettled))
    return `which would give ${shown(result)} for it; write that${isScalar(result) ? '' : ', after -json'}`;
  const [trial] = trialsOf(it, inner, word);
  const isCheck = inner.children.length === 0 && !inner.signature.leadsTo && gives.format === undefined;
  const reason = trial && 'reason' in trial && (isCheck || !isScalar(word)) ? ` (${trial.reason})` : '';
  return verdict === false || (verdict === undefined && isCheck && reason)
    ? `which would never give it${reason}${remedy(word, gives)}`
    : undefined;
}

function checkText(it: Inspection, word: Argument): void {
  const typed = wordAt(word.place);
  if (
    typed?.style === 'braced' &&
    typed.text === word.value &&
    /^".*"$/.test(typed.text) &&
    it.methodOf(it.node.children[0]) === 'string'
  ) {
    it.warn(
      'FOREIGN_SYNTAX',
      'within braces, the quotes become part of the default; use either braces or quotes',
      word,
    );
  }
  if (
    wordAt(word.place)?.style === 'bare' &&
    typeof word.value === 'string' &&
    /^(?:null|NULL|undefined|nil)$/.test(word.value)
  ) {
    const fix = 'use optional to leave the field out, or default -json null to give null';
    it.warn('UNFIT_DEFAULT', `this default is the text "${word.value}", as its schema gives text; ${fix}`, word);
  }
}

export const defaults: Advice = (it) => {
  const [word, inner] = [given(it.node, 'word')!, it.node.children[0]!];
  // Null is the usual way to say that there is none.
  if (word.value === null || it.isFaulted(inner) || isNever(it.shapesOf(inner).gives())) return;
  if (programWord(it.node) !== undefined) return;
  const cause = misfit(it, inner, word.value);
  if (cause)
    it.warn(
      'UNFIT_DEFAULT',
      `the default ${shown(word.value)} is given as it stands, without going through its schema, ${cause}`,
      word,
    );
  else if (
    !alternativesOf(it.shapesOf(inner).gives()).some(
      (each) => each.kind === 'literal' && each.values.includes(word.value),
    )
  ) {
    checkText(it, word);
  }
};
