import { tame } from '../errors/wording.js';
import { BadText } from '../text/fault.js';
import { HookFault, Sandbox, type SandboxLimits, type Script, type SharedState } from './sandbox.js';

/** Gives the code's result, or a HookFault. Without a state, the code gets an empty one. */
export type Callable = (values: readonly unknown[], state: SharedState | undefined) => unknown;

interface Source {
  readonly code: string;
  readonly kind: 'expression' | 'body';
  readonly names: readonly string[];
}

function scriptOf({ code, kind, names }: Source): Script {
  const head = `function (${[...names, 'state'].join(', ')}) { ${names.map((name) => `var $${name} = ${name}; `).join('')}`;
  if (kind === 'body') return { source: `${head}\n${code}\n}`, probe: '' };
  // Only a single expression parses between both kinds of bracket.
  return { source: `${head}return (\n${code}\n); }`, probe: `${head}return [\n${code}\n]; }` };
}

/** Checks that code parses, and gives a function that runs it in the sandbox. */
export function compileScript(source: Source, limits: SandboxLimits): Callable {
  const script = scriptOf(source);
  const fault = Sandbox.for(limits).define(script);
  if (fault instanceof HookFault) {
    const message = tame(fault.message, 300);
    if (fault.kind === 'threw')
      throw new BadText(`this is no JavaScript ${source.kind === 'body' ? 'function body' : 'expression'}: ${message}`);
    throw new BadText(`this code ${message}`, fault.kind === 'limit' ? 'LIMIT_EXCEEDED' : 'CODE_FORBIDDEN');
  }
  const needsState = /state|arguments|eval|\\u/.test(source.code);
  return (values, state) => Sandbox.for(limits).run(script, values, needsState ? state : undefined, limits);
}
