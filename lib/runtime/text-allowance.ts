/** Bounds how much text a schema can make, and how often it can read that. */
import type { Failure } from './outcome.js';
import type { Run } from './run.js';
import type { Site } from './site.js';

// Reading text costs a share of what making it does. Short text is free.
const FREE_LENGTH = 256;
const READS_PER_CHARACTER = 16;

/** Pays for `passes` over a text. A schema could otherwise grow a short input, and then read it over and over. */
export function payForReading(site: Site, run: Run, length: number, passes: number): Failure | undefined {
  return length <= FREE_LENGTH || run.spendText((length * passes) / READS_PER_CHARACTER)
    ? undefined
    : haltTooLong(site, run);
}

export function payForInput(site: Site, input: unknown, run: Run): Failure | undefined {
  return typeof input === 'string' ? payForReading(site, run, input.length, site.passes) : undefined;
}

/**
 * Makes text out of `length` characters, within the call's allowance.
 * `make` may give up with undefined once it would pass `room`.
 */
export function grow<Made>(
  site: Site,
  run: Run,
  length: number,
  make: (room: number) => Made | undefined,
  passes = 1,
): Made | Failure {
  const refusal = payForReading(site, run, length, passes);
  if (refusal) return refusal;
  do {
    const made = make(length + run.textLeft);
    const growth = typeof made === 'string' || made instanceof Uint8Array ? Math.max(0, made.length - length) : 0;
    if (made !== undefined && growth <= run.textLeft) {
      run.textLeft -= growth;
      return made;
    }
  } while (run.widenText());
  return haltTooLong(site, run);
}

export function haltTooLong(site: Site, run: Run): Failure {
  return site.halt(run, { reason: 'the schema makes too much text, or reads it too often' });
}
