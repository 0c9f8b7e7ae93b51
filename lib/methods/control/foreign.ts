import { ValidationError } from '../../errors/classes.js';
import { fromPointer } from '../../json/pointer.js';
import type { Output } from '../../runtime/code/emitter.js';
import type { Generated } from '../../runtime/code/generated.js';
import { effect } from '../../runtime/guards.js';
import { stateOf } from '../../runtime/hooks.js';
import type { Step } from '../../runtime/method.js';
import { Failure, NULL, OPTIONAL, type Signal } from '../../runtime/outcome.js';
import type { Site } from '../../runtime/site.js';
import type { NestedEngine } from '../../runtime/source.js';
import { writing } from '../../runtime/write.js';
import { HookFault } from '../../sandbox/sandbox.js';

export type ForeignCall = (input: unknown, call?: { state: object }) => unknown;

/** What `nest` hands over to: a site, or something that acts like one. */
export interface Callee {
  readonly step: Step;
  readonly code: Pick<Generated, Output | 'read'>;
  readonly message?: string | undefined;
}

function signalOf(site: Site, { code, path, issues }: ValidationError, hidesReasons: boolean): Signal {
  if (code === 'IS_NULL' && path === '') return NULL;
  const flaws = issues.flatMap((issue) => {
    const refusal = site.refuse(
      issue.code,
      undefined,
      hidesReasons ? 'a nested schema refuses the value' : issue.message,
    );
    return (fromPointer(issue.path) ?? []).reduceRight((failure, key) => failure.at(key), refusal).flaws;
  });
  return new Failure(flaws, code === 'LIMIT_EXCEEDED' || code === 'UNKNOWN_NESTED');
}

/**
 * Lets `nest` hand over to any object with `collect` or `compose`. A subclass, or an object of the other build, has an
 * `engine`, and gets the scope through that. What another one says could hold data, which `redact` cannot take out.
 */
export function foreignTarget(site: Site, call: ForeignCall, object: object, engine?: NestedEngine): Callee {
  const { coerce, bytes } = site.scope;
  const changes = { coerce, bytes, redact: site.isRedacted };
  const invoke: ForeignCall = engine?.isOwnCall(call)
    ? (input, given) => engine.performOrThrow(input, given)
    : call.bind(object);
  const step: Step = (input, run) =>
    effect(run, () => {
      const state = (run.state ?? run.startingState) && stateOf(run).shared.take();
      if (state instanceof HookFault) return site.refuse('HOOK_FAILED', undefined, state.message);
      const act = (): unknown => invoke(run.plain(input), state && { state });
      try {
        const value = engine ? engine.within(changes, act) : act();
        return value === undefined ? OPTIONAL : value;
      } catch (error) {
        if (error instanceof ValidationError) return signalOf(site, error, changes.redact && !engine);
        throw error;
      }
    });
  return {
    step,
    code: { none: step, value: step, text: writing(step), read: (_text, _index, run) => step(undefined, run) },
  };
}
