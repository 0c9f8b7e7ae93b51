import type { Direction, HookCode } from '../schema/tree.js';
import type { Patterns } from '../text/patterns/pattern.js';
import type { Step } from './method.js';
import type { Run } from './run.js';
import type { Scope } from './scope.js';
import type { Site } from './site.js';

export interface Limits {
  /** Levels of nesting in data; 512 by default. */
  depth: number;
  /** The length of JSON text; 256 MiB by default. */
  bytes: number;
  /** Issues that `allErrors` gathers; 100 by default. */
  issues: number;
  /** Milliseconds for one run of code given as text; 1000 by default. */
  hookTime: number;
  /** Bytes of memory for code given as text; 64 MiB by default. */
  hookMemory: number;
  /** Nested calls, roughly, within code given as text; 1000 by default. */
  recursion: number;
}

/** One schema in one scope, ready to run. Generated code stands behind all but `step`. */
export interface Program {
  readonly step: Step;
  /** Gives any value for data that fits. */
  none: Step;
  value: Step;
  text: Step;
  /** Reads and collects the JSON value at `index`, and leaves its end in `run.index`. */
  read: (text: string, index: number, run: Run) => unknown;
}

/** The collector or composer that a schema belongs to, as its methods see it. */
export interface Owner {
  readonly direction: Direction;
  readonly skipsNulls: boolean;
  readonly redact: boolean;
  readonly limits: Limits;
  readonly init: HookCode | undefined;
  readonly patterns: Patterns;
  readonly nestedNames: readonly string[];
  isBuiltIn(definition: object): boolean;
  /** The same as `site.step`, through generated code where that is possible and safe to repeat. */
  shortcut(site: Site): Step;
  /** Gives a function that looks the name up each time that it is called. */
  link(name: string, scope: Scope, site: Site): () => Program | undefined;
}
