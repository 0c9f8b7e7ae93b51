/** Runs a pattern's automaton along all of its paths at once, so that a character costs at most one visit to each state. */
import { statesOf } from './states.js';
import { type CharacterSet, type EDGES, holds, isAnchored, type Tree } from './tree.js';

const CACHE_BYTES = 8 << 20;
/** Those of the whole match, and of the nine groups that a replacement can name. */
const MOST_MARKS = 20;

/** Bounds what the patterns of one schema remember of the texts that they have read. */
export class Cache {
  left = CACHE_BYTES;
  private readonly users = new Set<{ forget(): void }>();

  spend(user: { forget(): void }, bytes: number): void {
    this.users.add(user);
    this.left -= bytes;
  }

  clear(): void {
    for (const user of this.users) user.forget();
    this.users.clear();
    this.left = CACHE_BYTES;
  }
}

/** What stands on one side of an edge. */
export const NONE = 0;
const OTHER = 1;
const LINE = 2;
const WORD = 3;

/** Where each edge holds: bit `4 * before + after`. */
const PLACES: Record<keyof typeof EDGES, number> = {
  '^': 0x000f,
  $: 0x1111,
  'm^': 0x0f0f,
  m$: 0x5555,
  '\\b': 0x7888,
  '\\B': 0x8777,
};
const ANYWHERE = 0xffff;

/** Characters that a pattern does not tell apart. */
export interface Kind {
  readonly id: number;
  readonly side: number;
  /** For each set, 1 if they are in it. */
  readonly sets: Uint8Array;
}

/** A state, in the form that is quickest to run. */
export interface Step {
  readonly id: number;
  /** The set that it reads, or -1. */
  readonly set: number;
  readonly places: number;
  readonly mark: number;
  next: Step[];
  visited: number;
}

/** Where the match and its groups start and end. */
type Marks = number[];
const UNMARKED: Marks = [];

/** Paths that are alive, best first. */
class Paths {
  count = 0;
  readonly steps: Step[] = [];
  readonly marks: Marks[] = [];

  add(step: Step, marks: Marks): void {
    this.steps[this.count] = step;
    this.marks[this.count++] = marks;
  }
}

export class Machine {
  readonly isAnchored: boolean;
  /** The end of the text, as if it were a character. */
  readonly end: Kind;
  private readonly start: Step;
  private readonly sets: CharacterSet[] = [];
  private readonly hasSides: boolean;
  private readonly noMarks: Marks = [0, 0];
  private readonly waiting = new Paths();
  private readonly paths = [new Paths(), new Paths()] as const;
  private kinds = new Map<string, Kind>();
  /** The kind of each character that was met, in pages of 128. */
  private pages: (Kind | undefined)[][] = [];
  private round = 0;

  constructor(
    tree: Tree,
    readonly cache: Cache,
  ) {
    const states = statesOf(tree);
    const indexes = new Map<string, number>();
    const steps = states.map(({ id, test, mark = MOST_MARKS }): Step => {
      if (test?.kind === 'set' && !indexes.has(test.key)) indexes.set(test.key, this.sets.push(test) - 1);
      while (mark < MOST_MARKS && mark >= this.noMarks.length) this.noMarks.push(0);
      const places = test?.kind === 'edge' ? PLACES[test.edge] : ANYWHERE;
      return { id, set: test?.kind === 'set' ? indexes.get(test.key)! : -1, places, mark, next: [], visited: 0 };
    });
    for (const { id, next } of states) steps[id]!.next = next.map((state) => steps[state.id]!);
    this.start = steps.at(-1)!;
    this.isAnchored = isAnchored(tree);
    this.hasSides = states.some(({ test }) => test?.kind === 'edge' && test.edge.length > 1);
    this.end = { id: 0, side: NONE, sets: new Uint8Array(this.sets.length) };
  }

  forget(): void {
    [this.kinds, this.pages] = [new Map(), []];
  }

  sideBefore(text: string, at: number): number {
    return at === 0 ? NONE : this.sideOf(text.charCodeAt(at - 1));
  }

  private sideOf(code: number): number {
    if (!this.hasSides || code > 127) return OTHER;
    return code === 10 ? LINE : /\w/.test(String.fromCharCode(code)) ? WORD : OTHER;
  }

  kindOf(code: number): Kind {
    return this.pages[code >> 7]?.[code & 127] ?? this.learn(code);
  }

  private learn(code: number): Kind {
    const side = this.sideOf(code);
    const sets = new Uint8Array(this.sets.length);
    let name = `${side}`;
    this.sets.forEach((set, index) => {
      if ((sets[index] = +holds(set, code))) name += `,${index}`;
    });
    const page = this.pages[code >> 7];
    this.cache.spend(this, (page ? 0 : 2048) + (this.kinds.has(name) ? 0 : 256 + sets.length + name.length));
    if (!this.kinds.has(name)) this.kinds.set(name, { id: this.kinds.size + 1, side, sets });
    return ((page ?? (this.pages[code >> 7] = Array<Kind>(128)))[code & 127] = this.kinds.get(name)!);
  }

  /** Moves paths over one character. Gives the marks of the best that has matched before it, and drops those behind that one. */
  private advance(from: Paths, to: Paths, before: number, { side, sets }: Kind, at: number): Marks | undefined {
    const { waiting } = this;
    const round = ++this.round;
    const place = 1 << (4 * before + side);
    to.count = waiting.count = 0;
    for (let index = 0; index < from.count; index++) {
      let step = from.steps[index]!;
      let marks = from.marks[index]!;
      for (;;) {
        if (step.visited !== round && step.places & place) {
          step.visited = round;
          const { next } = step;
          if (step.set < 0) {
            if (next.length === 0) return marks;
            if (step.mark < marks.length) (marks = marks.slice())[step.mark] = at;
            for (let way = next.length - 1; way > 0; way--) waiting.add(next[way]!, marks);
            step = next[0]!;
            continue;
          }
          if (sets[step.set]) to.add(next[0]!, marks);
        }
        if (waiting.count === 0) break;
        step = waiting.steps[--waiting.count]!;
        marks = waiting.marks[waiting.count]!;
      }
    }
    return undefined;
  }

  /** Where the start and some other steps lead over one character, in a fixed order. Undefined if one has matched before it. */
  reach(steps: readonly Step[], before: number, kind: Kind): Step[] | undefined {
    const [from, to] = this.paths;
    from.count = 0;
    for (const step of steps) from.add(step, UNMARKED);
    from.add(this.start, UNMARKED);
    if (this.advance(from, to, before, kind, 0)) return undefined;
    return to.steps
      .slice(0, to.count)
      .sort((a, b) => a.id - b.id)
      .filter((step, index, all) => step !== all[index + 1]);
  }

  /** The marks of the first match from a position on. Without `keepsMarks`, only whether there are any tells something. */
  search(text: string, from: number, keepsMarks: boolean): Marks | undefined {
    let paths = this.paths[0];
    let spare = this.paths[1];
    let before = this.sideBefore(text, from);
    let best: Marks | undefined;
    paths.count = 0;
    for (let at = from; at <= text.length;) {
      if (!best && (at === 0 || !this.isAnchored)) {
        const marks = keepsMarks ? this.noMarks.slice() : UNMARKED;
        if (keepsMarks) marks[0] = at;
        paths.add(this.start, marks);
      } else if (paths.count === 0) break;
      if (this.cache.left < 0) this.cache.clear();
      const code = at < text.length ? text.codePointAt(at)! : -1;
      const kind = code < 0 ? this.end : this.kindOf(code);
      const found = this.advance(paths, spare, before, kind, at);
      if (found && !keepsMarks) return found;
      // Other paths may share these marks, but none reads the end before it sets it.
      if (found) (best = found)[1] = at;
      const used = paths;
      paths = spare;
      spare = used;
      before = kind.side;
      at += code > 0xffff ? 2 : 1;
    }
    return best;
  }
}
