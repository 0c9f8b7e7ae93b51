import { faultAt } from './location.js';
import { type Atom, type Definition, termsInPlace } from './terms.js';

const LONGEST_CHAIN = 256;

/** Refuses a schema that comes back to itself on the same value. After this, terms can be followed in place. */
export function checkCycles(definitions: readonly Definition[]): void {
  const heights = new Map<Atom, number>();
  const path: Atom[] = [];
  const tooLong = (): Error => {
    const { location } = path.findLast((atom) => atom.kind === 'definition')!;
    return faultAt(
      location!,
      `at most ${LONGEST_CHAIN} references and branches can lead to one another in a row`,
      'LIMIT_EXCEEDED',
    );
  };
  const heightOf = (atom: Atom): number => {
    if (atom.kind === 'plain') return 0;
    let height = heights.get(atom);
    if (height === Infinity) throw endless(path.slice(path.indexOf(atom)));
    if (path.length + (height ?? 1) > LONGEST_CHAIN) throw tooLong();
    if (height !== undefined) return height;
    heights.set(atom, Infinity);
    path.push(atom);
    height = 1;
    for (const { atoms } of termsInPlace(atom))
      for (const inner of atoms) height = Math.max(height, 1 + heightOf(inner));
    path.pop();
    heights.set(atom, height);
    return height;
  };
  definitions.forEach(heightOf);
}

function endless(cycle: readonly Atom[]): Error {
  const { location } = cycle.find((atom) => atom.kind === 'definition')!;
  return cycle.every(({ kind }) => kind === 'definition')
    ? faultAt(location!, 'this schema refers only to itself')
    : faultAt(location!, 'this schema refers to itself for the same value, so a check may never end', 'UNSUPPORTED');
}
