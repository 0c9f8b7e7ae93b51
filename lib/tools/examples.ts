import { engineOf } from '../engine/access.js';

import { type Argument, descendants, type SchemaNode } from '../schema/tree.js';
import { glanceAt } from '../shape/describer.js';
import { holds } from '../shape/holds.js';
import { Parts } from './parts.js';

const isExample = ({ name }: Argument): boolean => name === '-example' || name === '-counterexample';

function faultInCollector(parts: Parts, node: SchemaNode, { name, value }: Argument): string | undefined {
  const trial = parts.run(node, value);
  if ('value' in trial) return name === '-example' ? undefined : 'the schema accepts this counterexample';
  if (trial.isFatal) return `this ${name.slice(1)} cannot be tried: ${trial.reason}`;
  return name === '-example' ? `the schema refuses this example: ${trial.reason}` : undefined;
}

/** A composer cannot read JSON, so all that can be told is that it never writes an example. */
function faultInComposer(node: SchemaNode, { name, value }: Argument): string | undefined {
  const isForeign = name === '-example' && value !== null && holds(glanceAt(node, Infinity).gives(), value) === false;
  return isForeign ? 'the schema refuses this example: it never writes such a value' : undefined;
}

/** Throws a SchemaError at the first `-example` that its schema refuses, or `-counterexample` that it accepts. */
export function checkExamples(object: unknown): void {
  const { source } = engineOf(object);
  let parts: Parts | undefined;
  for (const node of descendants(source.tree)) {
    for (const option of node.signature.isBuiltIn ? node.options.filter(isExample) : []) {
      const fault =
        source.direction === 'collect'
          ? faultInCollector((parts ??= new Parts(source)), node, option)
          : faultInComposer(node, option);
      if (fault) throw source.error('BAD_ARGUMENT', fault, option.place);
    }
  }
}
