/** A collector's default is program data. A document needs the JSON that would give the same. */
import { XjsonError } from '../../errors/classes.js';
import { Collector, Composer } from '../../engine/classes.js';
import { linkedTo, nameOf } from '../../schema/links.js';
import { printSchema } from '../../schema/print.js';
import { descendants, type SchemaNode } from '../../schema/tree.js';
import { asJson } from '../../shape/export/scalars.js';
import { identityOf } from '../../shape/holds.js';
import type { Shape } from '../../shape/shape.js';

const ONE_LINE = { tabulator: '', maxLineDepth: Infinity, maxWeight: Infinity };

/** A part of a schema as an object of its own. It is untrusted, so that an export runs no code. */
function standalone<Made>(
  Class: new (schema: never, options: never) => Made,
  node: SchemaNode,
  made = new Map<SchemaNode, Made>(),
): Made {
  const nested = Object.create(null) as Record<string, () => Made | undefined>;
  for (const part of descendants(node)) {
    const name = nameOf(part)?.value as string | undefined;
    const target = name === undefined ? undefined : (linkedTo(part, name) ?? part.source.lookUp(name));
    if (!target || name === 'self') continue;
    nested[name!] = () => made.get(target) ?? made.set(target, standalone(Class, target, made)).get(target);
  }
  return new Class(printSchema(node, ONE_LINE) as never, { nested, jit: false } as never);
}

function spelled({ word, node }: NonNullable<Shape['fallback']>): unknown {
  const collector = standalone<Collector>(Collector, node);
  const isSame = (a: unknown, b: unknown): boolean => a !== undefined && identityOf(a) === identityOf(b);
  const collected = (json: unknown): unknown => (collector.validate(json) ? collector.collect(json) : undefined);
  if (isSame(collected(asJson(word)), word)) return word;
  const composer = standalone<Composer>(Composer, node);
  const json = composer.compose(word);
  // Collecting may give the word in another spelling, such as 0.00 for 0.
  return isSame(composer.compose(collector.collect(json)), json) ? json : undefined;
}

export function defaultOf({ fallback, default: plain }: Shape): unknown {
  if (!fallback) return plain;
  try {
    return spelled(fallback);
  } catch (error) {
    if (error instanceof XjsonError) return plain;
    throw error;
  }
}
