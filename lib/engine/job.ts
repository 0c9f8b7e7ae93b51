import { blaming } from '../errors/blame.js';
import type { ValidationError } from '../errors/classes.js';
import { isExhaustion } from '../errors/exhaustion.js';
import { startOf, toText } from '../json/bytes.js';
import { decodeText } from '../json/decode.js';
import { skipSpace } from '../json/scan.js';
import { forgetLastMatch } from '../json/tokens.js';
import { Failure, type Flaw, OPTIONAL, REFUSED, Signal } from '../runtime/outcome.js';
import { Run } from '../runtime/run.js';
import type { Engine } from './engine.js';
import type { CallOptions } from './options.js';
import { type Entry, type SiteProgram } from './program.js';
import { report } from './report.js';

/** A call's refusal. The error is made only when someone asks for it. */
export class Refusal extends Signal {
  private error: ValidationError | undefined;

  constructor(
    private readonly engine: Engine,
    readonly flaws: readonly Flaw[],
    private readonly prefix?: string,
    private readonly text?: string,
  ) {
    super();
  }

  toError(): ValidationError {
    const { redact, settings, direction } = this.engine;
    const { maxLines, maxLineDepth } = settings;
    this.error ??= report(this.flaws, { maxLines, maxLineDepth, redact, prefix: this.prefix, text: this.text });
    return direction === 'compose' ? blaming('program', this.error) : this.error;
  }
}

export function orThrow(outcome: unknown): unknown {
  if (outcome instanceof Refusal) throw outcome.toError();
  return outcome;
}

/** Runs whole calls of one program: generated code first, and the closures to explain a refusal. */
export class Job {
  private entry: Entry | undefined;
  private readsText: boolean | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly program: SiteProgram,
    private readonly output: 'value' | 'text',
  ) {}

  /** Gives the result, or a Refusal. `text` is what the input was decoded from. */
  perform(input: unknown, call: CallOptions | undefined, text?: string): unknown {
    const { program } = this;
    const entry = (this.entry ??= program.entry(this.output, program.isGenerated ? () => REFUSED : undefined));
    let run: Run | undefined;
    let outcome: unknown;
    try {
      if (entry.usesRun) run = this.start(input, call, program.isGenerated);
      outcome = entry.call(input, run!);
      if (!(outcome instanceof Signal) && !run?.halted) return outcome;
      if (outcome instanceof Failure && program.isGenerated) {
        run?.rewind();
        outcome = program.closure(this.output)(input, (run ??= this.start(input, call, false)));
      }
    } catch (error) {
      outcome = this.exhausted(error);
    } finally {
      run?.state?.shared.release();
    }
    return this.conclude(outcome, input, run, call, text);
  }

  /** Decodes and collects. Broken text throws a DecodeError. */
  parse(input: unknown, call: CallOptions | undefined): unknown {
    const { limits, redact } = this.engine;
    const text = toText(input, limits.bytes);
    this.readsText ??= this.program.readsText;
    const value = this.readsText ? this.read(text) : REFUSED;
    return value instanceof Signal
      ? this.perform(decodeText(text, { depth: limits.depth, redact }), call, text)
      : value;
  }

  /** For adapters, which may be from the other build and so cannot tell a Refusal by its class. */
  performOrThrow(input: unknown, text?: string): unknown {
    return orThrow(this.perform(input, undefined, text));
  }

  parseOrThrow(input: unknown): unknown {
    return orThrow(this.parse(input, undefined));
  }

  /** The function behind `validate`. */
  validator(): (input: unknown) => boolean {
    const validate = (input: unknown): boolean => {
      const run = this.start(input, undefined, false);
      try {
        const outcome = this.program.none(input, run);
        return !run.halted && (!(outcome instanceof Signal) || outcome === OPTIONAL);
      } catch (error) {
        return !this.exhausted(error);
      } finally {
        run.state?.shared.release();
      }
    };
    return this.program.standIn('none', validate) ?? validate;
  }

  private read(text: string): unknown {
    const run = new Run(text, this.engine.limits.depth);
    run.effects = 'forbid';
    try {
      const value = this.program.read(text, startOf(text), run);
      // A halt without flaws means that a hook was reached, and will be again next time.
      if (run.halted?.flaws.length === 0) this.readsText = false;
      return !run.halted && skipSpace(text, run.index) === text.length ? value : REFUSED;
    } catch (error) {
      return this.exhausted(error);
    } finally {
      forgetLastMatch(text);
    }
  }

  private start(input: unknown, call: CallOptions | undefined, records: boolean): Run {
    const run = new Run(input, this.engine.limits.depth, call?.state);
    if (records) run.effects = 'record';
    return run;
  }

  private exhausted(error: unknown): Failure {
    if (!isExhaustion(error)) throw error;
    const { flaws } = this.program.site.refuse('LIMIT_EXCEEDED', undefined, 'the data is too deep or too large');
    return new Failure(flaws, true);
  }

  private conclude(
    given: unknown,
    input: unknown,
    run: Run | undefined,
    call: CallOptions | undefined,
    text?: string,
  ): unknown {
    const outcome = given instanceof Failure && given.isFatal ? given : (run?.halted ?? given);
    if (outcome === OPTIONAL) return undefined;
    if (!(outcome instanceof Signal)) return outcome;
    const { flaws } = outcome instanceof Failure ? outcome : this.program.site.refuseAbsent(input);
    return new Refusal(this.engine, flaws.slice(0, this.program.site.scope.issueLimit), call?.path, text);
  }
}
