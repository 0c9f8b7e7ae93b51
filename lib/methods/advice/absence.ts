import { absentOn, isAbsence } from '../../shape/describer.js';
import { isNever } from '../../shape/sets.js';
import type { Advice } from './advice.js';

/** `optional` and `default` act only where their schema is absent. */
export const needsAbsence: Advice = (it) => {
  const { node } = it;
  const inner = node.children[0]!;
  const shapes = it.shapesOf(inner);
  if (it.methodOf(node) === 'optional' && node.options.length > 0) return;
  if (shapes.onMissing().some(isAbsence) || !isNever(absentOn(shapes)) || !shapes.onMissing().includes('value')) return;
  // Another file may change, so only what stands right here counts.
  if (inner.signature.leadsTo) return;
  it.warn(
    'NO_EFFECT',
    `this ${node.name} does nothing, as the ${inner.name} within it gives a value even where the field is missing; keep only one of the two`,
  );
};

/** `optional` or `nullable` right around another. */
export const doubled: Advice = (it) => {
  const { node } = it;
  if (node.children[0]!.signature !== node.signature || node.options.some(({ name }) => name !== '-notnull')) return;
  it.warn(
    'NO_EFFECT',
    `this ${node.name} does nothing, as the one within it has acted already; keep only one of the two`,
  );
};

export const messages: Advice = (it) => {
  const [text] = it.node.args;
  const placeholder = /\$\{\w{1,20}\}|\{\{#?\w{1,20}\}\}/.exec(text!.value as string)?.[0];
  if (placeholder)
    it.warn(
      'FOREIGN_SYNTAX',
      `a message is plain text, so ${placeholder} is shown as it stands; write the words themselves`,
      text,
    );
  if (it.methodOf(it.node.children[0]) !== 'message') return;
  it.warn('NO_EFFECT', 'this message is never shown, as the innermost message wins; keep only one of the two');
};
