import { count, quote } from '../../errors/wording.js';
import { type Behaviour, define, type Hook, type MethodDefinition } from '../../runtime/method.js';
import { OPTIONAL, Signal } from '../../runtime/outcome.js';
import type { Site } from '../../runtime/site.js';
import type { HookCode, SchemaNode } from '../../schema/tree.js';
import { ANY, arrayOf } from '../../shape/sets.js';
import { operatorShapes } from './operator-shape.js';
import { collecting, composing, type Transform } from './operator.js';

interface CodeArgs {
  readonly name: readonly string[];
  readonly inner: SchemaNode;
}

function hookOf(site: Site, code: HookCode, kind: 'expression' | 'body', names: readonly string[]): Hook {
  if (names.length === 0) site.reject('expected at least one name', 'name');
  const bad = names.find((name) => !/^[\p{L}_][\p{L}\p{Nd}_]*$/u.test(name) || name === 'state');
  if (bad !== undefined) site.reject(`${quote(bad)} cannot be the name of a value`, 'name');
  if (new Set(names).size < names.length) site.reject('a name is listed twice', 'name');
  return site.hook(code, kind, names);
}

/** A result of `undefined` is left out when collecting, and is a missing value when composing. */
function operate(site: Site, { inner }: CodeArgs, transform: Transform): Behaviour {
  if (site.direction === 'compose') return composing(site, site.inner(inner), transform, { takesContent: false });
  const orOptional: Transform = (value, run) => {
    const result = transform(value, run);
    return result === undefined ? OPTIONAL : result;
  };
  return collecting(site.inner(inner), orOptional, { seesNull: true, isOptional: true });
}

function sharing(site: Site, hook: Hook, names: number): Transform {
  if (names === 1) return (value, run) => hook([value], run);
  return (value, run) => {
    if (!Array.isArray(value)) return site.mismatch(`an array to share among ${count(names, 'name')}`, value);
    const values = Array.from({ length: names }, (_, index): unknown => value[index]);
    if (value.length > names) values[names - 1] = value.slice(names - 1);
    return hook(values, run);
  };
}

function applying(kind: 'expression' | 'body', summary: string): MethodDefinition {
  return define({
    summary,
    options: { '-isolate': 'flag' },
    args: { name: 'words', code: kind, inner: 'schema' },
    shape: (site) => operatorShapes(site, { collected: ANY, seesNull: true, mayOmit: true }),
    both(site) {
      const { name, code } = site.args;
      return operate(site, site.args, sharing(site, hookOf(site, code, kind, name), name.length));
    },
  });
}

export const expr = applying('expression', 'Transforms the value by a JavaScript expression.');
export const apply = applying('body', 'Transforms the value by the body of a JavaScript function.');

export const lmap = define({
  summary: 'Maps an array by the body of a JavaScript function.',
  options: { '-isolate': 'flag' },
  args: { name: 'words', code: 'body', inner: 'schema' },
  shape: (site) => operatorShapes(site, { collected: arrayOf(ANY), seesNull: true }),
  both(site) {
    const { name, code } = site.args;
    const hook = hookOf(site, code, 'body', name);
    return operate(site, site.args, (value, run) => {
      if (!Array.isArray(value)) return site.mismatch('an array', value);
      const results: unknown[] = [];
      for (let index = 0; index < value.length; index += name.length) {
        const values = name.map((_, offset): unknown => value[index + offset]);
        const result = hook(values, run);
        if (result instanceof Signal) return site.within(index, result);
        if (result !== undefined) results.push(result);
      }
      return results;
    });
  },
});
