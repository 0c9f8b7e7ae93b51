import { Numeral } from '../../json/numeral.js';
import { choice, concat, js } from '../../runtime/code/code.js';
import { type Behaviour, define, type MethodDefinition } from '../../runtime/method.js';
import { NULL } from '../../runtime/outcome.js';
import type { Site } from '../../runtime/site.js';
import { hasOption, type SchemaNode } from '../../schema/tree.js';
import { type Describe, NEVER_ABSENT, type ShapeSite } from '../../shape/describer.js';
import { BOOLEAN, literal, NEVER, NUMBER, ONLY_NULL, provided, STRING } from '../../shape/sets.js';
import { readBoolean } from '../../text/text-of.js';
import { alsoChecks, checksOf, scalarShapes } from '../shared/bound-shapes.js';
import { Checks, HOOK_OPTIONS } from '../shared/bounds.js';

function coerceBoolean(input: unknown): unknown {
  if (input instanceof Numeral && !input.isMisread) return coerceBoolean(input.value);
  if (input === 0 || input === 1) return input === 1;
  return typeof input === 'string' ? (readBoolean(input) ?? input) : input;
}

function booleanOf(site: Site, required: readonly boolean[]): Behaviour {
  const checks = new Checks<boolean>(site);
  const { coerce } = site.scope;
  return {
    token: 'boolean',
    takesContent: true,
    step(input, run) {
      const value = coerce ? coerceBoolean(input) : input;
      if (typeof value !== 'boolean') return site.otherType(required.length ? String(required[0]) : 'a boolean', input);
      if (required.includes(!value)) return site.mismatch(String(!value), input, 'OUT_OF_RANGE');
      return checks.run(value, input, run) ?? value;
    },
    generate(emitter, frame) {
      const value = coerce ? emitter.local(js`${emitter.ref(coerceBoolean)}(${frame.input})`) : frame.input;
      emitter.expect(js`typeof ${value} === 'boolean'`, frame);
      for (const wanted of required) emitter.line(js`if (${value} !== ${wanted}) ${frame.exits.refuse}`);
      checks.emit(emitter, value, frame.exits);
      return frame.output === 'text' ? choice(value, 'true', 'false') : value;
    },
  };
}

function booleanShapes(site: ShapeSite<unknown>, required: readonly boolean[]): ReturnType<Describe> {
  const base = required.length === 0 ? BOOLEAN : literal([true, false].filter((value) => !required.includes(!value)));
  const shape = provided(base, ...checksOf(site.node).map((option) => alsoChecks(site, option)));
  return scalarShapes(site, shape, [STRING, NUMBER]);
}

const requiredBy = (node: SchemaNode): boolean[] => [true, false].filter((value) => hasOption(node, `-${value}`));

export const boolean = define({
  summary: 'true or false.',
  options: { '-true': 'flag', '-false': 'flag', ...HOOK_OPTIONS },
  shape: (site) => booleanShapes(site, requiredBy(site.node)),
  both: (site) => booleanOf(site, requiredBy(site.node)),
});

export function exactly(value: boolean): MethodDefinition {
  return define({
    summary: `Only ${value}.`,
    shape: (site) => booleanShapes(site, [value]),
    both: (site) => booleanOf(site, [value]),
  });
}

export const nullMethod = define({
  summary: 'Only null.',
  shape({ node }) {
    const shape = node.source.skipsNulls ? NEVER : ONLY_NULL;
    return { takes: () => shape, gives: () => shape, ...(!node.source.skipsNulls && { absent: () => NEVER_ABSENT }) };
  },
  both(site) {
    const { skipsNulls } = site.source;
    return {
      step: (input) => (input === null ? (skipsNulls ? NULL : null) : site.otherType('null', input)),
      generate(emitter, frame) {
        emitter.expect(js`${!skipsNulls} && ${frame.input} === null`, frame);
        return frame.output === 'text' ? concat('null') : js`null`;
      },
    };
  },
});

export const never = define({
  summary: 'No value, not even null. As "optional never", a field that must not be given.',
  shape: () => ({ takes: () => NEVER, gives: () => NEVER, absent: () => NEVER_ABSENT }),
  both: (site) => ({
    step: (input) => (input === undefined ? NULL : site.refuse('NO_MATCH', input, 'no value is allowed here')),
    generate(emitter, { input, exits }) {
      emitter.line(js`if (${input} === undefined) ${exits.null} ${exits.refuse}`);
      return js`undefined`;
    },
  }),
});
