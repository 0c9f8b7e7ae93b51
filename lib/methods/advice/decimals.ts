import type { Advice } from './advice.js';

export const minorBounds: Advice = (it) => {
  const { options } = it.node;
  const bound = options.find(({ name, value }) => /^-(?:x?m(?:in|ax)|multipleof)$/.test(name) && isFraction(value));
  if (!bound || !options.some(({ name, value }) => name === '-minor' && value !== 0)) return;
  it.warn(
    'NO_EFFECT',
    `${bound.name} counts on the JSON side, which under -minor is a whole number of minor units; write it in those, such as 999 cents for 9.99`,
    bound,
  );
};

const isFraction = (amount: unknown): boolean => !Number.isInteger(Number(amount));
