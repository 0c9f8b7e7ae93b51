import { Emitter, type Output, sizeOf } from '../runtime/code/emitter.js';
import { isWorthReading, Reader } from '../runtime/code/reader.js';
import { takeValue } from '../json/any-value.js';
import type { Step } from '../runtime/method.js';
import { REFUSED, Signal } from '../runtime/outcome.js';
import type { Program } from '../runtime/owner.js';
import type { Site } from '../runtime/site.js';
import { writeResult } from '../runtime/write.js';

// Beyond this many methods, generating code costs more than it is likely to save.
const LARGEST_GENERATED = 2500;

let isGenerationAllowed: boolean | undefined;

function canGenerate(): boolean {
  try {
    return (isGenerationAllowed ??= (new Function('return true') as () => boolean)());
  } catch {
    return (isGenerationAllowed = false);
  }
}

/** Generated code that may need no Run, and so can be called with the input alone. */
export interface Entry {
  readonly call: Step;
  readonly usesRun: boolean;
}

/** Runs a step, and writes what it gives. */
export function writing(step: Step): Step {
  return (input, run) => {
    const outcome = step(input, run);
    return outcome instanceof Signal ? outcome : writeResult(outcome);
  };
}

/** A built schema. Each shortcut is generated at its first use, and then takes the place of its stub. */
export class SiteProgram implements Program {
  readonly step: Step;
  none: Step = (input, run) => (this.none = this.entry('none').call)(input, run);
  value: Step = (input, run) => (this.value = this.entry('value').call)(input, run);
  text: Step = (input, run) => (this.text = this.entry('text').call)(input, run);
  read: Program['read'] = (text, index, run) => (this.read = this.reader())(text, index, run);
  private generates: boolean | undefined;

  constructor(
    readonly site: Site,
    private readonly jit: boolean,
  ) {
    this.step = site.step;
  }

  get isGenerated(): boolean {
    return (this.generates ??= this.jit && sizeOf(this.site) <= LARGEST_GENERATED && canGenerate());
  }

  get readsText(): boolean {
    return isWorthReading(this.site) && this.isGenerated;
  }

  closure(output: Output): Step {
    return output === 'text' ? writing(this.step) : this.step;
  }

  /** `fallback` takes over when the code cannot be trusted to give what the closures do. */
  entry(output: Output, fallback = this.closure(output)): Entry {
    if (!this.isGenerated) return { call: fallback, usesRun: true };
    const emitter = new Emitter();
    const main = emitter.function(this.site, output, fallback);
    return { call: emitter.instantiate(main), usesRun: emitter.usesRun };
  }

  /** A function that does all that `method` does, and the usual cases by itself. Undefined if those need a Run. */
  standIn<Method extends object>(output: 'none' | 'value', method: Method): Method | undefined {
    if (!this.isGenerated || this.site.hasEffects) return undefined;
    const emitter = new Emitter();
    const main = emitter.standIn(this.site, output, method);
    return emitter.usesRun ? undefined : emitter.instantiate(main);
  }

  private reader(): Program['read'] {
    if (this.readsText) {
      const reader = new Reader();
      return reader.instantiate(reader.readingFunction(this.site));
    }
    return (text, index, run) => {
      const value = takeValue(text, index, run, run.room);
      return value === undefined ? REFUSED : this.value(value, run);
    };
  }
}
