import { FEWEST_MISREAD, takeNumeral, takeValue } from '../../json/any-value.js';
import { Digits } from '../../json/numeral.js';
import { BROKEN, COLON, COMMA, NINE, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from '../../json/scan.js';
import { skipValue } from '../../json/skip.js';
import { CURSOR, takeNumber, takeString } from '../../json/tokens.js';
import { needsDepthCheck } from '../guards.js';
import { Signal } from '../outcome.js';
import { scopeId } from '../scope.js';
import type { Site } from '../site.js';
import { type Code, joined, js } from './code.js';
import { Emitter, type Exits, lacksCode } from './emitter.js';

// Reading takes far more code than checking, and V8 does not optimize very long functions.
const LARGEST_INLINE = 10;
const MOST_SPELLED_IN_ONE = 10;
const MOST_SPELLED = 32;

/** The method that gets the input, past those that only hand it on. */
function targetOf(site: Site): Site {
  return site.behaviour.passesTo ? targetOf(site.behaviour.passesTo) : site;
}

function holdsContainer(site: Site): boolean {
  return site.isContainer || site.children.some(holdsContainer);
}

/** Whether reading by the schema beats decoding first: all of it can be read, or data is stepped over. */
export function isWorthReading(site: Site): boolean {
  const target = targetOf(site);
  const { behaviour, children } = target;
  if (!behaviour.read || lacksCode(target)) return false;
  return behaviour.read.skips === true || children.every((child) => !holdsContainer(child) || isWorthReading(child));
}

/**
 * Emits code that collects straight from JSON text. It covers the happy path alone: at anything else it gives up,
 * and the text is decoded and collected in the plain way. Its functions have the variables `text`, `index` and `unit`.
 */
export class Reader extends Emitter {
  private readonly shared: { node: Site['node']; id: string; depth: number; name: Code }[] = [];
  private spelled = 0;

  get giveUp(): Code {
    return this.returns.refuse;
  }

  /** Where the last call that read text has stopped. */
  get cursor(): Code {
    return js`${this.ref(CURSOR)}.index`;
  }

  /** Exits for a value that has to be there. */
  get strictExits(): Exits {
    const { giveUp } = this;
    return { refuse: giveUp, null: giveUp, discarded: giveUp, optional: giveUp };
  }

  /** Emits a function of `(text, index, run)` that reads and collects one value. */
  readingFunction(site: Site): Code {
    return this.reading(() =>
      this.unlessPolluted(this.giveUp, () => {
        const input = this.value(site, true);
        const result = this.local(this.emit(site, { input, exits: this.returns, output: 'value' }));
        this.line(js`${this.cursor} = index;`);
        return result;
      }),
    );
  }

  /** Moves past white space, and loads `unit`. */
  peek(): void {
    this.line(js`unit = text.charCodeAt(index);`);
    this.line(
      js`while (unit <= 32 && (unit === 32 || unit === 10 || unit === 9 || unit === 13)) unit = text.charCodeAt(++index);`,
    );
  }

  /** Whether the text goes on with exactly these characters. */
  continuesWith(characters: string): Code {
    const tests = characters.split('').map((unit, at) => js`text.charCodeAt(index + ${at}) === ${unit.charCodeAt(0)}`);
    return joined(tests, js` && `);
  }

  /** Emits the members of a container that is open at `index`. `member` leaves `index` past one. */
  members(closer: string, member: () => void): void {
    this.line(js`index++;`);
    this.peek();
    this.block(js`if (unit !== ${closer.charCodeAt(0)}) for (;;)`, () => {
      member();
      this.peek();
      this.line(js`if (unit !== ${COMMA}) break;`);
      this.line(js`index++;`);
    });
    this.line(js`if (unit !== ${closer.charCodeAt(0)}) ${this.giveUp}`);
    this.line(js`index++;`);
  }

  /** Steps over a value that stands `depth` levels into the schema. */
  skip(depth: number): void {
    this.line(js`if ((index = ${this.ref(skipValue)}(text, index, run.room - ${depth})) === ${BROKEN}) ${this.giveUp}`);
  }

  /** Reads any key, and its colon. */
  key(variable: Code): void {
    this.peek();
    this.line(js`if (unit !== ${QUOTE}) ${this.giveUp}`);
    this.takeString(variable);
    this.peek();
    this.line(js`if (unit !== ${COLON}) ${this.giveUp}`);
    this.line(js`index++;`);
  }

  /** Reads one value into a variable, which is then the input to `emit(site)`. */
  value(site: Site, isRoot = false, variable = this.local()): Code {
    const target = targetOf(site);
    this.peek();
    if (isWorthReading(site)) this.container(target, variable, isRoot);
    else this.scalar(target, variable);
    return variable;
  }

  /** Like `value` in less code, for a value that starts at `index`. */
  leanValue(site: Site, variable: Code): void {
    const { depth, digits } = targetOf(site);
    if (isWorthReading(site)) this.value(site, false, variable);
    else this.any(variable, depth, digits);
  }

  /**
   * Whether there is room to spell out the reading of so many more fields. V8 is slow to optimize that for many of
   * them, and until then it is several times slower than calls are.
   */
  maySpellOut(fields: number): boolean {
    if (fields > MOST_SPELLED_IN_ONE || this.spelled + fields > MOST_SPELLED) return false;
    this.spelled += fields;
    return true;
  }

  /** Calls a reader of one token, and moves past it. */
  private take(variable: Code, call: Code): void {
    this.line(js`if ((${variable} = ${call}) === undefined) ${this.giveUp}`);
    this.line(js`index = ${this.cursor};`);
  }

  private takeString(variable: Code): void {
    this.take(variable, js`${this.ref(takeString)}(text, index)`);
  }

  private scalar(site: Site, variable: Code): void {
    const { token } = site.behaviour;
    if (token === 'string') this.block(js`if (unit === ${QUOTE})`, () => this.takeString(variable));
    if (token === 'number') {
      this.block(js`if (unit <= ${NINE} && unit !== ${QUOTE})`, () => {
        const { digits } = site;
        const [plain, exact] = [
          js`${this.ref(takeNumber)}(text, index)`,
          js`${this.ref(takeNumeral)}(text, index, ${digits})`,
        ];
        // Most integers are short, and V8 inlines too little for a function around `takeNumber` to be free.
        const ifShort = js`(${variable} = ${plain}) && ${this.cursor} - index < ${FEWEST_MISREAD} ? ${variable} : ${exact}`;
        this.take(variable, digits === Digits.none ? plain : digits === Digits.whole ? ifShort : exact);
      });
    }
    if (token === 'boolean') {
      this.line(js`if (${this.continuesWith('true')}) { ${variable} = true; index += 4; }`);
      this.line(js`else if (${this.continuesWith('false')}) { ${variable} = false; index += 5; }`);
    }
    this.block(token ? js`else` : js``, () => this.any(variable, site.depth, site.digits));
  }

  /** Decodes a value that stands `depth` levels into the schema. */
  any(variable: Code, depth: number, digits: Digits): void {
    this.take(variable, js`${this.ref(takeValue)}(text, index, run.room - ${depth}, ${digits})`);
  }

  private container(site: Site, variable: Code, isRoot: boolean): void {
    const read = site.behaviour.read!;
    const opens =
      read.opens === undefined
        ? [js`unit !== ${'n'.charCodeAt(0)}`]
        : [...read.opens].map((opener) => js`unit === ${opener.charCodeAt(0)}`);
    this.block(js`if (${joined(opens, js` || `)})`, () => {
      if (needsDepthCheck(site)) this.line(js`if (${site.depth} >= run.room) ${this.giveUp}`);
      if (isRoot || site.size <= LARGEST_INLINE) return this.line(js`${variable} = ${read.emit(this)};`);
      const isApart = this.standsApart(site);
      const call = isApart
        ? js`${this.ref(site.code)}.read(text, index, run)`
        : this.callShared(site, () =>
            this.reading(() => {
              const result = this.local(read.emit(this));
              this.line(js`${this.cursor} = index;`);
              return result;
            }),
          );
      this.line(js`if ((${variable} = ${call}) instanceof ${this.ref(Signal)}) ${this.giveUp}`);
      this.line(js`index = ${this.cursor};`);
      if (isApart && !site.isContainer) this.line(js`${variable} = [${variable}];`);
    });
    this.block(js`else`, () => {
      // A container of the other kind would pass for one that is already collected.
      this.line(js`if (unit === ${OPEN_ARRAY} || unit === ${OPEN_OBJECT}) ${this.giveUp}`);
      this.any(variable, site.depth, Digits.none);
    });
    this.prepared.set(site, (frame) => {
      const result = this.local(frame.input);
      const isCollected = js`typeof ${result} === 'object' && ${result} !== null`;
      if (site.isContainer) this.expect(isCollected, frame);
      else {
        // What `nest` or an alternative gives can be anything, so it comes in an array of one.
        const call = js`${isCollected} ? ${result}[0] : ${this.ref(site.step)}(${result}, run)`;
        return this.outcome(call, frame.exits, true);
      }
      return result;
    });
  }

  /**
   * Calls the function for a site, which all copies of one nested schema share: V8 then has less to optimize, and starts
   * sooner. The function counts levels from where its own copy stands.
   */
  private callShared(site: Site, define: () => Code): Code {
    const { node, scope, depth, size, root } = site;
    const checksAlike = scope.nested || depth + size < root.source.options.limits.depth;
    const id = scopeId(scope);
    let shared = checksAlike ? this.shared.find((each) => each.node === node && each.id === id) : undefined;
    if (!shared) {
      shared = { node, id, depth, name: define() };
      if (checksAlike) this.shared.push(shared);
    }
    const [call, deeper] = [js`${shared.name}(text, index, run)`, depth - shared.depth];
    if (deeper === 0) return call;
    this.line(js`run.room -= ${deeper};`);
    const result = this.local(call);
    this.line(js`run.room += ${deeper};`);
    return result;
  }

  private reading(body: () => Code): Code {
    return this.define(js`text, index, run`, () => {
      this.line(js`var unit = 0;`);
      this.line(js`return ${body()};`);
    });
  }
}
