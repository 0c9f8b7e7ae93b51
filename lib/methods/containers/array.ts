import { type Code, concat, js, separated, Separator } from '../../runtime/code/code.js';
import type { Emitter, Exits, Frame } from '../../runtime/code/emitter.js';
import type { Reader } from '../../runtime/code/reader.js';
import { define } from '../../runtime/method.js';
import { Failure, Signal } from '../../runtime/outcome.js';
import type { Run } from '../../runtime/run.js';
import type { Site } from '../../runtime/site.js';
import { glanceAt } from '../../shape/describer.js';
import { Checks, COUNT_OPTIONS, counting } from '../shared/bounds.js';
import { emitEntry, emitIfValue, keepsText } from '../shared/entries.js';
import { arrayShapes } from './array-shape.js';
import { type Contains, CONTAINS_OPTIONS, containsOf } from './contains.js';
import { skipsAny } from './member-shapes.js';
import { firstRepeat, hasRepeatedScalar, Repeats } from './unique.js';

// From this length on the closure, too, runs its elements as generated code. That keeps explaining a refusal quick.
const LONG = 8;

const ARRAY_OPTIONS = { ...COUNT_OPTIONS, ...CONTAINS_OPTIONS, '-unique': 'flag', '-prefix': 'schemas' } as const;

class ArrayMethod {
  private readonly checks: Checks;
  private readonly prefix: readonly Site[];
  private readonly element: Site;
  private readonly contains: Contains | undefined;
  readonly isUnique: boolean;

  constructor(private readonly site: Site<{ element: 'schema' }, typeof ARRAY_OPTIONS>) {
    this.checks = new Checks(site, counting('element'));
    this.isUnique = site.option('-unique') ?? false;
    this.contains = containsOf(site);
    this.prefix = (site.option('-prefix') ?? []).map((node) => site.member(node));
    this.element = site.member(site.args.element);
  }

  readonly step = (input: unknown, run: Run): unknown => {
    const { site, prefix, element, contains } = this;
    if (!Array.isArray(input)) return site.otherType('an array', input);
    const result: unknown[] = [];
    const repeats = this.isUnique ? new Repeats(site, element, run) : undefined;
    const step = input.length < LONG ? element.step : element.code.hurried;
    let failure: Failure | undefined;
    let contained = 0;
    for (let index = 0; index < input.length; index++) {
      const given: unknown = input[index];
      let outcome =
        result.length < prefix.length ? prefix[result.length]!.entry(given, run) : element.entry(given, run, step);
      if (outcome === undefined) continue;
      if (repeats && !(outcome instanceof Failure))
        outcome = repeats.add(site.direction === 'collect' ? given : outcome, index) ?? outcome;
      if (contains && !(outcome instanceof Failure)) {
        const found = contains.site.step(given, run);
        if (found instanceof Failure && found.isFatal) outcome = found;
        else if (!(found instanceof Signal)) contained++;
      }
      result.push(outcome);
      if (!(outcome instanceof Failure)) continue;
      failure = outcome.at(index).after(failure);
      if (site.isEnough(failure)) return failure;
    }
    if (failure) return this.checks.addTo(failure, result.length, input, run);
    return contains?.check(contained, input) ?? this.checks.run(result.length, input, run) ?? result;
  };

  /** Generated code compares whole arrays afterwards, so that each element has to be in them, and no hook may care. */
  get hasCode(): boolean {
    const { site, isUnique, contains } = this;
    if (site.hasEffects) return !isUnique && !contains;
    const leavesOut = ({ node, scope, behaviour, isContainer }: Site): boolean =>
      !((behaviour.token || isContainer) && !site.source.skipsNulls) &&
      skipsAny(site.node, glanceAt(node, 0, scope.coerce));
    return !isUnique || site.direction === 'compose' || ![...this.prefix, this.element].some(leavesOut);
  }

  readonly generate = (emitter: Emitter, given: Frame): Code => {
    const { site, contains, isUnique } = this;
    const comparesResult = isUnique && site.direction === 'compose';
    if (comparesResult && given.output === 'text' && (!keepsText(this.element) || this.prefix.length > 0))
      return emitter.closure(site, given);
    const frame: Frame = comparesResult ? { ...given, output: 'value' } : given;
    const { input, output, exits } = frame;
    emitter.expect(js`Array.isArray(${input})`, frame);
    const result = emitter.local(output === 'value' ? js`new Array(${input}.length)` : js`''`);
    const [kept, contained, index] = [emitter.local(js`0`), contains && emitter.local(js`0`), emitter.name()];
    const separator = this.prefix.length === 0 ? new Separator(js`${kept} === 0`) : undefined;
    const leavesOut = emitter.block(js`for (var ${index} = 0; ${index} < ${input}.length; ${index}++)`, () => {
      const element = emitter.local(js`${input}[${index}]`);
      return this.byPlace(
        emitter,
        kept,
        (each) =>
          emitEntry(emitter, each, element, frame, (value) => {
            if (output === 'value') emitter.line(js`${result}[${kept}] = ${value};`);
            if (output === 'text')
              emitter.line(js`${result} += ${separator?.before(value) ?? separated(js`${kept} === 0`, value)};`);
            emitter.line(js`${kept}++;`);
          }),
        () => contains && emitIfValue(emitter, contains.site, element, js`${contained}++;`),
      );
    });
    if (output === 'value' && leavesOut) emitter.line(js`if (${kept} < ${index}) ${result}.length = ${kept};`);
    if (isUnique) this.emitUnique(emitter, comparesResult ? result : input, exits);
    if (contains)
      emitter.line(js`if (${contained} < ${contains.min} || ${contained} > ${contains.max}) ${exits.refuse}`);
    this.checks.emit(emitter, kept, exits);
    return output === 'text'
      ? concat('[', result, separator?.end ?? '', ']')
      : comparesResult
        ? emitter.present(result, given.output)
        : result;
  };

  /** Elements that are their own JSON can be compared once they are collected. */
  get canRead(): boolean {
    return this.prefix.length === 0 && !this.contains && (!this.isUnique || keepsText(this.element));
  }

  readonly read = (reader: Reader): Code => {
    const result = reader.local(js`[]`);
    const frame = { exits: reader.strictExits, output: 'value' } as const;
    reader.members(']', () => {
      emitEntry(reader, this.element, reader.value(this.element), frame, (value) => {
        reader.line(js`${result}.push(${value});`);
      });
    });
    if (this.isUnique) this.emitUnique(reader, result, frame.exits);
    this.checks.emit(reader, js`${result}.length`, frame.exits);
    return result;
  };

  /** Emits the schema for the place that is next, and `afterKept` for an element that is not left out. */
  private byPlace(
    emitter: Emitter,
    kept: Code,
    emitSite: (site: Site) => { leavesOut: boolean },
    afterKept: () => void,
  ): boolean {
    const { prefix, element, contains } = this;
    if (prefix.length === 0 && !contains) return emitSite(element).leavesOut;
    const place = emitter.local(kept);
    emitter.block(js`switch (${place})`, () =>
      [...prefix, element].forEach((site, index) => {
        emitter.line(index < prefix.length ? js`case ${index}:` : js`default:`);
        emitSite(site);
        emitter.line(js`break;`);
      }),
    );
    emitter.block(js`if (${kept} > ${place})`, afterKept);
    return true;
  }

  private emitUnique(emitter: Emitter, array: Code, exits: Exits): void {
    const { site, element } = this;
    const check = (values: readonly unknown[], run: Run): Signal | undefined => firstRepeat(site, element, values, run);
    if (keepsText(element) && this.prefix.length === 0)
      emitter.line(js`if (${emitter.ref(hasRepeatedScalar)}(${array})) ${exits.refuse}`);
    else emitter.unlessRefused(js`${emitter.ref(check)}(${array}, ${emitter.run})`, exits);
  }
}

export const array = define({
  summary: 'An array whose elements all follow one schema.',
  options: ARRAY_OPTIONS,
  args: { element: 'schema' },
  shape: arrayShapes,
  both(site) {
    const method = new ArrayMethod(site);
    const { step, generate, hasCode } = method;
    const read = hasCode && method.canRead ? { opens: '[', emit: method.read } : undefined;
    return { step, takesContent: true, generate: hasCode ? generate : undefined, read };
  },
});
