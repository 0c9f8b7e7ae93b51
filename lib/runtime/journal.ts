/** Hooks and custom methods run at most once for a value. This keeps what they gave, for the closures to meet again. */
export class Journal {
  private readonly entries: unknown[] = [];
  private mode: 'record' | 'replay' | 'pause' = 'record';

  once<Result>(effect: () => Result): Result {
    if (this.mode === 'replay' && this.entries.length > 0) return this.entries.pop() as Result;
    if (this.mode !== 'record') return effect();
    // What runs within an effect is replayed with it.
    this.mode = 'pause';
    const result = effect();
    this.mode = 'record';
    this.entries.push(result);
    return result;
  }

  rewind(): void {
    this.entries.reverse();
    this.mode = 'replay';
  }
}
