/** What an edit of a folder would do to callers, and to a program that no contract guards. */
import type { Collector } from '../../engine/classes.js';
import type { Shaper } from '../../engine/shaper.js';
import type { Inspection, Use } from '../../folder/inspection.js';
import { compare, type Finding } from '../../tools/compare/compare.js';
import { DIRECTIONS, ROLES } from '../../tools/contract/format.js';
import { narrowings } from '../../tools/contract/narrowing.js';
import { dataText } from './evaluate.js';
import type { Impact } from './protocol.js';

const MILLISECONDS = 4000;

function reachedIn(inspection: Inspection, use: Use): Shaper[] {
  const object = inspection.objectFor(use);
  return inspection.set.withNested(object ? [object] : []);
}

export class Impacts {
  constructor(
    private readonly saved: Inspection,
    private readonly edited: Inspection,
    /** The names of the schemas that were edited. */
    private readonly changed: readonly string[],
    private readonly meetsContract: boolean,
  ) {}

  /** What is told of a schema is not told again of those that nest it. */
  list(): Impact[] {
    const deadline = performance.now() + MILLISECONDS;
    const guarded = this.innerFirst(this.saved.uses.filter((use) => this.reaches(use, this.changed)));
    const unguarded = this.changed.filter((name) => !guarded.some((use) => this.reaches(use, [name])));
    const others = this.saved.set.folder.names
      .flatMap((name) => DIRECTIONS.map((direction) => ({ name, direction })))
      .filter((use) => unguarded.length > 0 && this.reaches(use, unguarded));

    const told: Impact[] = [];
    for (const use of [...guarded, ...this.innerFirst(others)]) {
      if (performance.now() > deadline)
        return [
          ...told,
          { ...use, path: '', who: 'callers', isShown: false, message: 'there was no time to compare it' },
        ];
      const within = told.filter(({ name, direction }) => direction === use.direction && this.reaches(use, [name]));
      const isTold = ({ who, path }: Impact): boolean =>
        within.some((each) => each.who === who && path.endsWith(each.path));
      told.push(...this.of(use, guarded.includes(use)).filter((impact) => !isTold(impact)));
    }
    return told;
  }

  private innerFirst(uses: readonly Use[]): Use[] {
    const sizes = new Map(uses.map((use) => [use, reachedIn(this.edited, use).length]));
    return uses.toSorted((a, b) => sizes.get(a)! - sizes.get(b)!);
  }

  /** Whether a schema is, or nests, one of the `names`, before or after the edit. */
  private reaches(use: Use, names: readonly string[]): boolean {
    return [this.saved, this.edited].some((inspection) => {
      const reached = reachedIn(inspection, use);
      return names.some((name) => reached.includes(inspection.objectFor({ ...use, name })!));
    });
  }

  private of(use: Use, isGuarded: boolean): Impact[] {
    const [before, after] = [this.saved, this.edited].map((inspection) => inspection.objectFor(use));
    if (before && after) return this.between(before, after, use, isGuarded);
    if (before)
      return [
        {
          ...use,
          path: '',
          who: 'program',
          isShown: true,
          message: `it no longer serves as a ${ROLES[use.direction]}`,
        },
      ];
    return [
      {
        ...use,
        path: '',
        who: 'callers',
        isShown: false,
        message: 'the saved schema is broken, so it cannot be compared',
      },
    ];
  }

  private between(before: Shaper, after: Shaper, use: Use, isGuarded: boolean): Impact[] {
    const impactOf = (
      who: Impact['who'],
      { path, message, example }: Pick<Finding, 'path' | 'message' | 'example'>,
    ): Impact => ({
      ...use,
      who,
      path,
      message,
      isShown: example !== undefined,
      ...(example !== undefined && { data: dataText(example) }),
    });
    const { findings } = compare(before as Collector, after as Collector);
    // For a guarded schema, the contract has the last word on the program.
    const kept = findings.filter(({ who }) => who === 'callers' || !isGuarded);
    const mayNarrow = use.direction === 'compose' && this.meetsContract && !kept.some(({ who }) => who === 'program');
    return [
      ...kept.map((finding) => impactOf(finding.who, finding)),
      ...(mayNarrow ? narrowings(before, after) : []).map((narrowing) => impactOf('responses', narrowing)),
    ];
  }
}
