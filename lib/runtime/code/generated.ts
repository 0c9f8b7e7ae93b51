import { takeValue } from '../../json/any-value.js';
import { weigh } from '../../json/data.js';
import { CURSOR } from '../../json/tokens.js';
import type { Step } from '../method.js';
import { Failure, REFUSED } from '../outcome.js';
import type { Run } from '../run.js';
import type { Site } from '../site.js';
import { writing } from '../write.js';
import { Emitter, type Output } from './emitter.js';
import { isWorthReading, Reader } from './reader.js';

const LARGEST_EAGER = 40;
// Generating the code for one method takes as long as closures take for about so many characters of data.
const WEIGHT_PER_METHOD = 500;

let isGenerationAllowed: boolean | undefined;

function canGenerate(): boolean {
  try {
    return (isGenerationAllowed ??= (new Function('return true') as () => boolean)());
  } catch {
    return (isGenerationAllowed = false);
  }
}

/** Reads and collects the JSON value at `index`, and leaves its end in the cursor. */
export type Read = (text: string, index: number, run: Run) => unknown;

/**
 * The generated code of one site. It only says yes or no, and the site's closure says why. Each function is made at its
 * first use, and then takes the place of its stub. Where no code may be generated, it is the closure.
 */
export class Generated {
  /** Gives any value for data that fits. */
  none: Step = (input, run) => this.first('none', input)(input, run);
  value: Step = (input, run) => this.first('value', input)(input, run);
  text: Step = (input, run) => this.first('text', input)(input, run);
  read: Read = (text, index, run) => (this.read = this.generateReader())(text, index, run);
  readonly isReal: boolean;
  private wasReached = false;

  constructor(private readonly site: Site) {
    this.isReal = site.root.source.options.jit && canGenerate();
  }

  get readsText(): boolean {
    return this.isReal && isWorthReading(this.site);
  }

  /** A function that does all that the public `method` does, and the usual cases by itself. Undefined if those need a Run. */
  inPlaceOf<Method extends object>(method: Method, output: 'none' | 'value'): Method | undefined {
    if (!this.isReal || this.site.hasEffects || this.site.hasCalls) return undefined;
    const emitter = new Emitter();
    const main = emitter.publicMethod(this.site, output, method);
    return emitter.usesRun ? undefined : emitter.instantiate(main);
  }

  /** The site's step, made quick for data that fits. Within another such attempt it would only double the work. */
  readonly hurried: Step = (input, run) => {
    const { site } = this;
    if (!this.isReal || site.hasEffects || site.hasCalls || site.children.length === 0 || run.isHurrying)
      return site.step(input, run);
    run.isHurrying = true;
    const outcome = this.value(input, run);
    run.isHurrying = false;
    return outcome instanceof Failure ? site.step(input, run) : outcome;
  };

  /**
   * Whether this first use is better left to the closure. A part may never be reached again, and a large schema that
   * checks one small document, as the command does, is done long before its code would be.
   */
  startsWithClosure(input: unknown): boolean {
    const { site } = this;
    if (!this.isReal || this.wasReached) return false;
    if (site.root !== site || site.scope.nested) return true;
    const most = site.size * WEIGHT_PER_METHOD;
    return site.direction === 'collect' && site.size > LARGEST_EAGER && weigh(input, most) <= most;
  }

  private first(output: Output, input: unknown): Step {
    const closure = output === 'text' ? writing(this.site.step) : this.site.step;
    if (!this.isReal) return (this[output] = closure);
    const waits = this.startsWithClosure(input);
    this.wasReached = true;
    if (waits) return closure;
    const emitter = new Emitter();
    return (this[output] = emitter.instantiate(emitter.function(this.site, output, closure)));
  }

  private generateReader(): Read {
    if (this.readsText) {
      const reader = new Reader();
      return reader.instantiate(reader.readingFunction(this.site));
    }
    const { digits } = this.site;
    return (text, index, run) => {
      const value = takeValue(text, index, run.room - this.site.depth, digits);
      const end = CURSOR.index;
      const outcome = value === undefined ? REFUSED : this.value(value, run);
      CURSOR.index = end;
      return outcome;
    };
  }
}
