import { IDENTITY } from '../../json/canonical.js';
import { copyData } from '../../json/data.js';
import { tryWalk, Unfit } from '../../json/walk.js';
import { tame } from '../../errors/wording.js';
import { define } from '../../runtime/method.js';
import { collects } from '../shared/gives.js';
import { collecting, composing } from './operator.js';

export const mark = define({
  summary: 'The pair [WORD, value] on the program side.',
  args: { word: 'value', inner: 'schema' },
  gives: collects('array'),
  collect: (site) =>
    collecting(site.inner(site.args.inner), (value) => [copyData(site.args.word), value], { seesNull: true }),
  compose(site) {
    const identity = tryWalk(site.args.word, IDENTITY, {});
    if (identity instanceof Unfit) return site.reject(identity.message, 'word');
    const unwrap = (pair: unknown): unknown => {
      const isMarked = Array.isArray(pair) && pair.length === 2 && tryWalk(pair[0], IDENTITY, {}) === identity;
      return isMarked ? pair[1] : site.mismatch(`a pair that starts with ${tame(identity, 60)}`, pair, 'MARK_MISMATCH');
    };
    return composing(site, site.inner(site.args.inner), unwrap, (failure) => failure.at(1));
  },
});
