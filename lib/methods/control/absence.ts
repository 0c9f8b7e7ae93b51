import { PLAIN } from '../../json/encode.js';
import { isScalar } from '../../json/value.js';
import { tryWalk, Unfit } from '../../json/walk.js';
import { type Code, js } from '../../runtime/code/code.js';
import type { Emitter, Exits, Frame } from '../../runtime/code/emitter.js';
import { type Behaviour, define } from '../../runtime/method.js';
import { Absent, DISCARDED, NULL, OPTIONAL } from '../../runtime/outcome.js';
import type { Site } from '../../runtime/site.js';
import { hasOption } from '../../schema/tree.js';
import {
  ABSENCES,
  absentOn,
  byAbsence,
  isAbsence,
  NEVER_ABSENT,
  type Shapes,
  type ShapeSite,
  takenAt,
} from '../../shape/describer.js';
import { holds } from '../../shape/holds.js';
import { ANY, literal, NEVER, noted, ONLY_NULL, union, withoutNull } from '../../shape/sets.js';
import type { Shape } from '../../shape/shape.js';
import { type Constant, constant } from '../shared/constant.js';
import { BLANK_OPTION, withBlank, withBlankShapes } from './blank.js';
import { defaultWord, programWord } from './default-word.js';

/** Exits that all go to `absent`, except where the variable `notNull` holds null. */
function exitsTo(absent: Code, refuse: Code, notNull: Code | false): Exits {
  return {
    refuse,
    null: notNull ? js`{ if (${notNull} === null) ${refuse} ${absent} }` : absent,
    discarded: absent,
    optional: absent,
  };
}

/** Gives `fallback` where the inner schema is absent. */
function orElse(inner: Site, fallback: Constant, refusesNull = false): Behaviour {
  return {
    passesTo: inner,
    step(input, run) {
      const outcome = inner.step(input, run);
      if (refusesNull && input === null && outcome === NULL) return inner.refuseAbsent(input);
      return outcome instanceof Absent ? fallback.give(run) : outcome;
    },
    generate(emitter, { input, exits, output }) {
      const result = emitter.local();
      emitter.labelled((done) => {
        emitter.labelled((absent) => {
          const own = exitsTo(absent, exits.refuse, refusesNull && input);
          emitter.assign(result, emitter.emit(inner, { input, exits: own, output }), output);
          emitter.line(done);
        });
        emitter.assign(result, fallback.emit(emitter, exits, output), output);
      });
      return result;
    },
  };
}

/** The word as the method gives it. A composer's is JSON. */
function givenWord(site: ShapeSite<unknown>, word: unknown): unknown {
  const value = site.isCollecting ? word : tryWalk(word, PLAIN, {});
  return value instanceof Unfit ? null : value;
}

/** The shapes for `orElse`. `isDefault` puts the word into the notes. */
function orElseShapes(site: ShapeSite<unknown>, inner: Shapes, word: () => unknown, isDefault: boolean): Shapes {
  const fits = (shape: Shape): boolean => holds(shape, word(), 'glance') !== false;
  const withDefault = (shape: Shape): Shape => noted(shape, { default: word() });
  return {
    takes() {
      const plain = takenAt(inner, ABSENCES);
      const taken = isDefault && !site.isCollecting ? noted(plain, { standIn: word() }) : plain;
      // The word is what the method gives, which the input spells alike only where nothing is transformed.
      return isDefault && isScalar(word()) && fits(inner.takes()) && fits(inner.gives()) ? withDefault(taken) : taken;
    },
    gives() {
      const given = inner.gives();
      const whole = holds(given, word(), 'glance') ? given : union(given, literal([word()]));
      return isDefault ? withDefault(whole) : whole;
    },
    absent: () => NEVER_ABSENT,
    onMissing: () => inner.onMissing().map((outcome) => (isAbsence(outcome) ? 'value' : outcome)),
  };
}

function leavingOut(inner: Site, refusesNull: boolean): Behaviour {
  return {
    passesTo: inner,
    isOptional: true,
    step(input, run) {
      const outcome = inner.step(input, run);
      if (refusesNull && input === null && outcome === NULL) return inner.refuseAbsent(input);
      return outcome instanceof Absent ? OPTIONAL : outcome;
    },
    generate(emitter, frame) {
      const { refuse, optional: absent } = frame.exits;
      return emitter.emit(inner, { ...frame, exits: exitsTo(absent, refuse, refusesNull && frame.input) });
    },
  };
}

export const optional = define({
  summary: 'Leaves the value out if it is null or missing.',
  options: { '-emitnull': 'flag', '-notnull': 'flag', ...BLANK_OPTION },
  args: { inner: 'schema' },
  shape: (site) =>
    withBlankShapes(site, site.args.inner, (given) => {
      const notNull = (): ReturnType<Shapes['absent']> => ({
        ...given.absent(),
        null: withoutNull(given.absent().null),
      });
      const inner = site.has('-notnull') ? { ...given, absent: notNull } : given;
      if (!site.isCollecting && site.has('-emitnull')) return orElseShapes(site, inner, () => null, false);
      return {
        ...inner,
        absent: () => ({ ...NEVER_ABSENT, optional: absentOn(inner) }),
        onMissing: () => inner.onMissing().map((outcome) => (isAbsence(outcome) ? 'optional' : outcome)),
      };
    }),
  both(site) {
    const inner = site.inner(site.args.inner);
    const refusesNull = hasOption(site.node, '-notnull');
    const emitsNull = site.direction === 'compose' && site.option('-emitnull');
    return withBlank(
      site,
      emitsNull ? orElse(inner, constant(site, null), refusesNull) : leavingOut(inner, refusesNull),
    );
  },
});

export const defaultMethod = define({
  summary: 'Gives WORD if the value is null or missing.',
  options: BLANK_OPTION,
  args: { word: 'constant', inner: 'schema' },
  shape: (site) =>
    withBlankShapes(site, site.node.children[0]!, (inner) => {
      const shapes = orElseShapes(site, inner, () => givenWord(site, site.args.word), true);
      const takes = (): Shape => noted(shapes.takes(), { fallback: { word: site.args.word, node: site.args.inner } });
      const gives = (): Shape => {
        const word = programWord(site.node);
        if (word === undefined) return shapes.gives();
        return holds(inner.takes(), word, 'glance') ? inner.gives() : noted(shapes.gives(), { default: undefined });
      };
      return site.isCollecting ? { ...shapes, takes } : { ...shapes, gives };
    }),
  both(site) {
    const inner = site.inner(site.args.inner);
    return withBlank(site, orElse(inner, defaultWord(site, inner)));
  },
});

export const nullable = define({
  summary: 'Lets null through.',
  options: BLANK_OPTION,
  args: { inner: 'schema' },
  shape: (site) =>
    withBlankShapes(site, site.args.inner, (inner) => ({
      takes: () => union(inner.takes(), ONLY_NULL),
      gives: () => union(inner.gives(), ONLY_NULL),
      absent: () => byAbsence((reason) => withoutNull(inner.absent()[reason])),
      onMissing: inner.onMissing,
    })),
  both(site) {
    const inner = site.inner(site.args.inner);
    return withBlank(site, {
      passesTo: inner,
      step: (input, run) => (input === null ? null : inner.step(input, run)),
      generate(emitter: Emitter, frame: Frame) {
        const result = emitter.local(frame.output === 'text' ? js`'null'` : js`null`);
        emitter.block(js`if (${frame.input} !== null)`, () =>
          emitter.assign(result, emitter.emit(inner, frame), frame.output),
        );
        return result;
      },
    });
  },
});

export const constMethod = define({
  summary: 'Gives WORD, whatever the input.',
  args: { word: 'constant' },
  shape: (site) => ({
    takes: () => (site.isCollecting ? ANY : noted(ANY, { standIn: site.args.word })),
    gives: () => literal([givenWord(site, site.args.word)]),
    absent: () => NEVER_ABSENT,
    onMissing: () => ['value'],
  }),
  both(site) {
    const { give, emit } = constant(site, site.args.word);
    return { step: (_, run) => give(run), generate: (emitter, { exits, output }) => emit(emitter, exits, output) };
  },
});

export const discard = define({
  summary: 'Drops the value.',
  shape: () => ({
    takes: () => NEVER,
    gives: () => NEVER,
    absent: () => ({ ...NEVER_ABSENT, discarded: ANY }),
    onMissing: () => ['discarded'],
  }),
  both: () => ({
    step: () => DISCARDED,
    generate(emitter, { exits }) {
      emitter.line(exits.discarded);
      return js`undefined`;
    },
  }),
});
