/** Whether a schema still has the types that a program was written against. */
import { atPath } from '../../errors/wording.js';
import { toPointer } from '../../json/pointer.js';
import type { SchemaNode } from '../../schema/tree.js';
import type { Shape, Sides } from '../../shape/shape.js';
import { Budget } from '../solver/budget.js';
import { Sets } from '../solver/sets.js';
import { type Gap, GapSearch } from './gaps.js';
import { givenInWords, takenInWords } from './words.js';

const STEPS = 2_000_000;
const MILLISECONDS = 2000;

export interface TypeFinding {
  /** Into the program's data. `*` is any key. */
  readonly path: string;
  /** One sentence, which starts with the path. */
  readonly message: string;
  /** The method of the present schema that is at fault. */
  readonly origin: SchemaNode | undefined;
  readonly gap?: Gap;
}

type Given = Pick<Sides, 'gives' | 'mayBeAbsent'>;

/** An empty list is a proof. Use one check for a whole folder: what schemas share is then looked at once. */
export class TypeCheck {
  readonly budget = new Budget();
  readonly sets = new Sets('program', this.budget);

  /** Where a collector gives what is not of the recorded type. More fields are fine. */
  gives(now: Given, recorded: Given): TypeFinding[] {
    const search = new GapSearch(this.sets, 'exact', 'given');
    const findings = this.findings(search, now.gives, recorded.gives, 'inner', givenInWords);
    if (!now.mayBeAbsent || recorded.mayBeAbsent) return findings;
    return [
      { path: '', message: 'may now be undefined, but the program expects a value', origin: now.gives.origin },
      ...findings,
    ];
  }

  /** Where a composer refuses a value of the recorded type, other than by a bound, pattern or rule. */
  takes(now: Shape, recorded: Shape): TypeFinding[] {
    return this.findings(new GapSearch(this.sets, 'taken', 'taken'), recorded, now, 'outer', takenInWords);
  }

  private findings(
    search: GapSearch,
    inner: Shape,
    outer: Shape,
    present: 'inner' | 'outer',
    inWords: (gap: Gap) => string,
  ): TypeFinding[] {
    const isDone = this.budget.within(STEPS, MILLISECONDS, () => search.run(inner, outer));
    if (!isDone && search.gaps.length === 0) {
      return [
        { path: '', message: 'the schema is too involved to prove its type', origin: { inner, outer }[present].origin },
      ];
    }
    return search.gaps.map((gap) => {
      const path = toPointer(gap.keys);
      return { path, message: atPath(path, inWords(gap)), origin: gap[present].origin, gap };
    });
  }
}
