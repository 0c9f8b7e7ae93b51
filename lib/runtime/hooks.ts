import { messageOf, tame } from '../errors/wording.js';
import { type Fields, setOwn } from '../json/value.js';
import { HookFault, SharedState } from '../sandbox/sandbox.js';
import { type Callable, compileScript } from '../sandbox/script.js';
import { describePlace } from '../schema/place.js';
import { hasOption, type HookCode, type Place } from '../schema/tree.js';
import { effect } from './guards.js';
import type { Hook } from './method.js';
import type { Failure } from './outcome.js';
import type { Limits, Owner } from './owner.js';
import type { Run } from './run.js';
import type { Site } from './site.js';

/** The `state` of one call, and the objects whose `init` has run on it. */
export interface CallState {
  readonly shared: SharedState;
  readonly started: Set<Owner>;
}

interface Source {
  readonly code: HookCode;
  readonly kind: 'expression' | 'body';
  readonly names: readonly string[];
}

/** Copies plain data, so that nothing a hook writes reaches the caller. Instances, such as a connection, are shared. */
function copyState(value: unknown, copies = new Map<unknown, unknown>()): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (copies.has(value)) return copies.get(value);
  const isPlain = copies.size === 0 || [Object.prototype, null].includes(Object.getPrototypeOf(value) as object);
  if (!isPlain && !Array.isArray(value) && !(value instanceof Map)) return value;
  const copy = value instanceof Map ? new Map(value) : Array.isArray(value) ? [] : {};
  copies.set(value, copy);
  if (copy instanceof Map) copy.forEach((member, key) => copy.set(key, copyState(member, copies)));
  else for (const [key, member] of Object.entries(value)) setOwn(copy as Fields, key, copyState(member, copies));
  return copy;
}

export function stateOf(run: Run): CallState {
  return (run.state ??= { shared: new SharedState(copyState(run.startingState ?? {}) as object), started: new Set() });
}

function callable({ code, kind, names }: Source, limits: Limits): Callable {
  if (typeof code === 'string') return compileScript({ code, kind, names }, limits);
  return (values, state) => {
    const fields = state ? state.take() : {};
    if (fields instanceof HookFault) return fields;
    try {
      const result = (code as (...values: unknown[]) => unknown)(...values, fields);
      if (!(result instanceof Promise)) return result;
      result.catch(() => undefined);
      return new HookFault('threw', 'a hook cannot be asynchronous');
    } catch (error) {
      return new HookFault('threw', messageOf(error), error);
    }
  };
}

const inits = new WeakMap<Owner, Callable>();

/** Compiles an object's `init` once. Code that does not parse throws here. */
export function initOf(owner: Owner): Callable | undefined {
  if (owner.init === undefined) return undefined;
  if (!inits.has(owner)) inits.set(owner, callable({ code: owner.init, kind: 'body', names: [] }, owner.limits));
  return inits.get(owner);
}

function refusal(site: Site, run: Run, fault: HookFault, subject: string, data: unknown): Failure {
  const { kind, message, cause } = fault;
  if (kind === 'threw')
    return site.fail('HOOK_FAILED', data, { reason: `${subject} failed`, detail: tame(message, 300), cause });
  return site.halt(
    run,
    { reason: `${subject} ${message}`, cause },
    kind === 'limit' ? 'LIMIT_EXCEEDED' : 'HOOK_FAILED',
  );
}

export function buildHook(site: Site, source: Source, place: Place): Hook {
  const { owner } = site;
  const call = callable(source, owner.limits);
  const isIsolated = hasOption(site.node, '-isolate');
  const subject = (): string => `the code at ${describePlace(place) || 'the root'} of the schema`;

  const perform: Hook = (values, run) => {
    const { shared, started } = stateOf(run);
    if (!started.has(owner)) {
      started.add(owner);
      const outcome = initOf(owner)?.([], shared);
      if (outcome instanceof HookFault) return refusal(site, run, outcome, 'the init code', undefined);
    }
    const result = call(values, isIsolated ? undefined : shared);
    return result instanceof HookFault
      ? refusal(site, run, result, subject(), values.length === 1 ? values[0] : values)
      : result;
  };
  return (values, run) => {
    const result = effect(run, () => perform(values, run));
    if (!site.scope.made) run.noteGiven(result, true);
    return result;
  };
}
