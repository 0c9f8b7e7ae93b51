import { engineOf } from '../engine/access.js';
import type { Collector, Composer } from '../engine/classes.js';
import { checkOptions, ofType } from '../errors/options.js';
import { toDocument } from '../shape/export/document.js';

export { jsonSchemaMethods } from './ajv-method.js';

/** Describes the JSON side. Where JSON Schema cannot say the same, the result is looser, and says so in `$comment`. */
export function toJsonSchema(
  object: Collector | Composer<unknown, unknown, never>,
  options?: { target?: 'draft-2020-12' | 'draft-07' },
): Record<string, unknown> {
  const { source, sides } = engineOf(object);
  return toDocument(
    source.direction === 'collect' ? sides.takes : sides.gives,
    checkOptions(options, { target: ofType('string') }).target,
  );
}
