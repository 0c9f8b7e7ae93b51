/** Remembers where each character led a machine, so that most cost one look into a table. */
import { type Cache, type Kind, Machine, NONE, type Step } from './machine.js';
import type { Tree } from './tree.js';

// Numbers of places in a search. From IDLE on come the four where no path is under way, by what stands before them.
const UNKNOWN = 0;
const MATCHED = 1;
const FAILED = 2;
const IDLE = 3;
const BUSY = 7;

const LONGEST_LITERAL = 16;

interface Place {
  readonly steps: readonly Step[];
  readonly before: number;
  /** By the kind of character. */
  readonly next: number[];
}

/** The text of a match, with NUL for each part that varies. */
function outlineOf(tree: Tree): string {
  if (tree.kind === 'sequence') return tree.parts.map(outlineOf).join('');
  if (tree.kind === 'repeat' && tree.min > 0) return `${outlineOf(tree.part)}\0`;
  if (tree.kind !== 'set') return tree.kind === 'edge' ? '' : '\0';
  const [from = 0] = tree.ranges[0] ?? [];
  return from === tree.ranges.at(-1)?.[1] && from < 0xd800 ? String.fromCharCode(from) : '\0';
}

export class Dfa {
  private places!: Place[];
  private numbers!: Map<string, number>;
  /** For each place, where the 128 characters of ASCII lead. */
  private table!: Uint16Array;

  readonly machine: Machine;
  /** Text that each match starts with, and text that it has further on. Looking for them is quicker than the table. */
  private readonly prefix: string;
  private readonly needed: string;

  constructor(tree: Tree, cache: Cache) {
    this.machine = new Machine(tree, cache);
    const [prefix = '', ...others] = this.machine.isAnchored ? [] : outlineOf(tree).split('\0');
    this.prefix = prefix.slice(0, LONGEST_LITERAL);
    this.needed = others.reduce((a, b) => (b.length > a.length ? b : a), '').slice(0, LONGEST_LITERAL);
    this.forget();
  }

  forget(): void {
    this.places = Array.from({ length: BUSY }, (_, number) => ({ steps: [], before: number - IDLE, next: [] }));
    this.numbers = new Map();
    this.table = new Uint16Array(BUSY << 7);
  }

  /** -1 if nothing matches from a position on, or else a position before which the first match does not start. */
  scan(text: string, from: number): number {
    const { machine, prefix } = this;
    const { length } = text;
    if (this.needed && !text.includes(this.needed, from)) return -1;
    const lowest = prefix ? BUSY : IDLE;
    let place = IDLE + machine.sideBefore(text, from);
    let start = from;
    for (let at = from; at < length;) {
      if (prefix && place < BUSY) {
        at = start = text.indexOf(prefix, at);
        if (at < 0) return -1;
        place = IDLE + machine.sideBefore(text, at);
      }
      const { table } = this;
      let next = UNKNOWN;
      for (; at < length; at++) {
        const unit = text.charCodeAt(at);
        next = unit < 128 ? table[(place << 7) | unit]! : UNKNOWN;
        if (next < lowest) break;
        if (next < BUSY) start = at + 1;
        place = next;
      }
      if (at === length) break;
      const code = text.codePointAt(at)!;
      if (next === UNKNOWN) {
        if (machine.cache.left < 0) return this.giveUp(text, start);
        next = this.after(place, machine.kindOf(code));
        if (code < 128) this.table[(place << 7) | code] = next;
      }
      if (next < IDLE) return next === MATCHED ? start : -1;
      at += code > 0xffff ? 2 : 1;
      if (next < BUSY) start = at;
      place = next;
    }
    return this.after(place, machine.end) === MATCHED ? start : -1;
  }

  /** A text that fills the cache would do so again, so the machine reads it alone. */
  private giveUp(text: string, start: number): number {
    this.machine.cache.clear();
    return this.machine.search(text, start, false) ? start : -1;
  }

  private after(number: number, kind: Kind): number {
    const place = this.places[number]!;
    return (place.next[kind.id] ??= this.learn(place, kind));
  }

  private learn({ steps, before }: Place, kind: Kind): number {
    const { machine } = this;
    machine.cache.spend(this, 16 + 8 * kind.id);
    const reached = machine.reach(steps, before, kind);
    if (!reached) return MATCHED;
    if (reached.length === 0) return machine.isAnchored || kind.side === NONE ? FAILED : IDLE + kind.side;
    const name = `${kind.side},${reached.map(({ id }) => id).join()}`;
    if (!this.numbers.has(name)) {
      // At this price the cache is full before the numbers outgrow the table's 16 bits.
      machine.cache.spend(this, 768 + 16 * reached.length);
      this.numbers.set(name, this.places.push({ steps: reached, before: kind.side, next: [] }) - 1);
      if (this.table.length < this.places.length << 7) {
        const larger = new Uint16Array(2 * this.table.length);
        larger.set(this.table);
        this.table = larger;
      }
    }
    return this.numbers.get(name)!;
  }
}
