import { isBytes } from '../json/bytes.js';
import { weigh } from '../json/data.js';

// It grows with the input, so a large honest input never reaches its end.
const BASE = 2 * 1024 * 1024;
const PER_WEIGHT = 64;
const PER_HIDDEN = 16;
const FIRST_WEIGHT = 65_536;

/** How much work and growth one call may still cause. A unit is about a character that is made. */
export class Budget {
  /** @internal */
  left = BASE;
  private weighed = 0;
  private isWeighed = false;
  /** Whether the program may give data that weighing the input misses. */
  private hasHidden = false;
  private latestLength = 0;

  /** @internal */
  constructor(private readonly input: unknown) {}

  /** @internal Takes from the budget, and gives whether it was enough. */
  spend(amount: number): boolean {
    for (this.left -= Math.ceil(amount); this.left < 0;) if (!this.widen()) return false;
    return true;
  }

  /** @internal Notes a value that comes from the program itself, and not from the schema. */
  noteGiven(value: unknown, isHidden = false): void {
    this.hasHidden ||= isHidden;
    this.latestLength = typeof value === 'string' || isBytes(value) ? value.length : 0;
  }

  /** @internal Notes more of such a value, as it is read. */
  noteRead(length: number): void {
    this.latestLength += length;
  }

  /**
   * @internal Adds to the budget, and gives whether it could.
   * A hidden value earns its share only once the rest is used up, so that many branches cannot hoard theirs.
   */
  widen(): boolean {
    let more = this.weighMore() * PER_WEIGHT;
    if (more === 0 && this.hasHidden) [more, this.latestLength] = [this.latestLength * PER_HIDDEN, 0];
    this.left += more;
    return more > 0;
  }

  /** @internal */
  protected refill(): void {
    [this.left, this.weighed, this.isWeighed] = [BASE, 0, false];
  }

  /** Weighing is slow, so it goes a stretch at a time. */
  private weighMore(): number {
    if (this.isWeighed) return 0;
    const most = Math.max(FIRST_WEIGHT, 4 * this.weighed);
    const more = weigh(this.input, most, () => (this.hasHidden = true)) - this.weighed;
    this.weighed += more;
    this.isWeighed = this.weighed <= most;
    return more;
  }
}
