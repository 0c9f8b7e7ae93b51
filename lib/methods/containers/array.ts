import { IDENTITY } from '../../json/canonical.js';
import { numberIdentity } from '../../json/number.js';
import { Numeral } from '../../json/numeral.js';
import { type Builder, viaToJson } from '../../json/walk.js';
import { type Code, concat, js, separated } from '../../runtime/code/code.js';
import type { Emitter, Frame } from '../../runtime/code/emitter.js';
import type { Reader } from '../../runtime/code/reader.js';
import { define } from '../../runtime/method.js';
import { Failure, type Signal } from '../../runtime/outcome.js';
import type { Run } from '../../runtime/run.js';
import type { Site } from '../../runtime/site.js';
import { provided } from '../../shape/sets.js';
import type { ArrayShape, Shape } from '../../shape/shape.js';
import { walkJson } from '../scalars/verbatim.js';
import { sized } from '../shared/bound-shapes.js';
import { Checks, COUNT_OPTIONS, counting } from '../shared/bounds.js';
import { emitEntry } from '../shared/entries.js';
import { containerShapes, entryOf } from './member-shapes.js';
import { Seen } from './seen.js';

// From this length on the closure, too, runs its elements as generated code. That keeps explaining a refusal quick.
const LONG = 8;

/** Numbers that differ only past a double's digits are not equal. */
const EXACT_IDENTITY: Builder<string> = {
  ...IDENTITY,
  fragment: (each) =>
    each instanceof Numeral && each.isMisread
      ? String(each.integer ?? numberIdentity(each.text))
      : IDENTITY.fragment(each),
};

class ArrayMethod {
  private readonly checks: Checks;

  constructor(
    private readonly site: Site,
    private readonly element: Site,
    private readonly isUnique: boolean,
  ) {
    this.checks = new Checks(site, counting('element'));
  }

  readonly step = (input: unknown, run: Run): unknown => {
    const { site, element } = this;
    if (!Array.isArray(input)) return site.otherType('an array', input);
    const result: unknown[] = [];
    const seen = this.isUnique ? new Seen() : undefined;
    const step = input.length < LONG ? element.step : element.code.hurried;
    let failure: Failure | undefined;
    for (let index = 0; index < input.length; index++) {
      let outcome = element.entry(input[index], run, step);
      if (outcome === undefined) continue;
      if (seen && !(outcome instanceof Failure)) {
        const jsonSide: unknown = site.direction === 'collect' ? input[index] : outcome;
        outcome = this.repeat(jsonSide, index, seen, run) ?? outcome;
      }
      result.push(outcome);
      if (!(outcome instanceof Failure)) continue;
      failure = outcome.at(index).after(failure);
      if (site.isEnough(failure)) return failure;
    }
    if (failure) return this.checks.addTo(failure, result.length, input, run);
    return this.checks.run(result.length, input, run) ?? result;
  };

  private repeat(value: unknown, index: number, seen: Seen, run: Run): Signal | undefined {
    const identity = walkJson(this.element, value, run, EXACT_IDENTITY, { convert: viaToJson });
    if (typeof identity !== 'string') return identity;
    const first = seen.add(identity, index);
    if (first === undefined) return undefined;
    return this.site.refuse('NOT_UNIQUE', value, `this element repeats element ${first}, but all must differ`);
  }

  readonly generate = (emitter: Emitter, frame: Frame): Code => {
    const { input, output } = frame;
    emitter.expect(js`Array.isArray(${input})`, frame);
    const result = emitter.local(output === 'value' ? js`new Array(${input}.length)` : js`'['`);
    const [kept, index] = [emitter.local(js`0`), emitter.name()];
    const { leavesOut } = emitter.block(js`for (var ${index} = 0; ${index} < ${input}.length; ${index}++)`, () =>
      emitEntry(emitter, this.element, emitter.local(js`${input}[${index}]`), frame, (value) => {
        if (output === 'value') emitter.line(js`${result}[${kept}] = ${value};`);
        if (output === 'text') emitter.line(js`${result} += ${separated(js`${kept} === 0`, value)};`);
        emitter.line(js`${kept}++;`);
      }),
    );
    if (output === 'value' && leavesOut) emitter.line(js`if (${kept} < ${index}) ${result}.length = ${kept};`);
    this.checks.emit(emitter, kept, frame.exits);
    return output === 'text' ? concat(result, ']') : result;
  };

  readonly read = (reader: Reader): Code => {
    const result = reader.local(js`[]`);
    const frame = { exits: reader.strictExits, output: 'value' } as const;
    reader.members(']', () => {
      emitEntry(reader, this.element, reader.value(this.element), frame, (value) => {
        reader.line(js`${result}.push(${value});`);
      });
    });
    this.checks.emit(reader, js`${result}.length`, frame.exits);
    return result;
  };
}

export const array = define({
  summary: 'An array whose elements all follow one schema.',
  options: { ...COUNT_OPTIONS, '-unique': 'flag' },
  args: { element: 'schema' },
  shape: (site) =>
    containerShapes(() => {
      const { takes, gives, leavesOut } = entryOf(site, site.args.element);
      const unique = (shape: Shape, isJsonSide: boolean, isSure: boolean): Shape => {
        if (!site.has('-unique') || (!isJsonSide && site.isCollecting)) return shape;
        return isSure
          ? { ...(shape as ArrayShape), isUnique: true }
          : provided(shape, site.condition('it also checks -unique', '-unique'));
      };
      return {
        takes: unique(
          sized(site, { kind: 'array', rest: takes }, { leavesOut }),
          site.isCollecting,
          site.isCollecting && !leavesOut,
        ),
        gives: unique(sized(site, { kind: 'array', rest: gives }), !site.isCollecting, true),
      };
    }),
  both(site) {
    const isUnique = site.option('-unique') ?? false;
    const { step, generate, read } = new ArrayMethod(site, site.member(site.args.element), isUnique);
    return { step, takesContent: true, ...(!isUnique && { generate, read: { opens: '[', emit: read } }) };
  },
});
