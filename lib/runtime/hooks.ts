import { kindOf } from '../errors/describe.js';
import { messageOf, tame } from '../errors/wording.js';
import { type Fields, isMap, setOwn } from '../json/value.js';
import { HookFault, SharedState } from '../sandbox/sandbox.js';
import { type Callable, compileScript } from '../sandbox/script.js';
import { describePlace } from '../schema/place.js';
import { hasOption, type HookCode, type Place } from '../schema/tree.js';
import { effect } from './guards.js';
import type { Hook } from './method.js';
import type { Failure } from './outcome.js';
import type { CallState, Run } from './run.js';
import type { Site } from './site.js';
import type { Limits, Source } from './source.js';

interface HookSource {
  readonly code: HookCode;
  readonly kind: 'expression' | 'body';
  readonly names: readonly string[];
}

/** Copies plain data, so that nothing a hook writes reaches the caller. Instances, such as a connection, are shared. */
function copyState(value: unknown, copies = new Map<unknown, unknown>()): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (copies.has(value)) return copies.get(value);
  const isPlain = copies.size === 0 || [Object.prototype, null].includes(Object.getPrototypeOf(value) as object);
  if (!isPlain && !Array.isArray(value) && !isMap(value)) return value;
  const copy = isMap(value) ? new Map(value) : Array.isArray(value) ? [] : {};
  copies.set(value, copy);
  if (copy instanceof Map) copy.forEach((member, key) => copy.set(key, copyState(member, copies)));
  else for (const [key, member] of Object.entries(value)) setOwn(copy as Fields, key, copyState(member, copies));
  return copy;
}

export function stateOf(run: Run): CallState {
  return (run.state ??= { shared: new SharedState(copyState(run.startingState ?? {}) as object), started: new Set() });
}

function callable({ code, kind, names }: HookSource, limits: Limits): Callable {
  if (typeof code === 'string') return compileScript({ code, kind, names }, limits);
  return (values, state) => {
    const fields = state ? state.take() : {};
    if (fields instanceof HookFault) return fields;
    try {
      const result = (code as (...values: unknown[]) => unknown)(...values, fields);
      if (typeof result !== 'object' || kindOf(result) !== 'a Promise') return result;
      (result as Promise<unknown>).catch(() => undefined);
      return new HookFault('threw', 'a hook cannot be asynchronous');
    } catch (error) {
      return new HookFault('threw', messageOf(error), error);
    }
  };
}

const inits = new WeakMap<Source, Callable>();

/** Compiles a schema's `init` once. Code that does not parse throws here. */
export function initOf(source: Source): Callable | undefined {
  const { init, limits } = source.options;
  if (init === undefined) return undefined;
  if (!inits.has(source)) inits.set(source, callable({ code: init, kind: 'body', names: [] }, limits));
  return inits.get(source);
}

/** What a hook throws refuses its value. All else ends the call. */
function refusal(site: Site, run: Run, fault: HookFault, subject: string, value?: { data: unknown }): Failure {
  const { kind, message, cause } = fault;
  if (kind === 'threw') {
    const complaint = { reason: `${subject} failed`, detail: tame(message, 300), cause };
    return value ? site.fail('HOOK_FAILED', value.data, complaint) : site.halt(run, complaint, 'HOOK_FAILED');
  }
  const code = kind === 'limit' ? 'LIMIT_EXCEEDED' : 'HOOK_FAILED';
  return site.halt(run, { reason: `${subject} ${message}`, cause }, code);
}

export function buildHook(site: Site, code: HookSource, place: Place): Hook {
  const { source } = site;
  const call = callable(code, source.options.limits);
  const isIsolated = hasOption(site.node, '-isolate');
  const subject = (): string => `the code at ${describePlace(place) || 'the root'} of the schema`;

  const perform: Hook = (values, run) => {
    const { shared, started } = stateOf(run);
    if (!started.has(source)) {
      started.add(source);
      const outcome = initOf(source)?.([], shared);
      if (outcome instanceof HookFault) return refusal(site, run, outcome, 'the init code');
    }
    const result = call(run.plain(values) as unknown[], isIsolated ? undefined : shared);
    if (!(result instanceof HookFault)) return result;
    return refusal(site, run, result, subject(), { data: values.length === 1 ? values[0] : values });
  };

  return (values, run) => {
    const result = effect(run, () => perform(values, run));
    if (!site.scope.made) run.noteGiven(result, true);
    return result;
  };
}
