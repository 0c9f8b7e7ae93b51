import { messageOf } from '../errors/wording.js';
import { type Fields, setOwn } from '../json/value.js';
import type { Request, Status } from './protocol.js';
import { Thread, Unavailable, wire } from './thread.js';

export interface SandboxLimits {
  readonly hookTime: number;
  readonly hookMemory: number;
  readonly recursion: number;
}

/** Why a hook gave no result. For a limit or an unavailable sandbox, `message` completes "the code …". */
export class HookFault {
  constructor(
    readonly kind: 'threw' | 'limit' | 'unavailable',
    readonly message: string,
    readonly cause?: unknown,
  ) {}
}

/** A function's source, and a second spelling that must parse too. */
export interface Script {
  readonly source: string;
  readonly probe: string;
}

// For the sandbox's own work, which a tight limit on hooks must not break.
const HOUSEKEEPING = { hookTime: 5000, recursion: 1000 };
const MOST_SOURCE = 512 * 1024;
const SCRIPT_WEIGHT = 200;
const MOST_SANDBOXES = 4;

/** The `state` of one call. It stays on one side of the sandbox until the other needs it. */
export class SharedState {
  holder: Sandbox | undefined;
  private fault: HookFault | undefined;

  constructor(private readonly fields: object) {}

  /** Brings the state to the host. Functions see one object all through the call. */
  take(): object | HookFault {
    const latest = this.holder?.surrenderState();
    if (latest instanceof HookFault) this.fault = latest;
    else if (latest) {
      for (const key of Object.keys(this.fields)) Reflect.deleteProperty(this.fields, key);
      for (const [key, value] of Object.entries(latest)) setOwn(this.fields as Fields, key, value);
    }
    return this.fault ?? this.fields;
  }

  release(): void {
    this.holder?.dropState();
  }
}

/** Runs scripts under one limit on memory. Its thread starts at first need, and again after a limit is passed. */
export class Sandbox {
  private static readonly byMemory = new Map<number, Sandbox>();
  private thread: Thread | undefined;
  private readonly ids = new Map<string, number>();
  private sourceWeight = 0;
  private state: SharedState | undefined;

  private constructor(private readonly memory: number) {}

  static for({ hookMemory }: SandboxLimits): Sandbox {
    const { byMemory } = Sandbox;
    if (!byMemory.has(hookMemory)) {
      if (byMemory.size === MOST_SANDBOXES) byMemory.values().next().value!.retire();
      byMemory.set(hookMemory, new Sandbox(hookMemory));
    }
    return byMemory.get(hookMemory)!;
  }

  /** Compiles a script unless that is done, and gives its number. */
  define({ source, probe }: Script): number | HookFault {
    const known = this.ids.get(source);
    if (known !== undefined) return known;
    if (this.sourceWeight > Math.min(MOST_SOURCE, this.memory / 16)) {
      this.ask(['forget', this.keepsState], HOUSEKEEPING);
      this.forgetScripts();
    }
    const id = this.ids.size;
    const fault = this.ask(['define', this.keepsState, id, source, probe], HOUSEKEEPING);
    if (fault instanceof HookFault) return fault;
    this.ids.set(source, id);
    this.sourceWeight += source.length + SCRIPT_WEIGHT;
    return id;
  }

  /** Gives the script's result, or a HookFault. */
  run(script: Script, values: readonly unknown[], state: SharedState | undefined, limits: SandboxLimits): unknown {
    // Another call can be under way further up the stack.
    if (state && this.state !== state) this.state?.take();
    const id = this.define(script);
    if (id instanceof HookFault) return id;
    const isHere = state?.holder === this;
    const given = state && !isHere ? state.take() : isHere;
    if (given instanceof HookFault) return given;
    return this.ask(['run', this.keepsState, id, given, ...values], limits, state);
  }

  surrenderState(): object | HookFault {
    const fields = this.thread ? this.ask(['take', true], HOUSEKEEPING) : new HookFault('threw', 'the state was lost');
    this.dropState();
    return fields as object | HookFault;
  }

  dropState(): void {
    if (this.state) this.state.holder = undefined;
    this.state = undefined;
  }

  private get keepsState(): boolean {
    return this.state !== undefined;
  }

  private ask(request: Request, limits: Omit<SandboxLimits, 'hookMemory'>, state?: SharedState): unknown {
    let text;
    try {
      text = wire.pack(request);
      if (text.length > this.memory) return this.faultOf('memory', limits);
      if (!this.thread) this.state?.take();
      this.thread ??= new Thread(this.memory);
    } catch (error) {
      if (!(error instanceof Unavailable)) return new HookFault('threw', messageOf(error), error);
      return new HookFault('unavailable', `needs the sandbox, which cannot start: ${error.message}`, error.cause);
    }
    if (state) [this.state, state.holder] = [state, this];
    const [status, value] = this.thread.ask(text, limits.hookTime, limits.recursion);
    if (status === 'done') return value;
    if (status === 'threw') return new HookFault('threw', String(value));
    this.stop();
    return this.faultOf(status, limits);
  }

  private faultOf(status: Status, { hookTime, recursion }: Omit<SandboxLimits, 'hookMemory'>): HookFault {
    if (status === 'time') return new HookFault('limit', `ran longer than ${hookTime} ms`);
    if (status === 'memory') return new HookFault('limit', `needs more than ${this.memory} bytes of memory`);
    if (status === 'recursion') return new HookFault('limit', `recursed deeper than about ${recursion} calls`);
    return new HookFault(
      'unavailable',
      status === 'promise' ? 'is asynchronous, which a hook cannot be' : 'broke the sandbox',
    );
  }

  private forgetScripts(): void {
    this.ids.clear();
    this.sourceWeight = 0;
  }

  private stop(): void {
    this.thread?.stop();
    this.thread = undefined;
    this.forgetScripts();
  }

  private retire(): void {
    this.state?.take();
    this.stop();
    Sandbox.byMemory.delete(this.memory);
  }
}
