import { isBytes } from '../../json/bytes.js';
import { Numeral } from '../../json/numeral.js';
import { isNumeric } from '../../json/value.js';
import { pay, readingCost } from '../../runtime/charges.js';
import { concat, js } from '../../runtime/code/code.js';
import { define } from '../../runtime/method.js';
import type { Signal } from '../../runtime/outcome.js';
import type { Run } from '../../runtime/run.js';
import { escaped } from '../../runtime/write.js';
import { BYTES, NUMBER, provided, union } from '../../shape/sets.js';
import { LATIN_1 } from '../../text/charsets.js';
import { textOf } from '../../text/text-of.js';
import { scalarShapes } from '../shared/bound-shapes.js';
import { StageBuilder, STRING_OPTIONS } from './string-checks.js';
import { stringShape } from './string-shape.js';

export const string = define({
  summary: 'A string. Its options check a test copy, in order.',
  options: STRING_OPTIONS,
  shape(site) {
    const shape = stringShape(site);
    const shapes = scalarShapes(site, shape, [NUMBER]);
    const bytes = provided(BYTES, site.condition('bytes are checked as text'));
    return site.setting.bytes ? { ...shapes, takes: () => union(shapes.takes(), bytes) } : shapes;
  },
  both(site) {
    const builder = new StageBuilder(site);
    const stages = site.options.flatMap((option) => site.reading(option, () => builder.stage(option)) ?? []);
    const { coerce, bytes } = site.scope;
    site.passes += stages.length;

    const convert = (input: unknown): unknown => {
      if (coerce && (isNumeric(input) || input instanceof Numeral)) return textOf(input);
      return bytes && isBytes(input) ? LATIN_1.decode(input) : input;
    };
    const check = (text: string, run: Run): Signal | undefined => {
      const copy = { original: text, text, position: -1 };
      for (let index = 0; index < stages.length; index++) {
        const before = copy.text.length;
        const refusal =
          stages[index]!.run(copy, run) ?? pay(site, run, readingCost(copy.text.length - before, site.passes));
        if (refusal) return refusal;
      }
      return undefined;
    };

    return {
      token: 'string',
      takesContent: true,
      step(input, run) {
        const text = typeof input === 'string' ? input : convert(input);
        if (typeof text !== 'string') return site.otherType('a string', input);
        return stages.length === 0 ? text : (check(text, run) ?? text);
      },
      generate(emitter, frame) {
        const { input, exits, output } = frame;
        const text = coerce || bytes ? emitter.local(js`${emitter.ref(convert)}(${input})`) : input;
        emitter.expect(js`typeof ${text} === 'string'`, frame);
        if (stages.every((stage) => stage.code)) {
          for (const stage of stages) emitter.line(js`if (!(${stage.code!(text, emitter)})) ${exits.refuse}`);
        } else emitter.unlessRefused(js`${emitter.ref(check)}(${text}, ${emitter.run})`, exits);
        return output === 'text' ? concat('"', js`${emitter.ref(escaped)}(${text})`, '"') : text;
      },
    };
  },
});
