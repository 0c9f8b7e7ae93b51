/** Text in a form, such as a date's, is a string with a condition. Only reading it tells whether it has that form. */
import { engineOf } from '../../engine/access.js';
import { Collector } from '../../engine/classes.js';
import { SchemaError } from '../../errors/classes.js';
import { printSchema } from '../../schema/print.js';
import { alternativesOf } from '../../shape/members.js';
import { isOnlyNull } from '../../shape/sets.js';
import { valueAt } from '../sample/graft.js';
import { tryOn } from '../sample/trial.js';
import type { Budget } from '../solver/budget.js';
import type { Gap } from './gaps.js';

export class Forms {
  private readonly readers = new Map<Gap, Collector<unknown> | undefined>();

  /** `before` is the composer as it was. */
  constructor(
    private readonly before: unknown,
    private readonly budget: Budget,
  ) {}

  /** Whether the old method at a gap reads back what it wrote for an input, but not what is written now. */
  hasChanged(gap: Gap, input: unknown, written: unknown): boolean {
    if (!this.readers.has(gap)) this.readers.set(gap, this.readerAt(gap));
    const reader = this.readers.get(gap);
    const earlier = reader && tryOn(this.before, input, this.budget);
    if (!earlier || earlier.issues) return false;
    const [was, is] = [earlier.value, written].map((value) => valueAt(value, gap.route) ?? undefined);
    return was !== undefined && is !== undefined && reader.validate(was) && !reader.validate(is);
  }

  private readerAt({ outer }: Gap): Collector<unknown> | undefined {
    const [shape, ...others] = alternativesOf(outer.shape).filter((each) => !isOnlyNull(each));
    const node = shape?.format === undefined || others.length > 0 ? undefined : shape.conditions?.at(-1)?.node;
    try {
      return node && new Collector(printSchema(node, engineOf(this.before).settings));
    } catch (error) {
      // It has code, or nests another schema.
      if (error instanceof SchemaError) return undefined;
      throw error;
    }
  }
}
