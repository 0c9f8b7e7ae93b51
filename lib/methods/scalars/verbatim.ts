import { DecodeError } from '../../errors/classes.js';
import { weigh } from '../../json/data.js';
import { tryDecode } from '../../json/decode.js';
import { COMPACT, PLAIN } from '../../json/encode.js';
import { Fragment } from '../../json/fragment.js';
import { Digits } from '../../json/numeral.js';
import { copyPlain, countPlain } from '../../json/plain.js';
import { minify } from '../../json/scan.js';
import { contentOf } from '../../json/value.js';
import { type Builder, tryWalk, Unfit, type WalkSettings } from '../../json/walk.js';
import { grow, STEP_COST } from '../../runtime/charges.js';
import { type Code, js } from '../../runtime/code/code.js';
import type { Emitter, Frame } from '../../runtime/code/emitter.js';
import { haltTooDeep } from '../../runtime/guards.js';
import { define, type Step } from '../../runtime/method.js';
import { type Failure, NULL, Signal } from '../../runtime/outcome.js';
import type { Run } from '../../runtime/run.js';
import type { Site } from '../../runtime/site.js';
import { NEVER_ABSENT, type Shapes } from '../../shape/describer.js';
import { ANY, provided, STRING } from '../../shape/sets.js';

/** Builds from data that JSON has to be able to hold, within the call's limits. */
export function walkJson<Result>(
  site: Site,
  input: unknown,
  run: Run,
  builder: Builder<Result>,
  { code, ...settings }: WalkSettings & { code?: string } = {},
): Result | Failure {
  const result = tryWalk(input, builder, { convert: contentOf, ...settings, depth: run.room - site.depth });
  if ((site.scope.metered || site.scope.made) && typeof input === 'object') run.left -= weigh(input) >>> 2;
  if (!(result instanceof Unfit)) return result;
  const failure =
    result.code === 'LIMIT_EXCEEDED'
      ? haltTooDeep(site, run)
      : site.refuse(code ?? result.code, result.data, result.message);
  return result.keys.reduceRight((inner, key) => inner.at(key), failure);
}

/** Decodes JSON text that stands inside the data. */
export function decodeInner(site: Site, text: string, run: Run, code: string, digits: Digits = Digits.none): unknown {
  const value = tryDecode(text, { depth: run.room - site.depth, digits });
  run.hasNumerals ||= digits !== Digits.none;
  if (!(value instanceof DecodeError)) return value;
  if (value.code === 'LIMIT_EXCEEDED') return site.halt(run, { reason: value.reason });
  return site.fail(code, text, { reason: 'the text is not JSON', detail: value.message });
}

/** A copy of any JSON value. Without `copies` it is only checked. */
export function anyJson(site: Site, copies = true): Step {
  const isCharged = site.scope.metered || site.scope.made;
  return (input, run) => {
    const count = countPlain(input, run.room - site.depth);
    if (!(count > 0)) return input === undefined ? NULL : walkJson(site, input, run, PLAIN);
    if (isCharged) run.left -= STEP_COST * count;
    return copies ? copyPlain(input) : input;
  };
}

export function emitAnyJson(site: Site, emitter: Emitter, { input, exits, output }: Frame): Code {
  const call = js`${emitter.ref(anyJson(site, output === 'value'))}(${input}, ${emitter.run})`;
  const value = emitter.local(input);
  emitter.block(
    js`if (typeof ${input} !== 'string' && typeof ${input} !== 'boolean' && !Number.isFinite(${input}))`,
    () => {
      emitter.line(js`${value} = ${emitter.outcome(call, exits, false)};`);
    },
  );
  return emitter.present(value, output);
}

const anyValue: Shapes = { takes: () => ANY, gives: () => ANY, absent: () => NEVER_ABSENT, onMissing: () => ['null'] };

export const verbatim = define({
  summary: 'Any JSON value, null too.',
  shape: () => anyValue,
  both: (site) => ({ step: anyJson(site), generate: (emitter, frame) => emitAnyJson(site, emitter, frame) }),
});

export const encoded = define({
  summary: 'Any JSON value, held as JSON text on the program side.',
  digits: Digits.all,
  shape: (site) =>
    site.isCollecting
      ? { ...anyValue, gives: () => STRING }
      : { takes: () => provided(STRING, site.condition('the text must be JSON')), gives: () => ANY },
  collect: (site) => (input, run) => {
    if (input === undefined) return NULL;
    const text = walkJson(site, input, run, COMPACT);
    return typeof text === 'string' && typeof input === 'string' ? grow(site, run, input, () => text) : text;
  },
  compose: (site) => (input, run) => {
    if (typeof input !== 'string') return site.otherType('JSON text', input);
    const value = decodeInner(site, input, run, 'TYPE_MISMATCH');
    return value instanceof Signal || !site.scope.writes
      ? value
      : new Fragment(minify(input), value as Fragment['value']);
  },
});
