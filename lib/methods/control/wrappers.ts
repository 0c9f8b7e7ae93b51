import { type Behaviour, define } from '../../runtime/method.js';
import { Failure } from '../../runtime/outcome.js';
import type { Site } from '../../runtime/site.js';
import { asInner } from '../shared/gives.js';

function handOver(inner: Site): Behaviour {
  return { step: inner.step, passesTo: inner, generate: (emitter, frame) => emitter.emit(inner, frame) };
}

export const dubious = define({
  summary: 'Its schema is untrusted, whatever the object is.',
  args: { inner: 'schema' },
  dubious: true,
  gives: asInner,
  both: (site) => handOver(site.inner(site.args.inner)),
});

export const coerce = define({
  summary: 'Within it, numbers, booleans and enums also take their spelling as text, and strings take numbers.',
  args: { inner: 'schema' },
  gives: asInner,
  both: (site) => handOver(site.inner(site.args.inner, { coerce: true })),
});

export const message = define({
  summary: 'Gives a refusal TEXT as its reason.',
  args: { text: 'text', inner: 'schema' },
  gives: asInner,
  both(site) {
    const inner = site.inner(site.args.inner);
    const complaint = { reason: site.args.text };
    return {
      ...handOver(inner),
      step(input, run) {
        const outcome = inner.step(input, run);
        if (!(outcome instanceof Failure) || outcome.isFatal) return outcome;
        return outcome.map((flaw) => ({ ...flaw, complaint }), outcome.fit);
      },
    };
  },
});
