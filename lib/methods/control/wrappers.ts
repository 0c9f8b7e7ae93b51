import { Digits } from '../../json/numeral.js';
import { type Behaviour, define } from '../../runtime/method.js';
import { Failure } from '../../runtime/outcome.js';
import type { Site } from '../../runtime/site.js';

export function aliasOf(inner: Site): Behaviour {
  return { step: inner.step, passesTo: inner, isAlias: true, generate: (emitter, frame) => emitter.emit(inner, frame) };
}

export const dubious = define({
  summary: 'Its schema is untrusted, whatever the object is.',
  args: { inner: 'schema' },
  dubious: true,
  keepsValue: true,
  shape: (site) => site.inner(site.args.inner),
  both: (site) => aliasOf(site.inner(site.args.inner)),
});

export const coerce = define({
  summary: 'Within it, numbers, booleans and enums also take their spelling as text, and strings take numbers.',
  args: { inner: 'schema' },
  digits: Digits.all,
  shape: (site) => site.inner(site.args.inner, { coerce: true }),
  both: (site) => aliasOf(site.inner(site.args.inner, { coerce: true })),
});

export const message = define({
  summary: 'Gives a refusal TEXT as its reason.',
  args: { text: 'text', inner: 'schema' },
  keepsValue: true,
  shape: (site) => site.inner(site.args.inner),
  both(site) {
    const inner = site.inner(site.args.inner);
    const complaint = { reason: site.args.text, isWorded: true };
    return {
      ...aliasOf(inner),
      message: () => site.args.text,
      step(input, run) {
        const outcome = inner.step(input, run);
        if (!(outcome instanceof Failure) || outcome.isFatal) return outcome;
        return outcome.map((flaw) => (flaw.complaint.isWorded ? flaw : { ...flaw, complaint }), outcome.fit);
      },
    };
  },
});
