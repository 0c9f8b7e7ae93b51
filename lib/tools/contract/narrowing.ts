import { engineOf, sidesOf } from '../../engine/access.js';
import { atPath } from '../../errors/wording.js';
import { Inputs, type Shown, showRefusals } from '../compare/examples.js';
import { type Gap, GapSearch } from '../compare/gaps.js';
import { refusalInWords } from '../compare/words.js';
import { Budget } from '../solver/budget.js';
import { Sets } from '../solver/sets.js';
import { blamedFor } from './blame.js';
import type { Breach } from './check.js';

const STEPS = 600_000;
const MILLISECONDS = 2000;

/** Program data that one composer took and the next refuses, as far as some is found. No proof is sought. */
export function narrowings(before: unknown, after: unknown): Breach[] {
  const budget = new Budget();
  const sets = new Sets('program', budget);
  const shown = new Map<Gap, Shown>();
  budget.within(STEPS, MILLISECONDS, () => {
    const gaps = new GapSearch(sets, 'exact', 'exact').run(sidesOf(before).takes, sidesOf(after).takes);
    if (gaps.length > 0) showRefusals(new Inputs(before, sets), after, gaps, shown, () => true);
  });
  return Array.from(shown, ([gap, found]) => {
    const [path, sentence] = refusalInWords(gap, found);
    const origin = blamedFor(gap, 'outer') ?? engineOf(after).source.tree;
    return { path, message: atPath(path, sentence), origin, example: found.example };
  });
}
