import { engineOf } from '../../engine/access.js';
import type { Shaper } from '../../engine/shaper.js';
import type { WarningCode } from '../../methods/advice/advice.js';
import { ADVICE } from '../../methods/advice/table.js';
import type { NodeSource, SchemaNode } from '../../schema/tree.js';
import { checkEmptiness } from './emptiness.js';
import { Inspector, type Remark } from './inspector.js';
import { checkOptions } from './options.js';
import { checkSpelling } from './spelling.js';

export type { WarningCode };

/** Something in a schema that is allowed, but is very likely not what was meant. */
export interface Warning {
  readonly code: WarningCode;
  /** The cause and the fix, without the place. */
  readonly message: string;
  /** Set for a schema that was loaded from a file. */
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  /** In a list, a JSON Pointer to the word. */
  readonly position?: string;
  /** The line, with a caret below it. */
  readonly excerpt?: string;
}

function placed(source: NodeSource, { code, message, place }: Remark): Warning {
  const { file, line, column, position, excerpt } = source.error('BAD_ARGUMENT', message, place);
  const location = Object.entries({ file, line, column, position, excerpt }).filter(([, part]) => part !== undefined);
  return { code, message, ...Object.fromEntries(location) };
}

/** The likely mistakes in the schema of a collector or composer, but not in those that it nests. It runs no code. */
export function lint(object: Shaper): Warning[] {
  const engine = engineOf(object);
  const inspector = new Inspector(engine);
  // Inner schemas come first, so that a fault is told where it starts.
  const visit = (node: SchemaNode, around: readonly SchemaNode[]): void => {
    const within = [node, ...around];
    for (const child of node.children) visit(child, within);
    if (inspector.isFull) return;
    const it = inspector.inspect(node, around);
    for (const check of [...(ADVICE[it.methodOf(node) ?? ''] ?? []), checkSpelling, checkOptions, checkEmptiness])
      check(it);
  };
  visit(engine.source.tree, []);
  const warnings = inspector.remarks.map((remark) => placed(engine.source, remark));
  const isInText = warnings.every(({ position }) => position === undefined);
  return isInText ? warnings.sort((a, b) => a.line! - b.line! || a.column! - b.column!) : warnings;
}
