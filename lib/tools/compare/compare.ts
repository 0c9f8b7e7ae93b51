import { engineOf, sidesOf } from '../../engine/access.js';
import type { Collector, Composer } from '../../engine/classes.js';
import { atPath } from '../../errors/wording.js';
import { toPointer } from '../../json/pointer.js';
import type { Key } from '../../json/value.js';
import type { Shape, Sides } from '../../shape/shape.js';
import { valueAt } from '../sample/graft.js';
import { reverseOf } from '../sample/reverse.js';
import { tryOn } from '../sample/trial.js';
import { Budget } from '../solver/budget.js';
import { type Reading, Sets } from '../solver/sets.js';
import { Inputs, isAlong, type Shown, showRefusals, showResults } from './examples.js';
import { Forms } from './forms.js';
import { type Gap, GapSearch, routeIn } from './gaps.js';
import { meant } from './meant.js';
import { doubtInWords, givenInWords, refusalInWords, takenInWords, writtenInWords } from './words.js';

export type Verdict = 'compatible' | 'breaking' | 'unknown';

export interface Finding {
  readonly who: 'callers' | 'program';
  readonly verdict: 'breaking' | 'unknown';
  /** A JSON Pointer, into the JSON for callers and into the program's data for the program. `*` is any key. */
  readonly path: string;
  /** One sentence, which starts with the path. */
  readonly message: string;
  /** If it is breaking: an input that shows it. */
  readonly example?: unknown;
}

export interface Comparison {
  readonly callers: Verdict;
  readonly program: Verdict;
  readonly findings: Finding[];
}

const PROOF_STEPS = 2_500_000;
/** Milliseconds. The second proof gets what the first has left over. */
const [LONGEST_PROOF, BOTH_PROOFS] = [1100, 1500];
/** Steps and milliseconds, for each of the two questions. */
const EXAMPLES = [600_000, 250] as const;
/** Refusals by a bound or a rule. */
const CHECKS: readonly string[] = ['OUT_OF_RANGE', 'NOT_A_MULTIPLE', 'NOT_UNIQUE', 'TEST_FAILED'];

type Who = Finding['who'];

function findingOf(who: Who, path: string, sentence: string, shown?: Shown): Finding {
  const message = atPath(path, sentence);
  return shown
    ? { who, verdict: 'breaking', path, message, example: shown.example }
    : { who, verdict: 'unknown', path, message };
}

/** One object before and after an edit. What it takes must not shrink, and what it gives must not grow. */
class Edit {
  private readonly budget = new Budget();
  private readonly sets = { callers: new Sets('json', this.budget), program: new Sets('program', this.budget) };
  private readonly was: Sides;
  private readonly is: Sides;
  /** Who gives the input. */
  private readonly giver: Who;
  private timeLeft = BOTH_PROOFS;

  constructor(
    private readonly before: unknown,
    private readonly after: unknown,
    isCollecting: boolean,
  ) {
    [this.was, this.is] = [sidesOf(before), sidesOf(after)];
    this.giver = isCollecting ? 'callers' : 'program';
  }

  findings(who: Who): Finding[] {
    if (who !== this.giver) return this.ofOutput(who);
    const findings = this.ofInput(who, this.was.takes, this.is.takes);
    if (who === 'callers') return [...findings, ...this.ofLimits()];
    return findings.length > 0 ? findings : this.ofMeantInput();
  }

  private gaps(who: Who, inner: Shape, outer: Shape, reading: Reading): Gap[] {
    const search = new GapSearch(this.sets[who], 'exact', reading);
    const [started, allowed] = [performance.now(), Math.min(LONGEST_PROOF, this.timeLeft)];
    const isDone = this.budget.within(PROOF_STEPS, allowed, () => search.run(inner, outer));
    this.timeLeft -= Math.min(allowed, performance.now() - started);
    return isDone || search.gaps.length > 0 ? search.gaps : [search.unplaced(inner, outer)];
  }

  private refusals(who: Who, was: Shape, is: Shape): [Gap[], Map<Gap, Shown>] {
    const sets = this.sets[who];
    const gaps = this.gaps(who, was, is, who === 'callers' ? 'exact' : 'taken');
    const shown = new Map<Gap, Shown>();
    const counts = (input: unknown): boolean => who === 'callers' || sets.holds(sets.of(is, 'taken'), input) === false;
    this.budget.within(...EXAMPLES, () =>
      showRefusals(new Inputs(this.before, sets), this.after, gaps, shown, counts, this.spellings()),
    );
    return [gaps, shown];
  }

  /** A type that a composer now merely tries may still be taken whole, so only what is shown counts. */
  private ofMeantInput(): Finding[] {
    const [gaps, shown] = this.refusals('program', meant(this.was.takes), meant(this.is.takes));
    return gaps.flatMap((gap) => {
      const example = shown.get(gap);
      const issue = example?.issue;
      if (!issue || !isAlong(issue.path, gap.keys) || CHECKS.includes(issue.code)) return [];
      return findingOf('program', ...refusalInWords(gap, example), example);
    });
  }

  private ofInput(who: Who, was: Shape, is: Shape): Finding[] {
    const [gaps, shown] = this.refusals(who, was, is);
    return gaps.map((gap) => {
      const [example, path] = [shown.get(gap), toPointer(gap.keys)];
      if (!example) return findingOf(who, path, doubtInWords(gap, 'all that was accepted still is'));
      return who === 'program' && gap.whole
        ? findingOf(who, path, takenInWords(gap), example)
        : findingOf(who, ...refusalInWords(gap, example), example);
    });
  }

  /** JSON for the results that are no longer given. It shows what an edit within decoded text refuses. */
  private *spellings(): Generator<unknown> {
    const reverse = this.giver === 'callers' && reverseOf(this.before);
    if (!reverse) return;
    for (const { whole } of new GapSearch(this.sets.program, 'exact', 'exact').run(this.was.gives, this.is.gives)) {
      const outcome = whole && tryOn(reverse, whole.value, this.budget);
      if (outcome && !outcome.issues && this.sets.callers.isOfSide(outcome.value)) yield outcome.value;
    }
  }

  private ofLimits(): Finding[] {
    const [was, is] = [this.before, this.after].map((object) => engineOf(object).source.options.limits);
    const lowered = (['depth', 'bytes'] as const).filter((limit) => is![limit] < was![limit]);
    return lowered.map((limit) =>
      findingOf('callers', '', `limits.${limit} is lower, so large input may now be refused`),
    );
  }

  private ofOutput(who: Who): Finding[] {
    const { was, is } = this;
    const sets = this.sets[who];
    const reading = who === 'callers' ? 'open' : 'given';
    const gaps = this.gaps(who, is.gives, was.gives, reading);
    const absence =
      is.mayBeAbsent && !was.mayBeAbsent
        ? new GapSearch(sets, 'exact', reading).unplaced(is.gives, was.gives)
        : undefined;
    if (absence) gaps.unshift(absence);
    const forms = who === 'callers' ? new Forms(this.before) : undefined;
    const routes = new Map<Gap, readonly Key[]>();
    const shows = (gap: Gap, result: unknown): boolean => {
      if (gap === absence || result === undefined) return gap === absence && result === undefined;
      if (gap.term && sets.holds(gap.term, result) === false) return false;
      const route = routeIn(result, gap, sets);
      routes.set(gap, route);
      return !(
        sets.holds(sets.of(was.gives, reading), result) ?? !forms?.isForeign(gap.outer.shape, valueAt(result, route))
      );
    };
    const shown = new Map<Gap, Shown>();
    this.budget.within(...EXAMPLES, () => {
      const inputs = new Inputs(this.after, this.sets[this.giver]);
      showResults(inputs, gaps, shown, shows, this.leads(inputs, gaps));
    });
    // That a container may fail a condition adds nothing to what is shown within it.
    const isTold = ({ whole, keys }: Gap): boolean =>
      !!whole?.isGuess &&
      [...shown.keys()].some(
        (other) => other.keys.length > keys.length && keys.every((key, at) => key === other.keys[at]),
      );
    return gaps
      .filter((gap) => !isTold(gap))
      .map((gap) => {
        const [example, path] = [shown.get(gap), toPointer(gap.keys)];
        if (gap === absence) return findingOf(who, path, 'the result may now be undefined', example);
        if (!example)
          return findingOf(
            who,
            path,
            doubtInWords(gap, who === 'callers' ? 'all that is written could be before' : 'the type is the same'),
          );
        if (who === 'program') return findingOf(who, path, givenInWords(gap), example);
        const route = routes.get(gap)!;
        return findingOf(who, toPointer(route), writtenInWords(gap, example.result, route), example);
      });
  }

  /** Input that is likely to give a result in one of the gaps. */
  private *leads(inputs: Inputs, gaps: readonly Gap[]): Generator<unknown> {
    const reverse = reverseOf(this.after);
    for (const { whole } of gaps) {
      const outcome = reverse && whole && tryOn(reverse, whole.value, this.budget);
      if (outcome && !outcome.issues) yield outcome.value;
    }
    // A result that is new may come of an input that is.
    for (const gap of new GapSearch(inputs.sets, 'exact', 'exact').run(this.is.takes, this.was.takes))
      yield* inputs.direct(gap);
  }
}

/** Whether replacing one collector, or one composer, by another is safe for callers and for the program. */
export function compare(before: Collector<unknown>, after: Collector<unknown>): Comparison;
export function compare(
  before: Composer<unknown, unknown, never>,
  after: Composer<unknown, unknown, never>,
): Comparison;
export function compare(before: unknown, after: unknown): Comparison {
  const { direction } = engineOf(before).source;
  engineOf(after, direction);
  const edit = new Edit(before, after, direction === 'collect');
  const [callers, program] = [edit.findings('callers'), edit.findings('program')];
  const findings = [
    ...new Map([...callers, ...program].map((finding) => [finding.who + finding.message, finding])).values(),
  ];
  return { callers: verdictOf(callers), program: verdictOf(program), findings };
}

export function verdictOf(findings: readonly Pick<Finding, 'verdict'>[]): Verdict {
  return findings.length === 0
    ? 'compatible'
    : findings.some(({ verdict }) => verdict === 'breaking')
      ? 'breaking'
      : 'unknown';
}
