import { define, type Step } from '../../runtime/method.js';
import { type Absent, Failure, NULL, Signal } from '../../runtime/outcome.js';
import type { Run } from '../../runtime/run.js';
import type { Site } from '../../runtime/site.js';
import { type SchemaNode, shapesOf } from '../../schema/tree.js';
import { meantBranch } from './meant-branch.js';

export const pass = define({
  summary: 'As a THEN: the value of its TEST.',
  both: (site) => (input) => site.refuse('CANNOT_PASS', input, 'the schema has "pass" where no test gave a value'),
});

export const escalate = define({
  summary: 'As an ELSE or NULL: the refusal or absence of the TEST.',
  both: (site) => (input) => site.refuse('CANNOT_ESCALATE', input, 'the schema has "escalate" where no test failed'),
});

type Branch = (input: unknown, run: Run, tested: () => unknown) => unknown;

/** Runs a branch, or hands on the test's outcome if the branch is `keyword` itself. */
function branch(site: Site, node: SchemaNode, keyword: typeof pass): Branch {
  const { step } = site.inner(node);
  return node.signature === keyword ? (_input, _run, tested) => tested() : step;
}

function choose(
  site: Site,
  cases: readonly (readonly [SchemaNode, SchemaNode])[],
  { whenElse, whenNull }: Record<'whenElse' | 'whenNull', SchemaNode>,
  explain: (failures: Failure[]) => Failure,
): Step {
  const tests = cases.map(([test, then]) => ({ test: site.inner(test), then: branch(site, then, pass) }));
  const [onRefusal, onAbsence] = [branch(site, whenElse, escalate), branch(site, whenNull, escalate)];
  return (input, run) => {
    const failures: Failure[] = [];
    let absence: Absent | undefined;
    for (const { test, then } of tests) {
      const outcome = test.step(input, run);
      if (!(outcome instanceof Signal)) return then(input, run, () => outcome);
      if (!(outcome instanceof Failure)) absence ??= outcome;
      else if (outcome.isFatal) return outcome;
      else failures.push(outcome);
    }
    return failures.length > 0
      ? onRefusal(input, run, () => explain(failures))
      : onAbsence(input, run, () => absence ?? NULL);
  };
}

export const ifMethod = define({
  summary: 'Runs TEST, then THEN if it gave a value, ELSE if it refused, or NULL if it was absent.',
  args: { test: 'schema', whenThen: 'schema', whenElse: 'schema', whenNull: 'schema' },
  gives({ children: [test, then, ...others] }, direction) {
    return [then!.signature === pass ? test : then, ...others].flatMap((node) => shapesOf(node, direction));
  },
  both: (site) => choose(site, [[site.args.test, site.args.whenThen]], site.args, ([failure]) => failure!),
});

export const switchMethod = define({
  summary: 'Runs the THEN of the first TEST that gives a value.',
  args: { cases: 'cases', whenElse: 'schema', whenNull: 'schema' },
  gives({ children }, direction) {
    const isResult = (index: number): boolean =>
      index % 2 === 1 || index >= children.length - 2 || children[index + 1]!.signature === pass;
    return children.flatMap((node, index) => (isResult(index) ? shapesOf(node, direction) : []));
  },
  both: (site) => choose(site, site.args.cases, site.args, (failures) => meantBranch(site, failures)),
});
