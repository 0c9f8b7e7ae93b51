import { classSettings, sourceOptions } from '../../build/engine/options.js';
import { Source } from '../../build/runtime/source.js';

/** The tree of a schema, which is only read. */
export function readTree(schema, direction = 'collect') {
  return new Source(schema, classSettings({}, direction), sourceOptions({ trusted: true })).tree;
}
