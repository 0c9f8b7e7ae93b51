/** What all operators share: a transform after the inner schema when collecting, and before it when composing. */
import { isBytes } from '../../json/bytes.js';
import { Numeral } from '../../json/numeral.js';
import { type Code, js } from '../../runtime/code/code.js';
import type { Emitter } from '../../runtime/code/emitter.js';
import type { Behaviour } from '../../runtime/method.js';
import { Failure, Signal } from '../../runtime/outcome.js';
import type { Run } from '../../runtime/run.js';
import type { Site } from '../../runtime/site.js';
import { textOf } from '../../text/text-of.js';

/** Gives a value or a Signal. */
export type Transform = (value: unknown, run: Run) => unknown;

/** Code that does a transform's job for the usual values. It takes `leave` for any other, which the transform gets. */
export type Shortcut = (emitter: Emitter, value: Code, leave: Code) => Code;

function emitTransform(emitter: Emitter, value: Code, emitCall: (value: Code) => Code, shortcut?: Shortcut): Code {
  if (!shortcut) return emitCall(value);
  const [given, result] = [emitter.local(value), emitter.local()];
  emitter.labelled((leave) => emitter.line(js`${result} = ${shortcut(emitter, given, leave)};`));
  emitter.block(js`if (${result} === undefined)`, () => emitter.line(js`${result} = ${emitCall(given)};`));
  return result;
}

export function collecting(
  inner: Site,
  transform: Transform,
  { seesNull, isOptional = false, shortcut }: { seesNull?: boolean; isOptional?: boolean; shortcut?: Shortcut } = {},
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
      const emitCall = (value: Code): Code => {
        const call = js`${emitter.ref(apply)}(${value}, ${emitter.run})`;
        return isOptional ? emitter.outcome(call, frame.exits, true) : emitter.unlessRefused(call, frame.exits);
      };
      return emitTransform(emitter, emitter.emit(inner, { ...frame, output: 'value' }), emitCall, shortcut);
    },
  };
}

interface Composing {
  /** Turns the paths of the inner schema's issues into paths of the operator's own input. */
  readonly relocate?: (failure: Failure, input: unknown) => Failure;
  readonly takesContent?: boolean;
  readonly shortcut?: Shortcut;
}

export function composing(
  site: Site,
  inner: Site,
  transform: Transform,
  { relocate, takesContent = true, shortcut }: Composing = {},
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
      const emitCall = (value: Code): Code =>
        emitter.unlessRefused(js`${emitter.ref(apply)}(${value}, ${emitter.run})`, frame.exits);
      return emitter.emit(inner, { ...frame, input: emitTransform(emitter, frame.input, emitCall, shortcut) });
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
