import { choice, concat, js } from '../../runtime/code/code.js';
import { type Behaviour, define, type MethodDefinition } from '../../runtime/method.js';
import { NULL } from '../../runtime/outcome.js';
import type { Site } from '../../runtime/site.js';
import { readBoolean } from '../../text/text-of.js';
import { Checks, HOOK_OPTIONS } from '../shared/bounds.js';
import { always } from '../shared/gives.js';

function coerceBoolean(input: unknown): unknown {
  if (input === 0 || input === 1) return input === 1;
  return typeof input === 'string' ? (readBoolean(input) ?? input) : input;
}

function booleanOf(site: Site, required: readonly boolean[]): Behaviour {
  const checks = new Checks<boolean>(site);
  const { coerce } = site.scope;
  return {
    token: 'boolean',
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

export const boolean = define({
  summary: 'true or false.',
  options: { '-true': 'flag', '-false': 'flag', ...HOOK_OPTIONS },
  gives: always('boolean'),
  both: (site) =>
    booleanOf(
      site,
      [true, false].filter((value) => site.option(`-${value}`)),
    ),
});

export function exactly(value: boolean): MethodDefinition {
  return define({ summary: `Only ${value}.`, gives: always('boolean'), both: (site) => booleanOf(site, [value]) });
}

export const nullMethod = define({
  summary: 'Only null.',
  gives: always('null'),
  both(site) {
    const { skipsNulls } = site.owner;
    return {
      step: (input) => (input === null ? (skipsNulls ? NULL : null) : site.otherType('null', input)),
      generate(emitter, frame) {
        emitter.expect(js`${!skipsNulls} && ${frame.input} === null`, frame);
        return frame.output === 'text' ? concat('null') : js`null`;
      },
    };
  },
});
