/** What the language puts around a method's own step. Each wrapper is added only where it is needed. */
import { hasClass, isRecord } from '../json/value.js';
import { tooDeep } from '../json/walk.js';
import { optionsOf } from '../schema/tree.js';
import { textOf } from '../text/text-of.js';
import type { Step } from './method.js';
import { DISCARDED, Failure, OPTIONAL, REFUSED } from './outcome.js';
import type { Run } from './run.js';
import type { Site } from './site.js';
import { payForInput } from './text-allowance.js';

export function nullWords(site: Site): string[] {
  return site.direction === 'compose' ? optionsOf(site.node, '-null') : [];
}

export function needsDepthCheck({ isContainer, scope, depth, owner }: Site): boolean {
  return isContainer && (scope.nested || depth >= owner.limits.depth);
}

export function haltTooDeep(site: Site, run: Run): Failure {
  return site.halt(run, { reason: tooDeep(run.maxDepth) });
}

/** What one method costs on one input, in steps. */
export function stepsFor(input: unknown): number {
  return typeof input === 'string' ? 1 + (input.length >>> 3) : 1;
}

/** Runs what must not run twice. While JSON text is read it must not run at all: the text may yet turn out broken. */
export function effect(run: Run, act: () => unknown): unknown {
  if (run.effects === 'forbid') return (run.halted = new Failure(REFUSED.flaws, true));
  const outcome = run.once(act);
  if (outcome instanceof Failure && outcome.isFatal) run.halted = outcome;
  return outcome;
}

function isEmptyContainer(input: unknown): boolean {
  if (Array.isArray(input)) return input.length === 0;
  if (input instanceof Map) return input.size === 0;
  return isRecord(input) && Object.keys(input).length === 0 && !hasClass(input);
}

function discarding(words: readonly string[], step: Step): Step {
  return (input, run) => {
    const text = input === null ? 'null' : isEmptyContainer(input) ? '' : textOf(input);
    return text !== undefined && words.includes(text) ? DISCARDED : step(input, run);
  };
}

function custom(step: Step): Step {
  return (input, run) => {
    const outcome = effect(run, () => step(input, run));
    if (run.halted && !(outcome instanceof Failure && outcome.isFatal)) return run.halted;
    return outcome === undefined ? OPTIONAL : outcome;
  };
}

function depthChecked(site: Site, step: Step): Step {
  return (input, run) =>
    site.depth >= run.room && typeof input === 'object' && input !== null ? haltTooDeep(site, run) : step(input, run);
}

function metered(step: Step): Step {
  return (input, run) => {
    run.stepsLeft -= stepsFor(input);
    return step(input, run);
  };
}

function paying(site: Site, step: Step): Step {
  return (input, run) => payForInput(site, input, run) ?? step(input, run);
}

export function guard(site: Site): Step {
  let { step } = site.behaviour;
  if (!site.owner.isBuiltIn(site.node.signature)) step = custom(step);
  if (needsDepthCheck(site)) step = depthChecked(site, step);
  if (site.scope.made) step = paying(site, step);
  if (site.scope.metered) step = metered(step);
  const words = nullWords(site);
  return words.length > 0 ? discarding(words, step) : step;
}
