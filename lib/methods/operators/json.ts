import { COMPACT } from '../../json/encode.js';
import type { Digits } from '../../json/numeral.js';
import { viaToJson } from '../../json/walk.js';
import { grow } from '../../runtime/charges.js';
import { type Behaviour, define } from '../../runtime/method.js';
import type { Site } from '../../runtime/site.js';
import { ANY, arrayOf, provided, STRING, union } from '../../shape/sets.js';
import { dictionaryOf } from '../containers/member-shapes.js';
import { decodeInner, walkJson } from '../scalars/verbatim.js';
import { operatorShapes } from './operator-shape.js';
import { collecting, composing, onText } from './operator.js';

export function decoding(site: Site, inner: Site, digits?: Digits): Behaviour {
  return collecting(
    inner,
    onText(site, (text, run) => decodeInner(site, text, run, 'JSON_VALUE', digits)),
  );
}

export const json = define({
  summary: 'JSON text inside a string on the JSON side, its value on the program side.',
  args: { inner: 'schema' },
  shape: (site) =>
    operatorShapes(site, {
      // The first two let `default` read its word as JSON.
      collected: union(arrayOf(ANY), dictionaryOf(STRING, ANY), provided(ANY, site.condition('it is made by json'))),
      composed: ANY,
      notes: () => ({ format: 'json', specimens: ['{}', '[1,2]', '{"a":true}'] }),
    }),
  collect: (site) => decoding(site, site.inner(site.args.inner)),
  compose: (site) =>
    composing(site, site.inner(site.args.inner, { made: true }), (value, run) => {
      const text = walkJson(site, value, run, COMPACT, { code: 'JSON_VALUE', convert: viaToJson });
      return typeof value === 'string' ? grow(site, run, value, () => text) : text;
    }),
});
