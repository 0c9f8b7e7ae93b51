import { js } from '../../runtime/code/code.js';
import { define } from '../../runtime/method.js';
import { OPTIONAL } from '../../runtime/outcome.js';
import { intersection, noted, ONLY_NULL, union, withoutNull } from '../../shape/sets.js';
import type { Shape } from '../../shape/shape.js';
import { blankAsNull } from '../control/blank.js';

/** A field under `partial`. It stays missing if it is missing, and what would make it optional clears it with null. */
export const ifPresent = define({
  args: { inner: 'schema' },
  shape(site) {
    const inner = site.inner(site.args.inner);
    const cleared = (): Shape => intersection(ONLY_NULL, inner.absent().optional);
    const withoutDefault = (shape: Shape): Shape =>
      shape.default === undefined ? shape : { ...shape, default: undefined };
    return {
      takes: () =>
        union(
          withoutDefault(site.isCollecting ? inner.takes() : noted(inner.takes(), { staysMissing: true })),
          cleared(),
        ),
      gives: () => union(withoutDefault(inner.gives()), cleared()),
      absent: () => ({ ...inner.absent(), optional: withoutNull(inner.absent().optional) }),
      onMissing: () => ['optional'],
    };
  },
  both(site) {
    const inner = site.inner(site.args.inner);
    const clears = (input: unknown): boolean => blankAsNull(input) === null;
    return {
      passesTo: inner.hasCalls ? undefined : inner,
      isOptional: true,
      step(input, run) {
        const outcome = input === undefined ? OPTIONAL : inner.step(input, run);
        return outcome === OPTIONAL && clears(input) ? null : outcome;
      },
      generate(emitter, frame) {
        const { input, exits, output } = frame;
        emitter.line(js`if (${input} === undefined) ${exits.optional}`);
        const result = emitter.local(output === 'text' ? js`'null'` : js`null`);
        emitter.labelled((done) => {
          const optional = js`{ if (${emitter.ref(clears)}(${input})) ${done} ${exits.optional} }`;
          emitter.assign(result, emitter.emit(inner, { ...frame, exits: { ...exits, optional } }), output);
        });
        return result;
      },
    };
  },
});
