import type { JsonValue } from './value.js';

// A registered symbol, so that the ESM and CommonJS builds know each other's fragments.
const FRAGMENT = Symbol.for('xjson-ts.fragment');

/** JSON text that is written as it stands. */
export class Fragment {
  /** @internal */
  constructor(
    readonly text: string,
    readonly value: JsonValue,
  ) {}

  /** @internal */
  get [FRAGMENT](): true {
    return true;
  }

  get [Symbol.toStringTag](): string {
    return 'JSON fragment';
  }
}

export function isFragment(value: unknown): value is Fragment {
  return typeof value === 'object' && value !== null && FRAGMENT in value;
}
