import type { Shaper } from '../../engine/shaper.js';
import type { RefusalOptions } from '../problem.js';

export const ROUTE = Symbol('xjson-ts.route');

/** Kept in the `config` of a route that has collectors or composers. */
export interface Adopted extends RefusalOptions {
  /** Those that have reached our compilers. */
  readonly compiled: Set<Shaper>;
}

export const adoptedIn = (config: object | undefined): Adopted | undefined =>
  (config as { [ROUTE]?: Adopted } | undefined)?.[ROUTE];
