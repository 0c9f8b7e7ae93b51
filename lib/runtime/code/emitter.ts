import { payForInput } from '../text-allowance.js';
import { haltTooDeep, needsDepthCheck, nullWords, stepsFor } from '../guards.js';
import type { Step } from '../method.js';
import { DISCARDED, NULL, OPTIONAL, REFUSED, Signal } from '../outcome.js';
import type { Site } from '../site.js';
import { writeResult } from '../write.js';
import { type Code, Exit, joined, js } from './code.js';
import { Unit } from './unit.js';

/** What the code makes of data that fits: nothing, its value, or its JSON text. */
export type Output = 'none' | 'value' | 'text';

/** Where to go when there is no value. */
export interface Exits {
  readonly refuse: Code;
  readonly null: Code;
  readonly discarded: Code;
  readonly optional: Code;
}

export interface Frame {
  /** A variable. */
  readonly input: Code;
  readonly exits: Exits;
  readonly output: Output;
}

// V8 does not optimize very long functions, so a container of more methods gets its own.
const LARGEST_INLINE = 40;

export function sizeOf(site: Site): number {
  return site.children.reduce((size, child) => size + sizeOf(child), 1);
}

export function isLarge(site: Site): boolean {
  return site.isContainer && sizeOf(site) > LARGEST_INLINE;
}

/** Turns sites into code. A result is an expression without side effects, which may go unused. */
export class Emitter extends Unit {
  usesRun = false;
  /** Within a stand-in, the statement that leaves the whole call to the public method. */
  handOver: Code | undefined;
  private readonly uninherited = new Set<string>();
  /** Containers that were collected while reading text, and what to do with the variable that holds each. */
  readonly prepared = new Map<Site, (frame: Frame) => Code>();

  get run(): Code {
    this.usesRun = true;
    return js`run`;
  }

  /** The exits of a function that gives a value or a Signal. */
  get returns(): Exits {
    const exit = (signal: Signal): Code => js`return ${this.ref(signal)};`;
    return { refuse: exit(REFUSED), null: exit(NULL), discarded: exit(DISCARDED), optional: exit(OPTIONAL) };
  }

  /** Emits a function of `(input, run)` for a site. The outermost needs a `fallback` that does its job by closures. */
  function(site: Site, output: Output, fallback?: Step): Code {
    const { handOver } = this;
    this.handOver = undefined;
    const name = this.define(js`input, run`, () => {
      const body = (): void => this.body(site, output, this.returns);
      if (fallback) this.unlessPolluted(js`return ${this.ref(fallback)}(input, run);`, body);
      else body();
    });
    this.handOver = handOver;
    return name;
  }

  /**
   * Emits a stand-in for the public `method`, which gets the call for all that is unusual. The site must have no effects.
   * It is as short as it can be, since V8 inlines only short functions.
   */
  standIn(site: Site, output: 'none' | 'value', method: object): Code {
    // The second parameter holds the call's options, if there are any.
    return this.define(js`input, run`, () => {
      this.labelled((handOver) => {
        this.handOver = handOver;
        const guard = this.reserve();
        if (output === 'value') this.line(js`if (run !== undefined) ${handOver}`);
        const [no, optional] = output === 'none' ? [js`return false;`, js`return true;`] : [handOver, handOver];
        this.body(site, output, { refuse: no, null: no, discarded: no, optional });
        const isPolluted = this.define(js``, () => this.line(js`return ${this.isPolluted};`));
        guard(js`if (${isPolluted}()) ${handOver}`);
      });
      this.line(js`return ${this.ref(method)}(input, run);`);
    });
  }

  /** Reads a field of a plain object, and never what it inherits. */
  ownField(object: Code, key: string): Code {
    if (key in Object.prototype) return js`(Object.hasOwn(${object}, ${key}) ? ${object}[${key}] : undefined)`;
    this.uninherited.add(key);
    return js`${object}[${key}]`;
  }

  emit(site: Site, frame: Frame): Code {
    const prepared = this.prepared.get(site);
    if (prepared) return prepared(frame);
    if (!isLarge(site) || !site.behaviour.generate) return this.inline(site, frame);
    return this.outcome(js`${this.function(site, frame.output)}(${frame.input}, run)`, frame.exits, false);
  }

  /** Emits a site whose *optional* leaves the result undefined. */
  attempt(site: Site, frame: Frame): { result: Code; isSure: boolean } {
    if (!site.canBeOptional) return { result: this.emit(site, frame), isSure: true };
    const held = this.local();
    return this.labelled((leave) => {
      const optional = new Exit(leave);
      const result = this.emit(site, { ...frame, exits: { ...frame.exits, optional } });
      if (!optional.isUsed) return { result, isSure: true };
      this.line(js`${held} = ${frame.output === 'none' ? true : result};`);
      return { result: held, isSure: false };
    });
  }

  assign(variable: Code, result: Code, output: Output): void {
    if (output !== 'none') this.line(js`${variable} = ${result};`);
  }

  /** Calls the site's closure, which is always right. */
  closure(site: Site, { input, exits, output }: Frame): Code {
    const value = this.outcome(js`${this.ref(site.step)}(${input}, ${this.run})`, exits, site.canBeOptional);
    return this.present(value, output);
  }

  /** The result for a value that is in a variable. */
  present(value: Code, output: Output): Code {
    return output === 'text' ? js`${this.ref(writeResult)}(${value})` : value;
  }

  /** Holds what a call gives, and takes the exit for a Signal. */
  outcome(call: Code, exits: Exits, canBeOptional: boolean): Code {
    const outcome = this.local(call);
    this.block(js`if (typeof ${outcome} === 'object' && ${outcome} instanceof ${this.ref(Signal)})`, () => {
      this.line(js`if (${outcome} === ${this.ref(NULL)}) ${exits.null}`);
      this.line(js`if (${outcome} === ${this.ref(DISCARDED)}) ${exits.discarded}`);
      if (canBeOptional) this.line(js`if (${outcome} === ${this.ref(OPTIONAL)}) ${exits.optional}`);
      this.refuseOrHalt(exits);
    });
    return outcome;
  }

  /** Like `outcome`, for a check or transform that gives no absence. */
  unlessRefused(call: Code, exits: Exits): Code {
    const outcome = this.local(call);
    this.block(js`if (typeof ${outcome} === 'object' && ${outcome} instanceof ${this.ref(Signal)})`, () => {
      this.refuseOrHalt(exits);
    });
    return outcome;
  }

  /** Takes the null exit or refuses, unless `condition` holds. */
  expect(condition: Code, { input, exits }: Frame): void {
    const ifNull =
      exits.null === exits.refuse ? js`` : js`if (${input} === null || ${input} === undefined) ${exits.null}`;
    this.line(js`if (!(${condition})) { ${ifNull} ${exits.refuse} }`);
  }

  /** Emits the body of the outermost function, after an exit for when Object.prototype has been polluted. */
  protected unlessPolluted<Result>(exit: Code, body: () => Result): Result {
    const guard = this.reserve();
    const result = body();
    guard(js`if (${this.isPolluted}) ${exit}`);
    return result;
  }

  /**
   * Whether Object.prototype has gained a name that `ownField` took for absent.
   * V8 works this out while it optimizes, and throws the code away if Object.prototype changes.
   */
  private get isPolluted(): Code {
    const tests = [...this.uninherited].map((key) => js`${key} in ${this.ref(Object.prototype)}`);
    return tests.length === 0 ? js`false` : joined(tests, js` || `);
  }

  private body(site: Site, output: Output, exits: Exits): void {
    const result = this.inline(site, { input: js`input`, exits, output });
    this.line(js`return ${output === 'none' ? true : result};`);
  }

  private refuseOrHalt(exits: Exits): void {
    this.line(js`if (run?.halted) return ${this.ref(REFUSED)};`);
    this.line(exits.refuse);
  }

  private inline(site: Site, frame: Frame): Code {
    const { generate } = site.behaviour;
    if (!generate || nullWords(site).length > 0 || !site.owner.isBuiltIn(site.node.signature)) {
      return this.closure(site, frame);
    }
    const { input } = frame;
    if (site.scope.metered) this.line(js`${this.run}.stepsLeft -= ${this.ref(stepsFor)}(${input});`);
    if (site.scope.made) {
      this.line(
        js`if (${this.ref(payForInput)}(${this.ref(site)}, ${input}, ${this.run})) return ${this.ref(REFUSED)};`,
      );
    }
    if (needsDepthCheck(site)) {
      const halt = js`${this.ref(haltTooDeep)}(${this.ref(site)}, run)`;
      this.line(
        js`if (${site.depth} >= ${this.run}.room && typeof ${input} === 'object' && ${input} !== null) return ${halt};`,
      );
    }
    return generate(this, frame);
  }
}
