import { quote } from '../../errors/wording.js';
import { isFragment } from '../../json/fragment.js';
import { Numeral } from '../../json/numeral.js';
import { isNumeric, isScalar } from '../../json/value.js';
import { pay } from '../../runtime/charges.js';
import { define, type Step } from '../../runtime/method.js';
import { Failure } from '../../runtime/outcome.js';
import type { Run } from '../../runtime/run.js';
import type { Site } from '../../runtime/site.js';
import { writeResult } from '../../runtime/write.js';
import { hasOption } from '../../schema/tree.js';
import { takenAt } from '../../shape/describer.js';
import { alternativesOf } from '../../shape/members.js';
import { arrayOf, noted, NUMBER, provided, STRING } from '../../shape/sets.js';
import type { Shape } from '../../shape/shape.js';
import { textOf } from '../../text/text-of.js';
import { skippedBy } from '../containers/member-shapes.js';
import { scalarShapes } from '../shared/bound-shapes.js';

function collector(site: Site, separator: string, inner: Site): Step {
  const trims = hasOption(site.node, '-trim');
  return (input, run) => {
    const given = site.scope.coerce && (isNumeric(input) || input instanceof Numeral) ? textOf(input) : input;
    if (typeof given !== 'string') return site.otherType('a string', input);
    const result: unknown[] = [];
    let failure: Failure | undefined;
    for (const part of (trims ? given.trim() : given) === '' ? [] : given.split(separator)) {
      // A part has no path of its own in the input.
      const outcome = inner.entry(trims ? part.trim() : part, run);
      if (!(outcome instanceof Failure)) {
        if (outcome !== undefined) result.push(outcome);
      } else if (site.isEnough((failure = outcome.after(failure)))) break;
    }
    return failure ?? result;
  };
}

function composer(site: Site, separator: string, inner: Site): Step {
  const partOf = (element: unknown, run: Run): string | Failure | undefined => {
    const value = inner.entry(element, run);
    if (value === undefined || value instanceof Failure) return value;
    if (value === null || (!isScalar(value) && !isFragment(value)))
      return site.mismatch('a part that can be written as text', element);
    const text = typeof value === 'string' ? value : writeResult(value);
    // With a separator of several characters, the end of a part could also start one.
    const holdsSeparator = (text + separator).indexOf(separator) < text.length;
    return holdsSeparator ? site.mismatch(`a part without ${quote(separator)}`, element, 'NO_MATCH') : text;
  };
  return (input, run) => {
    if (!Array.isArray(input)) return site.otherType('an array', input);
    const parts: string[] = [];
    let failure: Failure | undefined;
    for (let index = 0; index < input.length; index++) {
      const part = partOf(input[index], run);
      if (typeof part === 'string') parts.push(part);
      else if (part && site.isEnough((failure = part.at(index).after(failure)))) break;
    }
    if (failure) return failure;
    if (parts.length === 1 && parts[0] === '')
      return site.refuse('NO_MATCH', input, 'one empty part would be read back as none');
    return pay(site, run, parts.length * separator.length) ?? parts.join(separator);
  };
}

export const split = define({
  summary: 'One string on the JSON side, its parts on the program side.',
  spellsTwice: () => true,
  options: { '-trim': 'flag' },
  args: { separator: 'text', inner: 'schema' },
  shape(site) {
    const { isCollecting, args } = site;
    const parts = site.member(args.inner, { coerce: isCollecting || site.setting.coerce });
    const outline = site.inner(args.inner, { reach: 0 });
    const takesAll = (): boolean =>
      alternativesOf(outline.takes()).some((each) => each.kind === 'string' && Object.keys(each).length === 2);
    const checked = (shape: Shape): Shape => provided(shape, site.condition('each part is checked too'));
    if (!isCollecting) {
      return { takes: () => checked(arrayOf(takenAt(parts, skippedBy(site.node)))), gives: () => checked(STRING) };
    }
    const join = (values: unknown[]): string => values.map(textOf).join(args.separator);
    return {
      takes() {
        const condition = {
          ...site.condition('each part is checked too', [args.separator, site.has('-trim')]),
          parts: { shape: takenAt(parts, skippedBy(site.node)), join },
        };
        const text = takesAll() ? noted(STRING, { specimens: [join(['red', 'green'])] }) : provided(STRING, condition);
        return scalarShapes(site, text, [NUMBER]).takes();
      },
      gives: () => arrayOf(parts.gives()),
    };
  },
  both(site) {
    const { separator, inner } = site.args;
    if (separator === '') site.reject('the separator cannot be empty', 'separator');
    if (site.direction === 'collect') return collector(site, separator, site.inner(inner, { coerce: true }));
    return { step: composer(site, separator, site.inner(inner, { writes: true })), takesContent: true };
  },
});
