import { type Code, js } from '../../runtime/code/code.js';
import type { Emitter, Frame } from '../../runtime/code/emitter.js';
import { type Behaviour, define, type MethodDefinition, type Step } from '../../runtime/method.js';
import { type Absent, Failure, NULL, Signal } from '../../runtime/outcome.js';
import type { Site } from '../../runtime/site.js';
import type { SchemaNode } from '../../schema/tree.js';
import { NEVER_ABSENT, type Shapes, type ShapeSite } from '../../shape/describer.js';
import { NEVER } from '../../shape/sets.js';
import { conditionalShapes } from './branch-shapes.js';
import { meantBranch } from './meant-branch.js';
import { Misses, runsMoreHooks } from './misses.js';

const refusing = (): Shapes => ({
  takes: () => NEVER,
  gives: () => NEVER,
  absent: () => NEVER_ABSENT,
  onMissing: () => ['refused'],
});

export const pass = define({
  summary: 'As a THEN: the value of its TEST.',
  shape: refusing,
  both: (site) => (input) => site.refuse('CANNOT_PASS', input, 'the schema has "pass" where no test gave a value'),
});

export const escalate = define({
  summary: 'As an ELSE or NULL: the refusal or absence of the TEST.',
  shape: refusing,
  both: (site) => (input) => site.refuse('CANNOT_ESCALATE', input, 'the schema has "escalate" where no test failed'),
});

type Cases = readonly (readonly [test: SchemaNode, then: SchemaNode])[];
type Otherwise = Record<'whenElse' | 'whenNull', SchemaNode>;

/** A branch is undefined where it hands on the outcome of the test. */
interface Choice {
  readonly cases: readonly (readonly [test: Site, then: Site | undefined])[];
  readonly whenElse: Site | undefined;
  readonly whenNull: Site | undefined;
}

function stepOf({ cases, whenElse, whenNull }: Choice, explain: (failures: Failure[]) => Failure): Step {
  return (input, run) => {
    const failures: Failure[] = [];
    let absence: Absent | undefined;
    for (const [test, then] of cases) {
      const outcome = test.step(input, run);
      if (!(outcome instanceof Signal)) return then ? then.step(input, run) : outcome;
      if (!(outcome instanceof Failure)) absence ??= outcome;
      else if (outcome.isFatal) return outcome;
      else failures.push(outcome);
    }
    if (failures.length > 0) return whenElse ? whenElse.step(input, run) : explain(failures);
    return whenNull ? whenNull.step(input, run) : (absence ?? NULL);
  };
}

function emitChoice({ cases, whenElse, whenNull }: Choice, emitter: Emitter, frame: Frame): Code {
  const { input, exits, output } = frame;
  const [result, misses] = [emitter.local(), new Misses(emitter)];
  emitter.labelled((done) => {
    const finish = (value: Code): void => {
      emitter.assign(result, value, output);
      emitter.line(done);
    };
    for (const [test, then] of cases) {
      misses.attempt((own) => {
        const tested = emitter.emit(test, { input, exits: own, output: then ? 'none' : output });
        finish(then ? emitter.emit(then, frame) : tested);
      });
    }
    emitter.block(js`if (${misses.isRefused})`, () =>
      whenElse ? finish(emitter.emit(whenElse, frame)) : emitter.line(exits.refuse),
    );
    if (whenNull) finish(emitter.emit(whenNull, frame));
    else misses.leaveAbsent(exits);
  });
  return result;
}

function choose(site: Site, nodes: Cases, otherwise: Otherwise, explain: (failures: Failure[]) => Failure): Behaviour {
  const branch = (node: SchemaNode, keyword: MethodDefinition): Site | undefined =>
    node.signature === keyword ? undefined : site.inner(node);
  const choice: Choice = {
    cases: nodes.map(([test, then]) => [site.inner(test), branch(then, pass)]),
    whenElse: branch(otherwise.whenElse, escalate),
    whenNull: branch(otherwise.whenNull, escalate),
  };
  const step = stepOf(choice, explain);
  return runsMoreHooks(site) ? { step } : { step, generate: (emitter, frame) => emitChoice(choice, emitter, frame) };
}

function choiceShapes(site: ShapeSite<Otherwise>, nodes: Cases): Shapes {
  const { whenElse, whenNull } = site.args;
  return conditionalShapes(site, {
    cases: nodes.map(([test, then]) => [site.inner(test), then.signature === pass ? undefined : site.inner(then)]),
    whenElse: site.inner(whenElse),
    whenNull: whenNull.signature === escalate ? undefined : site.inner(whenNull),
  });
}

export const ifMethod = define({
  summary: 'Runs TEST, then THEN if it gave a value, ELSE if it refused, or NULL if it was absent.',
  args: { test: 'schema', whenThen: 'schema', whenElse: 'schema', whenNull: 'schema' },
  shape: (site) => choiceShapes(site, [[site.args.test, site.args.whenThen]]),
  both: (site) => choose(site, [[site.args.test, site.args.whenThen]], site.args, ([failure]) => failure!),
});

export const switchMethod = define({
  summary: 'Runs the THEN of the first TEST that gives a value.',
  args: { cases: 'cases', whenElse: 'schema', whenNull: 'schema' },
  shape: (site) => choiceShapes(site, site.args.cases),
  both: (site) => choose(site, site.args.cases, site.args, (failures) => meantBranch(site, failures)),
});
