/** Shapes as JSON Schema, for each target. Nothing here needs Ajv. */
import { engineOf } from '../../engine/access.js';
import type { Collector, Composer } from '../../engine/classes.js';
import { checkOptions, oneOf } from '../../errors/options.js';
import { assemble, DRAFTS, type Exported, type Target, Writer } from '../../shape/export/document.js';
import type { Shape } from '../../shape/shape.js';
import { defaultOf } from './defaults.js';
import { exportOpenApi30 } from './openapi.js';
import { exportStrict } from './strict.js';

export const TARGET_NAMES = ['draft-2020-12', 'draft-07', 'openapi-3.0', 'openapi-3.1', 'strict'] as const;
export type TargetName = (typeof TARGET_NAMES)[number];

const COMPONENTS = { home: ['components', 'schemas'] };
const TARGETS: Record<TargetName, Target> = {
  ...DRAFTS,
  'openapi-3.0': COMPONENTS,
  'openapi-3.1': COMPONENTS,
  strict: { home: ['$defs'] },
};

/**
 * Any shape of a JSON side, with the definitions that it refers to. For OpenAPI, a reference is
 * `#/components/schemas/NAME`. `isGiven` says that a composer gives the JSON.
 */
export function exportShape(shape: Shape, name: TargetName, isGiven = false): Exported {
  const target = { ...TARGETS[name], defaultOf };
  if (name === 'strict') return exportStrict(shape, TARGETS.strict, isGiven);
  return name === 'openapi-3.0' ? exportOpenApi30(shape, target) : new Writer(shape, target).export();
}

/** Describes the JSON side. Where JSON Schema cannot say the same, the result is looser, and says so in `$comment`. */
export function toJsonSchema(
  object: Collector | Composer<unknown, unknown, never>,
  options?: { target?: TargetName },
): Record<string, unknown> {
  const { source, sides } = engineOf(object);
  const { target = 'draft-2020-12' } = checkOptions(options, { target: oneOf(...TARGET_NAMES) });
  const isGiven = source.direction === 'compose';
  return assemble(exportShape(isGiven ? sides.gives : sides.takes, target, isGiven), TARGETS[target]);
}
