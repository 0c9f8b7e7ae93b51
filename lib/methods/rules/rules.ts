import { type Expression, metered } from '../../cel/expression.js';
import { Fault } from '../../cel/meter.js';
import { needOf } from '../../cel/needs.js';
import { fromPointer } from '../../json/pointer.js';
import { type Fields, getOwn } from '../../json/value.js';
import { js } from '../../runtime/code/code.js';
import { define } from '../../runtime/method.js';
import { type Failure, Signal } from '../../runtime/outcome.js';
import type { Run } from '../../runtime/run.js';
import type { Site } from '../../runtime/site.js';
import type { KindValues } from '../../schema/tree.js';
import { besideNull, provided } from '../../shape/sets.js';
import type { Shape } from '../../shape/shape.js';
import { haltFor, placeOfText, programSide, readExpression, selfMaker } from './formula.js';

interface Rule {
  readonly expression: Expression;
  readonly keys: readonly string[];
  readonly reason: string;
}

function readRules(site: Site, pairs: KindValues['pairs']): Rule[] {
  const self = programSide(site);
  let { place: from } = site.node.args[0]!;
  return pairs.map(([source, message]) => {
    if (/^([-+*/%<>=!&|?]+|in)$/.test(message))
      site.reject('put braces around an expression of several words', 'rules');
    const place = placeOfText(source, from);
    if (place !== from && place.source === from.source) from = { ...from, offset: place.offset! + source.length };
    const expression = readExpression(site, source, place, self);
    const [, pointer = '', reason = message] =
      /^\s*(\/.*?):\s(.*)/s.exec(message) ?? /^(\/[^:\s]*):(.*)/s.exec(message) ?? [];
    const keys = fromPointer(pointer) ?? site.reject('in a pointer, write ~ as ~0', 'rules');
    return { expression, keys, reason: reason.trim() };
  });
}

function refusal(site: Site, { keys, reason }: Rule, input: unknown): Failure {
  const data = keys.reduce((owner, key) => (owner instanceof Object ? getOwn(owner as Fields, key) : undefined), input);
  const failure = site.fail('TEST_FAILED', data, { reason, isWorded: true });
  return keys.reduceRight((inner, key) => inner.at(key), failure);
}

/** By the text alone, which can only name too many. Undefined if `self` is used in any other way. */
function fieldsRead(source: string): string[] | undefined {
  const names = Array.from(source.matchAll(/\bself\b(?:\.(\w+)\b(?!\s*(?:\(|\/\/)))?/g), ([, name]) => name);
  return names.every((name) => name !== undefined) ? names : undefined;
}

export const rules = define({
  summary: 'Each EXPR must be true of the program side, or its MESSAGE is the refusal.',
  args: { rules: 'pairs', inner: 'schema' },
  testsResult: true,
  shape(site) {
    const inner = site.inner(site.args.inner);
    const conditions = site.args.rules.map(([source]) => ({
      ...site.condition('it also checks rules', source, true),
      reads: fieldsRead(source),
    }));
    const tested = (shape: Shape): Shape => provided(shape, ...conditions);
    const fills = (): boolean => inner.onMissing().includes('value');
    return {
      // Null passes, unless something stands in for it.
      takes: () => (fills() ? tested(inner.takes()) : besideNull(inner.takes(), tested)),
      gives: () => besideNull(inner.gives(), tested),
      absent: inner.absent,
      onMissing: () => (fills() ? [...inner.onMissing(), 'refused'] : inner.onMissing()),
    };
  },
  both(site) {
    const inner = site.inner(site.args.inner);
    const list = readRules(site, site.args.rules);
    const isCollecting = site.direction === 'collect';
    const makeSelf = selfMaker(site, needOf(list.map(({ expression }) => expression.tree)), true);

    function judge(value: unknown, run: Run, input?: unknown): Failure | undefined {
      const self = makeSelf ? metered(run, makeSelf, value) : value;
      if (self === null || self === undefined) return undefined;
      let failure: Failure | undefined;
      for (const rule of list) {
        const verdict = self instanceof Fault ? self : metered(run, rule.expression.holdsOf, self);
        if (verdict === true) continue;
        if (verdict === false) failure = refusal(site, rule, input).after(failure);
        // A rule may count on those before it.
        else if (verdict.isLimit || !failure) return haltFor(site, run, rule.expression, verdict);
        if (site.isEnough(failure)) break;
      }
      return failure;
    }

    function allHold(value: unknown): boolean {
      const self = makeSelf ? makeSelf(value) : value;
      if (self === null || self === undefined) return true;
      for (const { expression } of list) if (!expression.holdsOf(self)) return false;
      return true;
    }

    return {
      ...(isCollecting && { passesTo: inner }),
      step(input, run) {
        const outcome = inner.step(input, run);
        return outcome instanceof Signal ? outcome : (judge(isCollecting ? outcome : input, run, input) ?? outcome);
      },
      generate(emitter, frame) {
        const result = isCollecting
          ? emitter.local(emitter.emit(inner, { ...frame, output: 'value' }))
          : emitter.emit(inner, frame);
        const value = isCollecting ? result : frame.input;
        // Without a Run, the code can take the place of the public method.
        if (emitter.handOver && list.every(({ expression }) => expression.isCheap)) {
          emitter.line(
            js`if (${emitter.ref(metered)}(undefined, ${emitter.ref(allHold)}, ${value}) !== true) ${emitter.handOver}`,
          );
        } else emitter.unlessRefused(js`${emitter.ref(judge)}(${value}, ${emitter.run})`, frame.exits);
        return result;
      },
    };
  },
});
