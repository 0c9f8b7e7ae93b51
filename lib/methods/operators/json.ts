import { COMPACT } from '../../json/encode.js';
import { viaToJson } from '../../json/walk.js';
import { grow } from '../../runtime/text-allowance.js';
import { define } from '../../runtime/method.js';
import { shapesOf } from '../../schema/tree.js';
import { decodeInner, walkJson } from '../scalars/verbatim.js';
import { collecting, composing, onText } from './operator.js';

export const json = define({
  summary: 'JSON text inside a string on the JSON side, its value on the program side.',
  args: { inner: 'schema' },
  gives: (node, direction) => (direction === 'compose' ? shapesOf(node.children[0], direction) : ['array', 'object']),
  collect: (site) =>
    collecting(
      site.inner(site.args.inner),
      onText(site, (text, run) => decodeInner(site, text, run, 'JSON_VALUE')),
    ),
  compose: (site) =>
    composing(site, site.inner(site.args.inner, { made: true }), (value, run) => {
      const text = walkJson(site, value, run, COMPACT, { code: 'JSON_VALUE', convert: viaToJson });
      return typeof value === 'string' ? grow(site, run, value.length, () => text) : text;
    }),
});
