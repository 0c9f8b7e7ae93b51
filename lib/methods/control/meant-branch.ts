/** Picks, from the refusals of several alternatives, the one that the sender meant. */
import { toPointer } from '../../json/pointer.js';
import { type Failure, type Flaw, keysOf } from '../../runtime/outcome.js';
import type { Site } from '../../runtime/site.js';

/** Compared from the left; more is better. */
function scoreOf({ flaws, fit }: Failure): number[] {
  const lead = flaws[0]!;
  const keys = keysOf(lead);
  const { matchedTags = 0, missedTags = 0, overlap = 0 } = fit?.() ?? {};
  const isWrongType = lead.code === 'TYPE_MISMATCH' || lead.code === 'NO_MATCH';
  const hasRightType = keys.length > 0 || !isWrongType || lead.complaint.expected === undefined;
  return [+hasRightType, matchedTags, overlap, -missedTags, keys.length, typeof keys[0] === 'number' ? keys[0] : 0];
}

function compareScores(a: readonly number[], b: readonly number[]): number {
  const index = a.findIndex((value, position) => value !== b[position]);
  return index < 0 ? 0 : a[index]! - b[index]!;
}

export function asMismatch(failure: Failure): Failure {
  return failure.isFatal ? failure : failure.map((flaw) => ({ ...flaw, code: 'ALTERNATIVES_MISMATCH' }), failure.fit);
}

const isMergeable = ({ complaint }: Flaw): boolean => complaint.expected !== undefined && complaint.got === undefined;

/** Branches that fail equally well at one place make one sentence: "expected a string or an object". */
export function meantBranch(site: Site, failures: readonly Failure[]): Failure {
  const scores = failures.map(scoreOf);
  const top = scores.reduce((best, score) => (compareScores(score, best) > 0 ? score : best));
  const [best, ...equals] = failures.filter((_, index) => compareScores(scores[index]!, top) === 0) as [
    Failure,
    ...Failure[],
  ];
  const lead = best.flaws[0]!;
  const path = equals.length > 0 && toPointer(keysOf(lead));
  const peers = equals
    .map(({ flaws }) => flaws[0]!)
    .filter((flaw) => isMergeable(flaw) && toPointer(keysOf(flaw)) === path);
  if (peers.length === 0 || !isMergeable(lead)) return asMismatch(best);
  const expected = [...new Set([lead, ...peers].flatMap(({ complaint }) => complaint.expected!))];
  const merged = { ...lead, site: path === '' ? site : lead.site, complaint: { ...lead.complaint, expected } };
  return asMismatch(best.map((flaw) => (flaw === lead ? merged : flaw), best.fit));
}
