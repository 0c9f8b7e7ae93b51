import { ValidationError } from '../errors/classes.js';
import { fromPointer } from '../json/pointer.js';
import { effect } from '../runtime/guards.js';
import { stateOf } from '../runtime/hooks.js';
import type { Step } from '../runtime/method.js';
import { Failure, NULL, OPTIONAL, type Signal } from '../runtime/outcome.js';
import type { Program } from '../runtime/owner.js';
import type { Site } from '../runtime/site.js';
import { HookFault } from '../sandbox/sandbox.js';
import type { CallOptions } from './options.js';
import { writing } from './program.js';

export type ForeignCall = (input: unknown, call?: CallOptions) => unknown;

function signalOf(site: Site, { code, path, issues }: ValidationError): Signal {
  if (code === 'IS_NULL' && path === '') return NULL;
  const flaws = issues.flatMap((issue) => {
    const refusal = site.refuse(issue.code, undefined, issue.message);
    return (fromPointer(issue.path) ?? []).reduceRight((failure, key) => failure.at(key), refusal).flaws;
  });
  return new Failure(flaws, code === 'LIMIT_EXCEEDED' || code === 'UNKNOWN_NESTED');
}

/** Lets `nest` hand over to any object with `collect` or `compose`. */
export function foreignProgram(site: Site, call: ForeignCall): Program {
  const step: Step = (input, run) =>
    effect(run, () => {
      const state = (run.state ?? run.startingState) && stateOf(run).shared.take();
      if (state instanceof HookFault) return site.refuse('HOOK_FAILED', undefined, state.message);
      try {
        const value = call(input, state && { state });
        return value === undefined ? OPTIONAL : value;
      } catch (error) {
        if (error instanceof ValidationError) return signalOf(site, error);
        throw error;
      }
    });
  return { step, none: step, value: step, text: writing(step), read: (_text, _index, run) => step(undefined, run) };
}
