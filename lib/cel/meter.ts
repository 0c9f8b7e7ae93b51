/** What an evaluation costs, and the ways in which it ends early. */

/** One call of a collector or composer, as its expressions see it. */
export interface Meter {
  /** Gives whether there was enough. A unit is about one operator, or one byte that is made. */
  spend(units: number): boolean;
}

/**
 * Why an expression has no value. The reason never quotes data, which may be secret.
 * It is no Error, because `||` may pass over one for each row, and a stack trace is slow.
 */
export class Fault {
  constructor(
    readonly reason: string,
    /** Where in the expression. */
    readonly offset: number,
    readonly isLimit = false,
  ) {}
}

export const ELEMENT_COST = 8;
const FAULT_COST = 150;
const CHARACTERS_PER_UNIT = 8;

/** The evaluation under way. It is synchronous, so the functions need not hand this to each other. */
export const current: { meter: Meter | undefined; offset: number } = { meter: undefined, offset: 0 };

export function exceed(reason = 'the expression takes too much work or memory'): never {
  throw new Fault(reason, current.offset, true);
}

/** Construction has no meter: the length of an expression bounds its work. */
export function pay(units: number): void {
  if (current.meter?.spend(units) === false) exceed();
}

export function payToRead(characters: number): void {
  pay(Math.floor(characters / CHARACTERS_PER_UNIT));
}

const instants = new WeakMap<Meter, Date>();

/** The same throughout a call. */
export function now(): Date {
  if (!instants.has(current.meter!)) instants.set(current.meter!, new Date());
  return instants.get(current.meter!)!;
}

export function fail(reason: string, offset = current.offset): never {
  pay(FAULT_COST);
  throw new Fault(reason, offset);
}
