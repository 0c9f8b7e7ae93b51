/** The shapes of the methods that choose among schemas. */
import type { KindValues } from '../../schema/tree.js';
import {
  type Absence,
  ABSENCES,
  absentOn,
  byAbsence,
  isAbsence,
  NEVER_ABSENT,
  type Outcome,
  type Shapes,
  type ShapeSite,
  takenAt,
} from '../../shape/describer.js';
import { holds } from '../../shape/holds.js';
import {
  ANY,
  complement,
  intersection,
  intersectionOf,
  isNever,
  isOnlyNull,
  NEVER,
  provided,
  union,
  unionOf,
  withoutNull,
} from '../../shape/sets.js';
import type { Shape } from '../../shape/shape.js';

export type Combination = 'anyof' | 'oneof' | 'allof';

// Each case of an exact shape excludes all those before it.
const MOST_EXACT_CASES = 64;

/** Several schemas are absent if all are, and then for the reason of the first. */
function allAbsent([first, ...others]: readonly Shapes[]): Record<Absence, Shape> {
  if (!first) return { ...NEVER_ABSENT, null: ANY };
  const rest = intersectionOf(others.map(absentOn));
  return byAbsence((reason) => intersection(first.absent()[reason], rest));
}

function outcomesOf(rule: Combination, branches: readonly (readonly Outcome[])[]): Outcome[] {
  const can = (outcome: Outcome): number => branches.filter((each) => each.includes(outcome)).length;
  const must = (outcome: Outcome): number => branches.filter((each) => each.every((one) => one === outcome)).length;
  const givesValue =
    can('value') > 0 && (rule === 'anyof' || (rule === 'oneof' ? must('value') < 2 : must('refused') === 0));
  const refuses =
    rule === 'allof'
      ? can('refused') > 0
      : (can('refused') > 0 && must('value') === 0) || (rule === 'oneof' && can('value') > 1);
  const absences = branches.every((each) => each.some(isAbsence)) ? (branches[0] ?? ['null']).filter(isAbsence) : [];
  return [...(givesValue ? ['value' as const] : []), ...(refuses ? ['refused' as const] : []), ...absences];
}

function takenByAll(branches: readonly Shapes[]): Shape {
  const unrefused = branches.map((branch) => takenAt(branch, ABSENCES));
  const absent = intersectionOf(branches.map(absentOn));
  if (isNever(absent)) return intersectionOf(unrefused);
  return isOnlyNull(absent) && !absent.conditions
    ? intersectionOf(unrefused.map(withoutNull))
    : intersection(...unrefused, complement(absent));
}

export function alternativeShapes(site: ShapeSite<{ branches: KindValues['schemas'] }>, rule: Combination): Shapes {
  const branches = site.args.branches.map((node) => site.inner(node));
  function takes(): Shape {
    if (rule === 'allof') return takenByAll(branches);
    const members = branches.map((branch) => branch.takes()).filter((each) => !isNever(each));
    return rule === 'oneof' && members.length > 1 ? { kind: 'union', members, isExclusive: true } : unionOf(members);
  }
  return {
    takes,
    gives() {
      // Under `allof`, a later schema gives the value only where those before it are absent.
      const isLast = (branch: Shapes, index: number): boolean =>
        rule === 'allof' && !branches.slice(index + 1).some((later) => givesWhereAbsent(branch, later));
      const last = branches.findIndex(isLast);
      const given = unionOf(branches.slice(0, last < 0 ? undefined : last + 1).map((branch) => branch.gives()));
      if (rule === 'anyof' || branches.length < 2) return given;
      const refused = (): Shape => intersection(unionOf(branches.map((branch) => branch.takes())), complement(takes()));
      return provided(given, { ...site.condition(`${rule} checks more`), refused });
    },
    absent: () => allAbsent(branches),
    onMissing: () =>
      outcomesOf(
        rule,
        branches.map((branch) => branch.onMissing()),
      ),
  };
}

function givesWhereAbsent(first: Shapes, later: Shapes): boolean {
  const absent = absentOn(first);
  if (first.onMissing().some(isAbsence) && later.onMissing().includes('value')) return true;
  if (isNever(absent)) return false;
  return !isOnlyNull(absent) || holds(absentOn(later), null, 'glance') !== true;
}

/** `undefined` stands for `pass` as a THEN, and for `escalate` as the NULL. */
export interface Conditional {
  readonly cases: readonly (readonly [test: Shapes, then: Shapes | undefined])[];
  readonly whenElse: Shapes;
  readonly whenNull: Shapes | undefined;
}

function conditionalOutcomes({ cases, whenElse, whenNull }: Conditional): Outcome[] {
  const outcomes: Outcome[] = [];
  const tested = cases.map(([test]) => test.onMissing());
  for (const [index, [, then]] of cases.entries()) {
    if (tested[index]!.includes('value')) outcomes.push(...(then?.onMissing() ?? ['value']));
    if (tested[index]!.every((outcome) => outcome === 'value')) return outcomes;
  }
  if (tested.some((each) => each.includes('refused'))) outcomes.push(...whenElse.onMissing());
  if (!tested.every((each) => each.some(isAbsence))) return outcomes;
  return [...outcomes, ...(whenNull?.onMissing() ?? (tested[0] ?? ['null']).filter(isAbsence))];
}

export function conditionalShapes(site: ShapeSite<unknown>, conditional: Conditional): Shapes {
  const { cases, whenElse, whenNull } = conditional;
  const picked = site.condition('a test picks the branch');
  const tests = cases.map(([test]) => test);

  /** The input that reaches each branch, and lies in a part of that branch's shapes. */
  const reaching = (partOf: (shapes: Shapes) => Shape, ifPassed: Shape, ifEscalated: Shape): Shape => {
    const outside = (sets: readonly Shape[], place: number): Shape =>
      cases.length > MOST_EXACT_CASES ? provided(ANY, { ...picked, test: ['case', place] }) : complement(unionOf(sets));
    const [passed, absent] = [tests.map((test) => test.takes()), unionOf(Object.values(allAbsent(tests)))];
    const within = (part: Shape, ...reached: (() => Shape)[]): Shape =>
      isNever(part) ? NEVER : intersection(part, ...reached.map((each) => each()));
    return union(
      ...cases.map(([, then], index) =>
        within(
          then ? partOf(then) : ifPassed,
          () => passed[index]!,
          () => outside(passed.slice(0, Math.min(index, MOST_EXACT_CASES)), index),
        ),
      ),
      within(partOf(whenElse), () => outside([...passed, absent], cases.length)),
      whenNull ? intersection(partOf(whenNull), absent) : ifEscalated,
    );
  };

  return {
    takes: () => reaching((shapes) => shapes.takes(), ANY, NEVER),
    gives() {
      const results = [...cases.map(([test, then]) => then ?? test), whenElse, ...(whenNull ? [whenNull] : [])];
      return provided(unionOf(results.map((result) => result.gives())), picked);
    },
    absent: () => byAbsence((reason) => reaching((shapes) => shapes.absent()[reason], NEVER, allAbsent(tests)[reason])),
    onMissing: () => conditionalOutcomes(conditional),
  };
}
