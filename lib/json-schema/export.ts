import { checkOptions, oneOf } from '../errors/options.js';
import { acceptedAt } from './accepted.js';
import type { Keywords } from './algebra.js';
import { type Described, Document, type Target } from './context.js';
import { produced } from './produced.js';

export function exportJsonSchema(owner: Described, target: string = 'draft-2020-12'): Keywords {
  checkOptions({ target }, { target: oneOf('draft-2020-12', 'draft-07') });
  const document = new Document(target as Target);
  const context = { owner, document, coerce: false };
  const isCollector = owner.direction === 'collect';
  return document.finish(
    isCollector ? acceptedAt(owner.tree, context, ['value', 'optional']) : produced(owner.tree, context),
  );
}
