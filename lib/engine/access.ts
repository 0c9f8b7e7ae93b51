import { JOBS, type Jobs } from './jobs.js';
import type { Shaper } from './shaper.js';
import { SchemaError } from '../errors/classes.js';
import { kindOf } from '../errors/describe.js';
import type { Direction } from '../schema/tree.js';

/** Whether a value is a collector or a composer, from either build of the package. */
export function isShaper(value: unknown, direction?: Direction): value is Shaper {
  const jobs = (value as Partial<Shaper> | null | undefined)?.[JOBS];
  return jobs !== undefined && (direction === undefined || jobs.engine.direction === direction);
}

export function jobsOf(value: unknown, direction?: Direction): Jobs {
  if (isShaper(value, direction)) return value[JOBS];
  const wanted = { collect: 'a collector', compose: 'a composer', either: 'a collector or a composer' }[
    direction ?? 'either'
  ];
  throw new SchemaError('BAD_ARGUMENT', `expected ${wanted}, got ${isShaper(value) ? 'the other' : kindOf(value)}`);
}

/** Collects JSON text. Like the three below, it throws a refusal. */
export function collectText(collector: unknown, input: string | Uint8Array): unknown {
  return jobsOf(collector).value.parseOrThrow(input);
}

/** Collects data whose scalars are all spelled as text, as under `coerce`. */
export function collectSpelled(collector: unknown, fields: unknown): unknown {
  return jobsOf(collector).form.performOrThrow(fields);
}

/** Collects what another JSON parser gave, which may have rounded long numbers. */
export function collectRounded(collector: unknown, value: unknown): unknown {
  return jobsOf(collector).preparsed.performOrThrow(value);
}

/** Collects a value that was decoded from `text`, and may have been changed since. */
export function collectEdited(collector: unknown, value: unknown, text: string): unknown {
  return jobsOf(collector).value.performOrThrow(value, text);
}

export function expectShaper(value: unknown, direction?: Direction): void {
  jobsOf(value, direction);
}
