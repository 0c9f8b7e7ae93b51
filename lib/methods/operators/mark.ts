import { tame } from '../../errors/wording.js';
import { IDENTITY } from '../../json/canonical.js';
import { tryWalk, Unfit } from '../../json/walk.js';
import { define } from '../../runtime/method.js';
import { Signal } from '../../runtime/outcome.js';
import { literal, tupleOf } from '../../shape/sets.js';
import { constant } from '../shared/constant.js';
import { operatorShapes } from './operator-shape.js';
import { collecting, composing, type Transform } from './operator.js';

export const mark = define({
  summary: 'The pair [WORD, value] on the program side.',
  args: { word: 'value', inner: 'schema' },
  shape: (site) =>
    operatorShapes(site, {
      collected: (inner) => tupleOf([literal([site.args.word]), inner]),
      accepts: 'all',
      seesNull: true,
    }),
  collect(site) {
    const word = constant(site, site.args.word);
    const pair: Transform = (value, run) => {
      const given = word.give(run);
      return given instanceof Signal ? given : [given, value];
    };
    return collecting(site.inner(site.args.inner), pair, { seesNull: true });
  },
  compose(site) {
    const identity = tryWalk(site.args.word, IDENTITY, {});
    if (identity instanceof Unfit) return site.reject(identity.message, 'word');
    const unwrap = (pair: unknown): unknown => {
      const isMarked = Array.isArray(pair) && pair.length === 2 && tryWalk(pair[0], IDENTITY, {}) === identity;
      return isMarked ? pair[1] : site.mismatch(`a pair that starts with ${tame(identity, 60)}`, pair, 'MARK_MISMATCH');
    };
    return composing(site, site.inner(site.args.inner), unwrap, { relocate: (failure) => failure.at(1) });
  },
});
