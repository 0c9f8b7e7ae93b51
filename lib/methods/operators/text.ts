import { contentOf } from '../../json/value.js';
import { grow } from '../../runtime/charges.js';
import { define } from '../../runtime/method.js';
import type { Run } from '../../runtime/run.js';
import { ANY, arrayOf, noted, union } from '../../shape/sets.js';
import { unitIndex } from '../../text/characters.js';
import { readIndex } from '../../text/edits.js';
import { readTemplate, replace } from '../../text/patterns/replace.js';
import { compileAmounts, compileFormat } from '../../text/printf.js';
import { CASE_OPTIONS, EDIT_OPTIONS, type Editor, editor } from '../shared/edits.js';
import { TEXT_GIVEN, textShapes } from './operator-shape.js';
import { makingText, onText, type Transform } from './operator.js';

export const format = define({
  summary: "Formats the value, or the elements of an array, as C's printf does.",
  args: { format: 'text', inner: 'schema' },
  shape(site) {
    const takesSeveral = (site.args.format.replaceAll('%%', '').match(/[%*]/g)?.length ?? 0) > 1;
    const array = noted(arrayOf(ANY), { isTolerated: !takesSeveral });
    return textShapes(site, { composed: union({ kind: 'number', isBig: true }, TEXT_GIVEN, array) });
  },
  both(site) {
    const formatter = site.reading('format', () => compileFormat(site.args.format));
    const amountText = compileAmounts(site.args.format);
    const anyText: Transform = (value, run) =>
      grow(site, run, value, (room) => {
        const text = formatter(Array.isArray(value) ? value.map(contentOf) : [value], room);
        if (typeof text === 'string') return text;
        return text.code === 'LIMIT_EXCEEDED'
          ? undefined
          : site.mismatch(`${text.expected} to format`, text.value, text.code);
      });
    // An amount has at most 14 characters, which is no growth to speak of.
    return makingText(
      site,
      site.args.inner,
      amountText ? (value, run) => amountText(value) ?? anyText(value, run) : anyText,
    );
  },
});

export const regsub = define({
  summary: 'Replaces what a regular expression matches.',
  options: { '-all': 'flag', '-nocase': 'flag', '-start': 'text' },
  args: { regexp: 'text', replacement: 'text', inner: 'schema' },
  shape: (site) => textShapes(site, { accepts: 'text' }),
  both(site) {
    const { trusted } = site.node;
    const startWord = site.option('-start');
    const start = startWord ? site.reading('-start', () => readIndex(startWord)) : undefined;
    const pattern = site.reading('regexp', () =>
      site.source.patterns.get(site.args.regexp, site.option('-nocase') ?? false, trusted),
    );
    const how = { pattern, trusted, template: readTemplate(site.args.replacement), all: site.option('-all') ?? false };
    const substitute = (text: string, run: Run, room: number): unknown => {
      const result = replace(text, start ? unitIndex(text, start(text)) : 0, how, room);
      if (typeof result === 'string') return result;
      if (result.limit === 'length') return undefined;
      return site.halt(run, { reason: 'a pattern of the schema takes too long on this text' });
    };
    const transform = onText(site, (text, run) =>
      grow(site, run, text, (room) => substitute(text, run, room), pattern.passes),
    );
    return makingText(site, site.args.inner, transform);
  },
});

export const stringop = define({
  summary: 'Edits text: trims, cuts, maps and changes case, in the order given.',
  options: { ...CASE_OPTIONS, ...EDIT_OPTIONS },
  args: { inner: 'schema' },
  shape: (site) => textShapes(site, { accepts: 'text' }),
  both(site) {
    const edits: Editor[] = [];
    let ignoreCase = false;
    for (const option of site.options) {
      if (option.name === '-nocase' || option.name === '-case') ignoreCase = option.name === '-nocase';
      else edits.push(editor(site, option, ignoreCase));
    }
    const transform = onText(site, (text, run) =>
      edits.reduce<ReturnType<Editor>>(
        (edited, edit) => (typeof edited === 'string' ? edit(edited, run) : edited),
        text,
      ),
    );
    return makingText(site, site.args.inner, transform);
  },
});
