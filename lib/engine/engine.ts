import { SchemaError } from '../errors/classes.js';
import { isExhaustion } from '../errors/exhaustion.js';
import { startOf, toText } from '../json/bytes.js';
import { decodeKeeping } from '../json/decode.js';
import { mayHoldNumerals, withNumeralsOf, withRoundedMarked } from '../json/numeral.js';
import { skipSpace } from '../json/scan.js';
import { CURSOR, forgetLastMatch } from '../json/tokens.js';
import { initOf } from '../runtime/hooks.js';
import { Journal } from '../runtime/journal.js';
import { Failure, OPTIONAL, REFUSED, Signal } from '../runtime/outcome.js';
import { Run } from '../runtime/run.js';
import { ROOT_SCOPE, type Scope } from '../runtime/scope.js';
import type { Site } from '../runtime/site.js';
import type { NestedEngine, Source } from '../runtime/source.js';
import { writing } from '../runtime/write.js';
import { Describer } from '../shape/describer.js';
import type { Sides } from '../shape/shape.js';
import { BadText } from '../text/fault.js';
import type { CallOptions, ClassSettings } from './options.js';
import { orThrow, Refusal } from './refusal.js';
import { holdsSecret } from './report.js';

/** `collect` or `compose`. */
export type PublicCall = (input: never, call?: CallOptions) => unknown;

/** What a call knows of its input beyond the value. */
export interface Provenance {
  /** The JSON text that it was decoded from. */
  readonly text?: string;
  readonly hasNumerals?: boolean;
}

// An object that is used only a few times is not worth a second piece of code.
const CALLS_BEFORE_REPLACING = 100;

/** Runs the whole calls of one collector or composer: generated code first, and the closures to explain a refusal. */
export class Engine implements NestedEngine {
  validator: ((input: unknown) => boolean) | undefined;
  private readonly ownCalls: unknown[];
  private readonly root: Site;
  /** Takes the place of the root during `within`. */
  private visiting: Site | undefined;
  private writingRoot: Site | undefined;
  private readsText: boolean | undefined;
  private described: { describer: Describer; sides: Sides } | undefined;
  private calls = 0;

  /** `object` is the one that was constructed with the engine. Others may only follow it for a while. */
  constructor(
    readonly source: Source,
    readonly settings: ClassSettings,
    private readonly object: object,
    private readonly method: PublicCall,
  ) {
    this.ownCalls = [method];
    const { issueLimit } = source.options;
    this.root = source.build(issueLimit === 1 ? ROOT_SCOPE : { ...ROOT_SCOPE, issueLimit });
    try {
      initOf(source);
    } catch (error) {
      throw error instanceof BadText ? new SchemaError(error.code, `init: ${error.message}`) : error;
    }
  }

  get sides(): Sides {
    if (!this.described?.describer.isCurrent) {
      const describer = new Describer();
      this.described = { describer, sides: describer.sidesOf(this.source.tree) };
    }
    return this.described.sides;
  }

  /** Collects or composes. Gives the result, or a Refusal. */
  perform(input: unknown, call?: CallOptions, provenance?: Provenance): unknown {
    return this.attempt(this.visiting ?? this.root, 'value', input, call, provenance);
  }

  performIn(changes: Partial<Scope>, input: unknown): unknown {
    return this.attempt(this.rootWith(changes), 'value', input);
  }

  performRounded(value: unknown): unknown {
    const marked = this.root.digits ? withRoundedMarked(value, this.source.options.limits.depth) : value;
    return this.perform(marked, undefined, { hasNumerals: marked !== value });
  }

  performEdited(value: unknown, text: string): unknown {
    const decoded = mayHoldNumerals(text, this.root.digits) ? this.decode(text) : undefined;
    return decoded
      ? this.perform(withNumeralsOf(decoded.value, value), undefined, decoded)
      : this.perform(value, undefined, { text });
  }

  /** Composes JSON text. Gives it, or a Refusal. */
  write(data: unknown, call?: CallOptions, provenance?: Provenance): unknown {
    this.writingRoot ??= this.rootWith({ writes: true });
    return this.attempt(this.writingRoot, 'text', data, call, provenance);
  }

  /** Collects straight from JSON text if all goes well, and else decodes it first. Broken text throws a DecodeError. */
  parse(input: unknown, call?: CallOptions): unknown {
    const text = toText(input, this.source.options.limits.bytes);
    this.readsText ??= this.root.code.readsText;
    const read = this.readsText ? this.read(text) : REFUSED;
    if (!(read instanceof Signal)) return read;
    const decoded = this.decode(text);
    return this.perform(decoded.value, call, decoded);
  }

  /** Decodes under the object's limits, and keeps the digits that the schema cares for. */
  decode(text: string, digits = this.root.digits): { value: unknown } & Provenance {
    const { root } = this;
    const { depth } = this.source.options.limits;
    const redact = (): boolean => root.isRedacted || holdsSecret(root.node);
    return decodeKeeping(text, { depth, digits, redact });
  }

  performOrThrow(input: unknown, call?: CallOptions): unknown {
    if (++this.calls === CALLS_BEFORE_REPLACING) this.replaceMethod();
    return orThrow(this.perform(input, call));
  }

  /** For callers that may be from the other build, and so cannot tell a Refusal by its class. */
  orThrow(outcome: unknown): unknown {
    return orThrow(outcome);
  }

  isOwnCall(call: unknown): boolean {
    return this.ownCalls.includes(call);
  }

  within<Result>(changes: Partial<Scope>, act: () => Result): Result {
    const outer = this.visiting;
    this.visiting = this.rootWith(changes);
    try {
      return act();
    } finally {
      this.visiting = outer;
    }
  }

  makeValidator(method: unknown, first: unknown): (input: unknown) => boolean {
    const { root } = this;
    const validate = (input: unknown): boolean => {
      const run = new Run(input, this.source.options.limits.depth);
      try {
        const outcome = root.code.none(input, run);
        return !run.halted && (!(outcome instanceof Signal) || outcome === OPTIONAL);
      } catch (error) {
        return !this.exhausted(error);
      } finally {
        run.state?.shared.release();
      }
    };
    if (root.code.startsWithClosure(first)) return validate;
    this.validator = root.code.inPlaceOf(validate, 'none') ?? validate;
    this.replace('validate', method, this.validator);
    return this.validator;
  }

  private rootWith(changes: Partial<Scope>): Site {
    return this.source.site(this.source.tree, { ...this.root.scope, ...changes });
  }

  private attempt(
    root: Site,
    output: 'value' | 'text',
    input: unknown,
    call?: CallOptions,
    provenance?: Provenance,
  ): unknown {
    const { code } = root;
    const run = new Run(input, this.source.options.limits.depth, call?.state);
    if (provenance?.hasNumerals) run.hasNumerals = true;
    if (root.hasEffects && code.isReal) run.journal = new Journal();
    let outcome: unknown;
    try {
      outcome = output === 'text' ? code.text(input, run) : code.value(input, run);
      if (!(outcome instanceof Signal) && !run.halted) return outcome;
      if (outcome instanceof Failure && code.isReal) {
        run.rewind();
        outcome = (output === 'text' ? writing(root.step) : root.step)(input, run);
      }
    } catch (error) {
      outcome = this.exhausted(error);
    } finally {
      run.state?.shared.release();
    }
    if (!(outcome instanceof Failure && outcome.isFatal)) outcome = run.halted ?? outcome;
    if (outcome === OPTIONAL) return undefined;
    if (!(outcome instanceof Signal)) return outcome;
    const { flaws } = outcome instanceof Failure ? outcome : root.refuseAbsent(input);
    const occasion = { root, settings: this.settings, prefix: call?.path, text: provenance?.text };
    return new Refusal(flaws.slice(0, root.scope.issueLimit), occasion);
  }

  private read(text: string): unknown {
    const run = new Run(text, this.source.options.limits.depth);
    run.journal = 'forbidden';
    try {
      const value = this.root.code.read(text, startOf(text), run);
      // A halt without flaws means that a hook was reached, and will be again next time.
      if (run.halted?.count === 0) this.readsText = false;
      return !run.halted && skipSpace(text, CURSOR.index) === text.length ? value : REFUSED;
    } catch (error) {
      return this.exhausted(error);
    } finally {
      forgetLastMatch(text);
    }
  }

  private exhausted(error: unknown): Failure {
    if (!isExhaustion(error)) throw error;
    const { flaws } = this.root.refuse('LIMIT_EXCEEDED', undefined, 'the data is too deep or too large');
    return new Failure(flaws, true);
  }

  private replaceMethod(): void {
    const { method, object, source } = this;
    const slow: PublicCall = (input, call) => method.call(object, input, call);
    const quick = this.root.code.inPlaceOf(slow, 'value');
    if (!quick) return;
    this.ownCalls.push(quick);
    this.replace(source.direction, method, quick);
  }

  /** As the object's own method, generated code can be inlined where it is called. An override stays in force. */
  private replace(name: string, method: unknown, value: unknown): void {
    const { object } = this;
    if (Reflect.get(object, name) === method)
      Reflect.defineProperty(object, name, { value, writable: true, configurable: true });
  }
}
