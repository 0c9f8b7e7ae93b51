import { type Code, Exit, js } from '../../runtime/code/code.js';
import type { Emitter, Frame } from '../../runtime/code/emitter.js';
import { PLAIN } from '../../json/encode.js';
import { type Behaviour, define, type MethodDefinition, type Step } from '../../runtime/method.js';
import { type Absent, Failure, NULL, Signal } from '../../runtime/outcome.js';
import type { Site } from '../../runtime/site.js';
import { walkJson } from '../scalars/verbatim.js';
import { asInner } from '../shared/gives.js';
import { asMismatch, meantBranch } from './meant-branch.js';
import { tagged } from './tags.js';

type Rule = 'anyof' | 'oneof' | 'allof';

function stepOf(site: Site, branches: readonly Site[], rule: Rule): Step {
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
    return giver >= 0 ? value : failures ? meantBranch(site, failures) : (absence ?? NULL);
  };
}

const REASONS = ['null', 'discarded', 'optional'] as const;

function emitBranches(branches: readonly Site[], rule: Rule, emitter: Emitter, { input, exits, output }: Frame): Code {
  const [result, isFound, isRefused, absence] = [js`undefined`, js`false`, js`false`, js`''`].map((start) =>
    emitter.local(start),
  );
  const taken = new Set<(typeof REASONS)[number]>(['null']);
  emitter.labelled((done) => {
    for (const branch of branches) {
      emitter.labelled((next) => {
        const absent = (reason: string): Exit => new Exit(js`{ ${absence} ||= ${reason}; ${next} }`);
        const refuse = rule === 'allof' ? exits.refuse : js`{ ${isRefused} = true; ${next} }`;
        const own = { refuse, null: absent('null'), discarded: absent('discarded'), optional: absent('optional') };
        const value = emitter.emit(branch, { input, exits: own, output });
        for (const reason of REASONS) if (own[reason].isUsed) taken.add(reason);
        if (rule !== 'anyof') emitter.line(js`if (${isFound}) ${rule === 'oneof' ? exits.refuse : next}`);
        emitter.assign(result!, value, output);
        emitter.line(rule === 'anyof' ? done : js`${isFound} = true;`);
      });
    }
    emitter.line(js`if (${isFound}) ${done}`);
    emitter.line(js`if (${isRefused}) ${exits.refuse}`);
    for (const reason of taken) if (reason !== 'null') emitter.line(js`if (${absence} === ${reason}) ${exits[reason]}`);
    emitter.line(exits.null);
  });
  return result!;
}

function alternatives(rule: Rule, summary: string): MethodDefinition {
  return define({
    summary,
    args: { branches: 'schemas' },
    gives: asInner,
    both(site): Behaviour {
      const branches = site.args.branches.map((node) => site.inner(node));
      const jump = rule === 'allof' ? undefined : tagged(site, branches);
      if (jump) return jump;
      const step = stepOf(site, branches, rule);
      // Gathering all issues runs hooks in a losing branch that generated code would never reach.
      if (site.scope.issueLimit > 1 && site.hasEffects) return { step };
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
  both(site) {
    const inner = site.inner(site.args.inner);
    return (input, run) => {
      if (input === null || input === undefined) return NULL;
      const outcome = inner.step(input, run);
      if (!(outcome instanceof Signal)) return site.refuse('NO_MATCH', input, 'this value is not allowed');
      return outcome instanceof Failure && outcome.isFatal ? outcome : walkJson(site, input, run, PLAIN);
    };
  },
});
