import { type Code, concat, js } from '../../runtime/code/code.js';
import type { Emitter, Exits, Frame, Output } from '../../runtime/code/emitter.js';
import { copyData, weigh } from '../../json/data.js';
import { PLAIN } from '../../json/encode.js';
import { isScalar } from '../../json/value.js';
import { tryWalk, Unfit } from '../../json/walk.js';
import { haltTooLong } from '../../runtime/text-allowance.js';
import { type Behaviour, define } from '../../runtime/method.js';
import { Absent, DISCARDED, OPTIONAL } from '../../runtime/outcome.js';
import type { Run } from '../../runtime/run.js';
import type { Site } from '../../runtime/site.js';
import { writeResult } from '../../runtime/write.js';
import { asInner } from '../shared/gives.js';

// A heavier value counts as growth each time that it is given.
const FREE_WEIGHT = 1024;

/** A value from the schema, fresh each time. */
export interface Constant {
  give(run: Run): unknown;
  emit(emitter: Emitter, exits: Exits, output: Output): Code;
}

export function constant(site: Site, given: unknown): Constant {
  const value = site.direction === 'compose' ? tryWalk(given, PLAIN, {}) : given;
  if (value instanceof Unfit) return site.reject(value.message, 'word');
  const weight = weigh(value);
  const give = (run: Run): unknown => {
    if (weight > FREE_WEIGHT && !run.spendText(weight)) {
      return haltTooLong(site, run);
    }
    return copyData(value);
  };
  return {
    give,
    emit(emitter, exits, output) {
      if (weight > FREE_WEIGHT) {
        return emitter.present(emitter.unlessRefused(js`${emitter.ref(give)}(${emitter.run})`, exits), output);
      }
      if (output === 'text') return concat(writeResult(value));
      return isScalar(value) ? js`${value}` : js`${emitter.ref(copyData)}(${emitter.ref(value as object)})`;
    },
  };
}

/** Gives `fallback` where the inner schema is absent. */
function orElse(inner: Site, fallback: Constant): Behaviour {
  return {
    passesTo: inner,
    step(input, run) {
      const outcome = inner.step(input, run);
      return outcome instanceof Absent ? fallback.give(run) : outcome;
    },
    generate(emitter, { input, exits, output }) {
      const result = emitter.local();
      emitter.labelled((done) => {
        emitter.labelled((absent) => {
          const own = { refuse: exits.refuse, null: absent, discarded: absent, optional: absent };
          emitter.assign(result, emitter.emit(inner, { input, exits: own, output }), output);
          emitter.line(done);
        });
        emitter.assign(result, fallback.emit(emitter, exits, output), output);
      });
      return result;
    },
  };
}

export const optional = define({
  summary: 'Leaves the value out if it is null or missing.',
  options: { '-emitnull': 'flag' },
  args: { inner: 'schema' },
  gives: asInner,
  both(site) {
    const inner = site.inner(site.args.inner);
    if (site.direction === 'compose' && site.option('-emitnull')) return orElse(inner, constant(site, null));
    return {
      passesTo: inner,
      isOptional: true,
      step(input, run) {
        const outcome = inner.step(input, run);
        return outcome instanceof Absent ? OPTIONAL : outcome;
      },
      generate(emitter, frame) {
        const { refuse, optional: absent } = frame.exits;
        return emitter.emit(inner, { ...frame, exits: { refuse, null: absent, discarded: absent, optional: absent } });
      },
    };
  },
});

export const defaultMethod = define({
  summary: 'Gives WORD if the value is null or missing.',
  args: { word: 'constant', inner: 'schema' },
  gives: asInner,
  both: (site) => orElse(site.inner(site.args.inner), constant(site, site.args.word)),
});

export const nullable = define({
  summary: 'Lets null through.',
  args: { inner: 'schema' },
  gives: (node, direction) => ['null', ...asInner(node, direction)],
  both(site) {
    const inner = site.inner(site.args.inner);
    return {
      passesTo: inner,
      step: (input, run) => (input === null ? null : inner.step(input, run)),
      generate(emitter: Emitter, frame: Frame) {
        const result = emitter.local(frame.output === 'text' ? js`'null'` : js`null`);
        emitter.block(js`if (${frame.input} !== null)`, () =>
          emitter.assign(result, emitter.emit(inner, frame), frame.output),
        );
        return result;
      },
    };
  },
});

export const constMethod = define({
  summary: 'Gives WORD, whatever the input.',
  args: { word: 'constant' },
  both(site) {
    const { give, emit } = constant(site, site.args.word);
    return { step: (_, run) => give(run), generate: (emitter, { exits, output }) => emit(emitter, exits, output) };
  },
});

export const discard = define({
  summary: 'Drops the value.',
  both: () => ({
    step: () => DISCARDED,
    generate(emitter, { exits }) {
      emitter.line(exits.discarded);
      return js`undefined`;
    },
  }),
});
