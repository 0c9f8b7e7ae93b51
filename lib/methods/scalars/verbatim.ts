import { DecodeError } from '../../errors/classes.js';
import { weigh } from '../../json/data.js';
import { tryDecode } from '../../json/decode.js';
import { COMPACT, PLAIN } from '../../json/encode.js';
import { Fragment } from '../../json/fragment.js';
import { minify } from '../../json/scan.js';
import { type Builder, tryWalk, Unfit, type WalkSettings } from '../../json/walk.js';
import { grow } from '../../runtime/text-allowance.js';
import { haltTooDeep } from '../../runtime/guards.js';
import { define } from '../../runtime/method.js';
import { type Failure, NULL, Signal } from '../../runtime/outcome.js';
import type { Run } from '../../runtime/run.js';
import type { Site } from '../../runtime/site.js';
import { collects } from '../shared/gives.js';

/** Builds from data that JSON has to be able to hold, within the call's limits. */
export function walkJson<Result>(
  site: Site,
  input: unknown,
  run: Run,
  builder: Builder<Result>,
  { code, ...settings }: WalkSettings & { code?: string } = {},
): Result | Failure {
  const result = tryWalk(input, builder, { ...settings, depth: run.room - site.depth });
  if (site.scope.metered && typeof input === 'object') run.stepsLeft -= weigh(input) >>> 3;
  if (!(result instanceof Unfit)) return result;
  const failure =
    result.code === 'LIMIT_EXCEEDED'
      ? haltTooDeep(site, run)
      : site.refuse(code ?? result.code, result.data, result.message);
  return result.keys.reduceRight((inner, key) => inner.at(key), failure);
}

/** Decodes JSON text that stands inside the data. */
export function decodeInner(site: Site, text: string, run: Run, code: string): unknown {
  const value = tryDecode(text, { depth: run.room - site.depth });
  if (!(value instanceof DecodeError)) return value;
  if (value.code === 'LIMIT_EXCEEDED') return site.halt(run, { reason: value.reason });
  return site.fail(code, text, { reason: 'the text is not JSON', detail: value.message });
}

export const verbatim = define({
  summary: 'Any JSON value, null too.',
  both: (site) => (input, run) => (input === undefined ? NULL : walkJson(site, input, run, PLAIN)),
});

export const encoded = define({
  summary: 'Any JSON value, held as JSON text on the program side.',
  gives: collects('string'),
  collect: (site) => (input, run) => {
    if (input === undefined) return NULL;
    const text = walkJson(site, input, run, COMPACT);
    return typeof text === 'string' && typeof input === 'string' ? grow(site, run, input.length, () => text) : text;
  },
  compose: (site) => (input, run) => {
    if (typeof input !== 'string') return site.otherType('JSON text', input);
    const value = decodeInner(site, input, run, 'TYPE_MISMATCH');
    return value instanceof Signal || !site.scope.writes
      ? value
      : new Fragment(minify(input), value as Fragment['value']);
  },
});
