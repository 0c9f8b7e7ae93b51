/** What all operators share: a transform after the inner schema when collecting, and before it when composing. */
import { isBytes } from '../../json/bytes.js';
import { Numeral } from '../../json/numeral.js';
import { js } from '../../runtime/code/code.js';
import type { Behaviour } from '../../runtime/method.js';
import { Failure, Signal } from '../../runtime/outcome.js';
import type { Run } from '../../runtime/run.js';
import type { Site } from '../../runtime/site.js';
import { textOf } from '../../text/text-of.js';

/** Gives a value or a Signal. */
export type Transform = (value: unknown, run: Run) => unknown;

export function collecting(
  inner: Site,
  transform: Transform,
  { seesNull = false, isOptional = false } = {},
): Behaviour {
  const apply: Transform = seesNull ? transform : (value, run) => (value === null ? null : transform(value, run));
  return {
    passesTo: inner,
    isOptional,
    step(input, run) {
      const outcome = inner.step(input, run);
      return outcome instanceof Signal ? outcome : apply(outcome, run);
    },
    generate(emitter, frame) {
      const call = js`${emitter.ref(apply)}(${emitter.emit(inner, { ...frame, output: 'value' })}, ${emitter.run})`;
      return isOptional ? emitter.outcome(call, frame.exits, true) : emitter.unlessRefused(call, frame.exits);
    },
  };
}

/** `relocate` turns the paths of the inner schema's issues into paths of the operator's own input. */
export function composing(
  site: Site,
  inner: Site,
  transform: Transform,
  {
    relocate,
    takesContent = true,
  }: { relocate?: (failure: Failure, input: unknown) => Failure; takesContent?: boolean } = {},
): Behaviour {
  const apply: Transform = (value, run) => {
    if (!site.scope.made) run.noteGiven(value);
    return value === null || value === undefined ? value : transform(value, run);
  };
  return {
    takesContent,
    step(input, run) {
      const value = apply(input, run);
      if (value instanceof Signal) return value;
      const outcome = inner.step(value, run);
      return relocate && outcome instanceof Failure && input !== null && input !== undefined
        ? relocate(outcome, input)
        : outcome;
    },
    generate(emitter, frame) {
      const input = emitter.unlessRefused(js`${emitter.ref(apply)}(${frame.input}, ${emitter.run})`, frame.exits);
      return emitter.emit(inner, { ...frame, input });
    },
  };
}

/** An operator that makes text both ways. When composing, the method that gets the text reads it as under `coerce`. */
export function makingText(site: Site, node: Site['node'], transform: Transform): Behaviour {
  if (site.direction === 'collect') return collecting(site.inner(node), transform);
  const onPlain: Transform = (value, run) =>
    transform(value instanceof Numeral && value.isMisread ? value.text : run.plain(value), run);
  return composing(site, site.inner(node, { coerce: true, made: true }), onPlain);
}

export function onText(site: Site, transform: (text: string, run: Run) => unknown): Transform {
  return (value, run) => {
    const text = textOf(value);
    if (text !== undefined) return transform(text, run);
    return isBytes(value)
      ? site.mismatch('bytes that are UTF-8 text', value, 'ENCODING_VALUE')
      : site.mismatch('text', value);
  };
}
