import type { Inspection } from '../../methods/advice/advice.js';

const OPPOSITES: Readonly<Record<string, string>> = { '-min': '-max', '-max': '-min' };

/** Options that many methods share, where they do nothing. */
export function checkOptions(it: Inspection): void {
  const { options, args } = it.node;
  const hasCode = [...options, ...args].some(({ kind }) => kind === 'expression' || kind === 'body');
  // Bounds that are kept as text, to be exact, may be missing from the shape.
  const [least, most] = ['-min', '-max'].map((name) =>
    options.find((each) => each.name === name && each.kind === 'text'),
  );
  if (Number(least?.value) > Number(most?.value)) {
    it.warn('ACCEPTS_NOTHING', `this ${it.node.name} accepts nothing, as its -min is more than its -max; swap the two`);
  }
  for (const [index, option] of options.entries()) {
    const { name } = option;
    if (name === '-isolate' && !hasCode) {
      it.warn('NO_EFFECT', '-isolate does nothing here, as it is only for code such as -test; leave it out', option);
    } else if (Object.hasOwn(OPPOSITES, name) && options[index - 1]?.name === name) {
      it.warn(
        'NO_EFFECT',
        `${name} stands twice, so one of them does nothing; take it out, or write ${OPPOSITES[name]} for the other bound`,
        option,
      );
    }
  }
}
