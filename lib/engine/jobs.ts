import { blaming } from '../errors/blame.js';
import type { ValidationError } from '../errors/classes.js';
import { isExhaustion } from '../errors/exhaustion.js';
import { startOf, toText } from '../json/bytes.js';
import { decodeText } from '../json/decode.js';
import { skipSpace } from '../json/scan.js';
import type { Step } from '../runtime/method.js';
import { Failure, type Flaw, OPTIONAL, REFUSED, Signal } from '../runtime/outcome.js';
import { Run } from '../runtime/run.js';
import type { Engine } from './engine.js';
import type { CallOptions } from './options.js';
import { type Entry, type SiteProgram, VERDICTS, writing } from './program.js';
import { report } from './report.js';

/** A call's refusal. The error is made only when someone asks for it. */
export class Refusal extends Signal {
  constructor(
    private readonly engine: Engine,
    readonly flaws: readonly Flaw[],
    private readonly prefix?: string,
    private readonly text?: string,
  ) {
    super();
  }

  toError(): ValidationError {
    const { redact, settings } = this.engine;
    const error = report(this.flaws, { ...settings, redact, prefix: this.prefix, text: this.text });
    return settings.direction === 'compose' ? blaming('program', error) : error;
  }
}

/** Runs whole calls of one program: generated code first, and the closures to explain a refusal. */
export class Job {
  private entry: Entry | undefined;
  private readsText: boolean | undefined;
  private readonly closure: Step;

  constructor(
    private readonly engine: Engine,
    private readonly program: SiteProgram,
    private readonly output: 'value' | 'text',
  ) {
    this.closure = output === 'text' ? writing(program.step) : program.step;
  }

  /** Gives the result, or a Refusal. `text` is what the input was decoded from. */
  perform(input: unknown, call: CallOptions | undefined, text?: string): unknown {
    const { call: generated, usesRun } = (this.entry ??= this.program.entry(this.output));
    let run: Run | undefined;
    let outcome: unknown;
    try {
      if (usesRun) run = this.start(input, call, this.program.isGenerated);
      outcome = generated(input, run!);
      if (!(outcome instanceof Signal) && !run?.halted) return outcome;
      if (outcome instanceof Failure && this.program.isGenerated) {
        run?.rewind();
        outcome = this.closure(input, (run ??= this.start(input, call, false)));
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

  /** The function behind `validate`. */
  validator(): (input: unknown) => boolean {
    const { call, usesRun } = this.program.entry('none', VERDICTS);
    if (!usesRun) return call as (input: unknown) => boolean;
    const { isGenerated } = this.program;
    return (input) => {
      const run = this.start(input, undefined, false);
      try {
        const outcome = call(input, run);
        return !run.halted && (isGenerated ? outcome === true : !(outcome instanceof Signal) || outcome === OPTIONAL);
      } catch (error) {
        return !this.exhausted(error);
      } finally {
        run.state?.shared.release();
      }
    };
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
