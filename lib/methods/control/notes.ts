/** Methods that say something about their schema, and change nothing that it takes or gives. */
import { define } from '../../runtime/method.js';
import { optionsOf } from '../../schema/tree.js';
import type { Shapes } from '../../shape/describer.js';
import { noted } from '../../shape/sets.js';
import type { Notes } from '../../shape/shape.js';
import { aliasOf } from './wrappers.js';

function annotated(inner: Shapes, takes: Notes, gives = takes): Shapes {
  return { ...inner, takes: () => noted(inner.takes(), takes), gives: () => noted(inner.gives(), gives) };
}

export const describeMethod = define({
  summary: 'Says what its schema is for, in JSON Schema, OpenAPI and written types.',
  options: { '-title': 'text', '-deprecated': 'flag', '-example': 'json', '-counterexample': 'json' },
  args: { text: 'text', inner: 'schema' },
  keepsValue: true,
  shape(site) {
    const [description, title, examples] = [site.args.text, site.option('-title'), optionsOf(site.node, '-example')];
    const program = {
      ...(description && { description }),
      ...(title && { title }),
      ...(site.has('-deprecated') && { isDeprecated: true }),
    };
    const json = examples.length > 0 ? { ...program, examples } : program;
    return annotated(
      site.inner(site.args.inner),
      site.isCollecting ? json : program,
      site.isCollecting ? program : json,
    );
  },
  both(site) {
    site.option('-title');
    return aliasOf(site.inner(site.args.inner));
  },
});

export const secret = define({
  summary: 'No error shows a value within it.',
  args: { inner: 'schema' },
  isSecret: true,
  keepsValue: true,
  shape: (site) => annotated(site.inner(site.args.inner), { isSecret: true }),
  both: (site) => aliasOf(site.inner(site.args.inner, { redact: true })),
});
