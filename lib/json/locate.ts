import { Parser } from './parser.js';
import type { Key } from './value.js';

export interface Target {
  readonly keys: readonly Key[];
  /** Point at a field's key instead of its value. */
  readonly onKey?: boolean | undefined;
}

class Branch {
  readonly children = new Map<string, Branch>();
  keyOffset?: number;
  valueOffset?: number;
}

class Locator extends Parser {
  constructor(
    text: string,
    private branch: Branch | undefined,
  ) {
    super(text, { depth: Infinity });
  }

  protected override value(room: number): null {
    this.peek();
    if (this.branch) this.branch.valueOffset = this.index;
    super.value(room);
    return null;
  }

  protected override object(room: number): null {
    this.members(
      () => false,
      (key, offset) => this.within(key, room, offset),
    );
    return null;
  }

  protected override element(room: number, index: number): null {
    return this.within(index, room);
  }

  private within(key: Key, room: number, keyOffset?: number): null {
    const parent = this.branch;
    this.branch = parent?.children.get(String(key));
    if (this.branch && keyOffset !== undefined) this.branch.keyOffset = keyOffset;
    this.value(room);
    this.branch = parent;
    return null;
  }
}

/** Where each target stands in valid JSON text. One that is not there gets the place of its nearest parent. */
export function locate(text: string, targets: readonly Target[]): number[] {
  const root = new Branch();
  const trails = targets.map(({ keys }) => {
    const trail = [root];
    for (const key of keys.map(String)) {
      const { children } = trail.at(-1)!;
      if (!children.has(key)) children.set(key, new Branch());
      trail.push(children.get(key)!);
    }
    return trail;
  });
  new Locator(text, root).next();
  return trails.map((trail, index) => {
    const keyOffset = targets[index]!.onKey ? trail.at(-1)!.keyOffset : undefined;
    return keyOffset ?? trail.findLast((branch) => branch.valueOffset !== undefined)!.valueOffset!;
  });
}
