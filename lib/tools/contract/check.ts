/** Holds collectors and composers against the types of a contract. */
import { engineOf } from '../../engine/access.js';
import type { SchemaError } from '../../errors/classes.js';
import { quote, tame } from '../../errors/wording.js';
import { COMPACT } from '../../json/encode.js';
import { showData } from '../../json/show.js';
import type { Direction, SchemaNode } from '../../schema/tree.js';
import type { Shape, Sides } from '../../shape/shape.js';
import { Inputs, type Shown, showResults } from '../compare/examples.js';
import { type Gap, GapSearch } from '../compare/gaps.js';
import { TypeCheck, type TypeFinding } from '../compare/types.js';
import { tryOn } from '../sample/trial.js';
import { Sets } from '../solver/sets.js';
import { blamedFor } from './blame.js';
import { ROLES, type Table } from './format.js';
import { meant } from '../compare/meant.js';
import type { RecordedType, RecordedTypes } from './read.js';
import { unchangedAmong } from './unchanged.js';

/** Steps and milliseconds for the examples of one schema. */
const EXAMPLES = [600_000, 2000] as const;
const LONGEST_EXAMPLE = 400;

export interface Breach {
  /** Into the program's data. */
  readonly path: string;
  /** One sentence, which starts with the path. */
  readonly message: string;
  /** The method at fault, which may be in a nested file. */
  readonly origin: SchemaNode;
  /** An input that shows it, and was tried. */
  readonly example?: unknown;
}

/** Use one for a whole folder: what its schemas share is then looked at once. */
export class ContractCheck {
  private readonly types = new TypeCheck();

  /** Those of the `objects` that plainly meet the contract. The others may as well. */
  plainlyMet(objects: Table<unknown>, direction: Direction, contract: RecordedTypes): Set<string> {
    const given = (gives: Shape): Pick<Sides, 'gives' | 'mayBeAbsent'> => ({ gives, mayBeAbsent: false });
    const findings = (now: Shape, recorded: Shape): TypeFinding[] =>
      direction === 'collect' ? this.types.gives(given(now), given(recorded)) : this.untaken(now, recorded);
    return unchangedAmong(objects, direction, contract, (now, recorded) => findings(now, recorded).length === 0);
  }

  /** An empty list is a proof. */
  breaches(object: unknown, { shape, isRequired }: RecordedType): Breach[] {
    const { source, sides } = engineOf(object);
    const isCollecting = source.direction === 'collect';
    const recorded = { gives: shape, mayBeAbsent: !isRequired };
    const findings = isCollecting ? this.types.gives(sides, recorded) : this.untaken(sides.takes, shape);
    if (findings.length === 0) return [];

    const absence =
      isCollecting && isRequired && sides.mayBeAbsent
        ? new GapSearch(this.types.sets, 'exact', 'given').unplaced(sides.gives, shape)
        : undefined;
    const gapOf = ({ gap }: TypeFinding, index: number): Gap | undefined => (index === 0 && absence) || gap;
    const gaps = findings.flatMap((finding, index) => gapOf(finding, index) ?? []);
    const shown = new Map<Gap, Shown>();
    this.types.budget.within(...EXAMPLES, () =>
      isCollecting ? this.showGiven(object, gaps, absence, shown) : this.showRefused(object, gaps, shown),
    );
    return findings.map((finding, index) => ({
      path: finding.path,
      message: finding.message,
      origin: (finding.gap && blamedFor(finding.gap, isCollecting ? 'inner' : 'outer')) ?? source.tree,
      example: shown.get(gapOf(finding, index)!)?.example,
    }));
  }

  private untaken(now: Shape, recorded: Shape): TypeFinding[] {
    const findings = this.types.takes(meant(now), meant(recorded));
    return findings.length > 0 ? findings : this.types.takes(now, recorded);
  }

  /** JSON of which the collector makes what the program does not expect. */
  private showGiven(object: unknown, gaps: readonly Gap[], absence: Gap | undefined, shown: Map<Gap, Shown>): void {
    const { sets, budget } = this.types;
    const shows = (gap: Gap, result: unknown): boolean =>
      result === undefined ? gap === absence : gap.term !== undefined && sets.holds(gap.term, result) !== false;
    showResults(new Inputs(object, new Sets('json', budget)), gaps, shown, shows);
  }

  /** Data of the recorded type that the composer refuses. */
  private showRefused(object: unknown, gaps: readonly Gap[], shown: Map<Gap, Shown>): void {
    const { sets, budget } = this.types;
    const inputs = new Inputs(object, sets);
    for (const gap of gaps) {
      const shows = (data: unknown): boolean =>
        data !== undefined && sets.holds(gap.term!, data) !== false && !!tryOn(object, data, budget).issues;
      for (const example of gap.term ? inputs.direct(gap) : []) {
        if (!shown.has(gap) && shows(example)) shown.set(gap, { example });
      }
    }
  }
}

export function breachError({ message, origin, example }: Breach, name: string): SchemaError {
  const { source, place } = origin;
  const shown = example === undefined ? '' : `; for example: ${tame(showData(example, COMPACT), LONGEST_EXAMPLE)}`;
  const reason = `the ${ROLES[source.direction]} ${quote(name)} breaks the contract: ${message}${shown}`;
  return source.error('BREAKS_CONTRACT', reason, place);
}
