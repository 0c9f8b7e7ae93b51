/** What shapes leave to a condition, the same schema can often tell when it is run the other way. */
import { engineOf } from '../../engine/access.js';
import { Collector, Composer } from '../../engine/classes.js';
import { SchemaError } from '../../errors/classes.js';
import { printSchema } from '../../schema/print.js';
import type { SchemaNode } from '../../schema/tree.js';
import { alternativesOf } from '../../shape/members.js';
import { isOnlyNull } from '../../shape/sets.js';
import type { Shape } from '../../shape/shape.js';

/** A method of an object, for the other direction. Undefined if it has code or nests another file. */
export function reverseOf(object: unknown, node?: SchemaNode): Collector<unknown> | Composer<unknown> | undefined {
  const { source, settings } = engineOf(object);
  try {
    const text = printSchema(node ?? source.tree, settings);
    return source.direction === 'collect' ? new Composer(text, { jit: false }) : new Collector(text, { jit: false });
  } catch (error) {
    if (error instanceof SchemaError) return undefined;
    throw error;
  }
}

/** Tells values that a composer cannot have written, as they are not in its form of a date or of bytes. */
export class Forms {
  private readonly readers = new Map<Shape, ReturnType<typeof reverseOf>>();

  constructor(private readonly composer: unknown) {}

  isForeign(written: Shape, value: unknown): boolean {
    if (!this.readers.has(written)) this.readers.set(written, this.readerOf(written));
    return value !== undefined && value !== null && this.readers.get(written)?.validate(value) === false;
  }

  private readerOf(written: Shape): ReturnType<typeof reverseOf> {
    const [shape, ...others] = alternativesOf(written).filter((each) => !isOnlyNull(each));
    const node = shape?.format === undefined || others.length > 0 ? undefined : shape.conditions?.at(-1)?.node;
    const reader = node && reverseOf(this.composer, node);
    // Not every form can be read back.
    return reader && shape!.specimens?.some((specimen) => reader.validate(specimen)) ? reader : undefined;
  }
}
