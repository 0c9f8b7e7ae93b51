/** What the language puts around a method's own step. Each wrapper is added only where it is needed. */
import { contentOf, hasClass, isMap, isRecord } from '../json/value.js';
import { tooDeep } from '../json/walk.js';
import { optionsOf } from '../schema/tree.js';
import { textOf } from '../text/text-of.js';
import { charged } from './charges.js';
import type { Step } from './method.js';
import { DISCARDED, Failure, OPTIONAL, REFUSED } from './outcome.js';
import type { Run } from './run.js';
import type { Site } from './site.js';

export function nullWords(site: Site): string[] {
  return site.direction === 'compose' ? optionsOf(site.node, '-null') : [];
}

export function needsDepthCheck({ isContainer, scope, depth, root }: Site): boolean {
  return isContainer && (scope.nested || depth >= root.source.options.limits.depth);
}

/** A composer asks `toJSON` of an object that stands where the method wants none. */
export function asksToJson({ behaviour, direction }: Site): boolean {
  return direction === 'compose' && behaviour.takesContent === true;
}

export function haltTooDeep(site: Site, run: Run): Failure {
  return site.halt(run, { reason: tooDeep(run.maxDepth) });
}

/** Runs what must not run twice. */
export function effect(run: Run, act: () => unknown): unknown {
  if (run.journal === 'forbidden') return (run.halted = new Failure(REFUSED.flaws, true));
  const outcome = run.journal ? run.journal.once(act) : act();
  if (!(outcome instanceof Failure)) return outcome;
  if (outcome.isFatal) run.halted = outcome;
  else if (outcome.flaws.some(({ code }) => code === 'HOOK_FAILED')) run.thrown = outcome;
  return outcome;
}

function isEmptyContainer(input: unknown): boolean {
  if (Array.isArray(input)) return input.length === 0;
  if (isMap(input)) return input.size === 0;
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
    const outcome = effect(run, () => step(run.plain(input), run));
    if (run.halted && !(outcome instanceof Failure && outcome.isFatal)) return run.halted;
    return outcome === undefined ? OPTIONAL : outcome;
  };
}

function depthChecked(site: Site, step: Step): Step {
  return (input, run) =>
    site.depth >= run.room && typeof input === 'object' && input !== null ? haltTooDeep(site, run) : step(input, run);
}

function onContent(step: Step): Step {
  return (input, run) => step(typeof input === 'object' ? contentOf(input) : input, run);
}

export function guard(site: Site): Step {
  let { step } = site.behaviour;
  if (!site.method.isBuiltIn) step = custom(step);
  if (needsDepthCheck(site)) step = depthChecked(site, step);
  if (site.scope.made || site.scope.metered) step = charged(site, step);
  if (asksToJson(site)) step = onContent(step);
  const words = nullWords(site);
  return words.length > 0 ? discarding(words, step) : step;
}
