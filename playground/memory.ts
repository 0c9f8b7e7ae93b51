import { Collector } from '../lib/index.js';

/** Keeps work across a reload. A browser may refuse to store it, and the page then works all the same. */
export class Memory<Work> {
  private readonly collector: Collector<Work>;

  constructor(
    private readonly storage: 'localStorage' | 'sessionStorage',
    private readonly key: string,
    schema: string,
  ) {
    this.collector = new Collector<Work>(schema, { jit: false });
  }

  recall(): Work | undefined {
    try {
      return this.collector.parse(window[this.storage].getItem(this.key) ?? '');
    } catch {
      return undefined;
    }
  }

  keep(work: Work): void {
    try {
      window[this.storage].setItem(this.key, JSON.stringify(work));
    } catch {
      // It is too large, or storage is switched off.
    }
  }
}
