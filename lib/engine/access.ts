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
