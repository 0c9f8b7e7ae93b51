import { engineOf } from '../../engine/access.js';
import { Collector, Composer } from '../../engine/classes.js';
import { SchemaError } from '../../errors/classes.js';
import { printSchema } from '../../schema/print.js';
import type { SchemaNode } from '../../schema/tree.js';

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
