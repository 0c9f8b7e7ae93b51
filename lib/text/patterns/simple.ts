/** Recognises patterns that JavaScript's RegExp reads as RE2 does, and provably runs in linear time. */

const PLAIN = /[ !"#%&',\-/0-9:;<=>@A-Z_`a-z~]/.source;
const ESCAPED = /\\[dwDW^$\\.*+?()[\]{}|/]/.source;
const SET = /\[\^?(?:\\[dw.\\\]-]|[ -Z_-~])+\]/.source;
const REPEAT = /[?*+]|\{([1-9]\d?|0)(?:,([1-9]\d{0,2})?)?\}/.source;
const ATOM = new RegExp(`(${PLAIN}|${ESCAPED}|${SET}|\\.)(${REPEAT})?`, 'y');

const MOST_ATOMS = 40;
const LONGEST_RETRY = 64;
// The atoms above tell ASCII characters apart, and treat all others alike.
const SAMPLES = Array.from({ length: 129 }, (_, code) => String.fromCharCode(code));

interface Atom {
  readonly source: string;
  readonly least: number;
  readonly varies: boolean;
}

function atomsOf(body: string): Atom[] | undefined {
  const atoms: Atom[] = [];
  for (ATOM.lastIndex = 0; ATOM.lastIndex < body.length;) {
    const match = ATOM.exec(body);
    if (!match || atoms.length === MOST_ATOMS) return undefined;
    const [, source = '', repeat = '', count] = match;
    const least = count ? Number(count) : repeat === '' || repeat === '+' ? 1 : 0;
    atoms.push({ source, least, varies: /[?*+,]/.test(repeat) });
  }
  return atoms;
}

function overlap(a: Atom, b: Atom): boolean {
  const both = new RegExp(`^(?=${a.source})${b.source}`, 'su');
  return SAMPLES.some((character) => both.test(character));
}

export function isSimple(pattern: string): boolean {
  const [, start, body = '', end] = /^(\^?)(.*?)(\$?)$/s.exec(pattern)!;
  const atoms = atomsOf(body);
  if (!atoms) return false;
  try {
    new RegExp(pattern, 'su');
  } catch {
    return false;
  }
  const isLast = (index: number): boolean => index === atoms.length - 1;
  // From the start, backtracking fails at once if what follows a repeat cannot be part of it.
  if (start) {
    return atoms.every(
      (atom, index) =>
        !atom.varies || isLast(index) || (atoms[index + 1]!.least > 0 && !overlap(atom, atoms[index + 1]!)),
    );
  }
  // Tried at every position, each failed attempt has to be short.
  const shortest = atoms.reduce((sum, { least }) => sum + least, 0);
  return shortest <= LONGEST_RETRY && atoms.every(({ varies }, index) => !varies || (isLast(index) && !end));
}
