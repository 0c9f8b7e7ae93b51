import { define } from '../../runtime/method.js';
import { argumentOf } from '../../schema/tree.js';
import { aliasOf } from '../control/wrappers.js';

export const defineNames = define({
  summary: 'Gives schemas names, for nest to find within it.',
  args: { names: 'fields', inner: 'schema' },
  defines: true,
  leadsTo: (node) => argumentOf(node, 'inner'),
  shape: (site) => site.inner(site.args.inner),
  both(site) {
    for (const [, node] of site.args.names) site.source.checkLater(node);
    return aliasOf(site.inner(site.args.inner));
  },
});
