import { STEP_COST } from '../../runtime/charges.js';
import { type Code, js } from '../../runtime/code/code.js';
import type { Emitter, Frame } from '../../runtime/code/emitter.js';
import { type Behaviour, define, type MethodDefinition, type Step } from '../../runtime/method.js';
import { type Absent, Failure, NULL, Signal } from '../../runtime/outcome.js';
import type { Run } from '../../runtime/run.js';
import type { Site } from '../../runtime/site.js';
import { complement, ONLY_NULL, union } from '../../shape/sets.js';
import type { Shape } from '../../shape/shape.js';
import { anyJson, emitAnyJson } from '../scalars/verbatim.js';
import { emitIfValue } from '../shared/entries.js';
import { alternativeShapes, type Combination } from './branch-shapes.js';
import { asMismatch, meantBranch } from './meant-branch.js';
import { Misses, runsMoreHooks } from './misses.js';
import { tagged } from './tags.js';

// Weighing a refusal against the others takes several times as long as a step.
const RANKING_COST = 6 * STEP_COST;

function stepOf(site: Site, branches: readonly Site[], rule: Combination): Step {
  return (input, run) => {
    let failures: Failure[] | undefined;
    let absence: Absent | undefined;
    let value: unknown;
    let giver = -1;
    for (let index = 0; index < branches.length; index++) {
      const outcome = branches[index]!.step(input, run);
      if (outcome instanceof Failure) {
        if (outcome.isFatal || rule === 'allof') return asMismatch(outcome);
        (failures ??= []).push(outcome);
      } else if (outcome instanceof Signal) absence ??= outcome;
      else if (rule === 'anyof') return outcome;
      else if (giver < 0) [value, giver] = [outcome, index];
      else if (rule === 'oneof') {
        const reason = `the value fits alternatives ${giver + 1} and ${index + 1}, but must fit exactly one`;
        return site.refuse('ALTERNATIVES_MISMATCH', input, reason);
      }
    }
    if (giver >= 0 || !failures) return giver >= 0 ? value : (absence ?? NULL);
    if (site.scope.metered) run.left -= RANKING_COST * failures.length;
    return meantBranch(site, failures);
  };
}

function emitBranches(
  branches: readonly Site[],
  rule: Combination,
  emitter: Emitter,
  { input, exits, output }: Frame,
): Code {
  const [result, isFound, misses] = [emitter.local(), emitter.local(js`false`), new Misses(emitter)];
  emitter.labelled((done) => {
    for (const branch of branches) {
      misses.attempt((own, next) => {
        const value = emitter.emit(branch, {
          input,
          exits: rule === 'allof' ? { ...own, refuse: exits.refuse } : own,
          output,
        });
        if (rule !== 'anyof') emitter.line(js`if (${isFound}) ${rule === 'oneof' ? exits.refuse : next}`);
        emitter.assign(result, value, output);
        emitter.line(rule === 'anyof' ? done : js`${isFound} = true;`);
      });
    }
    emitter.line(js`if (${isFound}) ${done}`);
    emitter.line(js`if (${misses.isRefused}) ${exits.refuse}`);
    misses.leaveAbsent(exits);
  });
  return result;
}

function alternatives(rule: Combination, summary: string): MethodDefinition {
  return define({
    summary,
    args: { branches: 'schemas' },
    shape: (site) => alternativeShapes(site, rule),
    both(site): Behaviour {
      const branches = site.args.branches.map((node) => site.inner(node));
      const jump = rule === 'allof' ? undefined : tagged(site, branches);
      if (jump) return jump;
      const step = stepOf(site, branches, rule);
      if (runsMoreHooks(site)) return { step };
      return { step, generate: (emitter, frame) => emitBranches(branches, rule, emitter, frame) };
    },
  });
}

export const anyof = alternatives('anyof', 'The first value that any of the schemas gives.');
export const oneof = alternatives('oneof', 'The value, if exactly one of the schemas gives one.');
export const allof = alternatives('allof', 'The first value, if none of the schemas refuses.');

export const not = define({
  summary: 'The input, if the schema gives no value for it.',
  args: { inner: 'schema' },
  shape(site) {
    const others = (): Shape => complement(union(site.inner(site.args.inner).takes(), ONLY_NULL));
    return { takes: others, gives: others };
  },
  both(site) {
    const inner = site.inner(site.args.inner);
    const copy = anyJson(site);
    const step: Step = (input, run) => {
      if (input === null || input === undefined) return NULL;
      run.thrown = undefined;
      const outcome = inner.step(input, run);
      if (!(outcome instanceof Signal)) return site.refuse('NO_MATCH', input, 'this value is not allowed');
      if (outcome instanceof Failure && outcome.isFatal) return outcome;
      // A test that threw has not said no.
      const { thrown } = run as Run;
      return thrown ? (run.halted = new Failure(thrown.flaws, true)) : copy(input, run);
    };
    if (site.hasEffects) return step;
    return {
      step,
      generate(emitter, frame) {
        const { input, exits } = frame;
        emitter.line(js`if (${input} === null || ${input} === undefined) ${exits.null}`);
        emitIfValue(emitter, inner, input, exits.refuse);
        return emitAnyJson(site, emitter, frame);
      },
    };
  },
});
