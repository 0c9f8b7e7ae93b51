/** Names of schemas, and the expressions of `rules` and `convert`. */
import { didYouMean } from '../../errors/suggest.js';
import { quote } from '../../errors/wording.js';
import { fromPointer } from '../../json/pointer.js';
import { nameOf, namesAt, targetOf } from '../../schema/links.js';
import { argumentOf, descendants, type KindValues, type SchemaNode } from '../../schema/tree.js';
import { type Advice, given } from './advice.js';
import { missingOn } from './containers.js';
import { wordsIn } from './words.js';

const MOST_HOPS = 20;
const MOST_RULES = 100;
/** These hand the input as it is to their first schema. */
const HANDING_ON = [
  'anyof',
  'oneof',
  'allof',
  'optional',
  'nullable',
  'default',
  'message',
  'describe',
  'coerce',
  'secret',
  'rules',
  'not',
  'if',
];

/** These accept nothing without a value for each of their schemas. */
const DEMANDING = ['object', 'tuple', 'duple', 'message', 'describe', 'rules'];

export const nests: Advice = (it) => {
  const { node } = it;
  const word = nameOf(node)!;
  const name = word.value as string;
  let next = targetOf(node);
  if (!next && !node.source.names.includes(name)) {
    const fix =
      didYouMean(name, namesAt(node)) ||
      '; give it one with define, in a file beside this one, or in the nested option';
    return it.warn('UNKNOWN_NAME', `no schema has the name ${quote(name)}, so a call that gets here fails${fix}`, word);
  }
  const level = next ? it.around.indexOf(next) : -1;
  const demands = (outer: SchemaNode): boolean =>
    DEMANDING.includes(it.methodOf(outer) ?? '') && outer.options.every(({ kind }) => kind === 'flag');
  if (level >= 0 && it.around.slice(0, level + 1).every(demands)) {
    it.warn(
      'ACCEPTS_NOTHING',
      `${quote(name)} would have to hold itself without end, so it accepts nothing; put optional, nullable or array around this nest`,
      word,
    );
  }
  for (let hops = 0; next && next !== node && hops < MOST_HOPS; hops++) {
    next = HANDING_ON.includes(it.methodOf(next) ?? '') ? next.children[0] : targetOf(next);
  }
  if (next === node) {
    it.warn(
      'ACCEPTS_NOTHING',
      `${quote(name)} nests itself on the same data and never ends, so it accepts nothing; nest it within a field or an array`,
      word,
    );
  }
};

export const definitions: Advice = (it) => {
  const table = given(it.node, 'names')!;
  const entries = table.value as KindValues['fields'];
  const defined = new Set(entries.map(([, schema]) => schema));
  const reached = new Set([argumentOf<SchemaNode>(it.node, 'inner')]);
  for (const root of reached) {
    for (const node of descendants(root)) {
      const target = nameOf(node) && targetOf(node);
      if (target && defined.has(target)) reached.add(target);
    }
  }
  const words = wordsIn(table);
  for (const [index, [name, schema]] of entries.entries()) {
    if (reached.has(schema)) continue;
    it.warn(
      'UNREACHABLE',
      `the definition ${quote(name)} is never used; hand over to it with nest, or take it out`,
      words[2 * index] ?? schema,
    );
  }
};

export const rules: Advice = (it) => {
  const [table] = it.node.args;
  const pairs = table!.value as KindValues['pairs'];
  if (pairs.length === 0)
    return it.warn(
      'NO_EFFECT',
      'this list has no rule, so it does nothing; give an expression and then its message',
      table,
    );
  const shapes = it.shapesOf(it.node.children.at(-1)!);
  const words = wordsIn(table!);
  for (const [index, [expression, message]] of pairs.slice(0, MOST_RULES).entries()) {
    if (!/\b(?:self|now)\b/.test(expression)) {
      it.warn(
        'NO_EFFECT',
        'this rule does not look at the data, so it is always true or always false; the value is self, as in {self.end > self.start}',
        words[2 * index] ?? table,
      );
    }
    const path = fromPointer(/^(\/[^:\s]*):/.exec(message)?.[1] ?? '') ?? [];
    const fault = missingOn(shapes.takes(), path) && missingOn(shapes.gives(), path);
    if (fault) it.warn('UNKNOWN_NAME', `this message points at a place where ${fault}`, words[2 * index + 1] ?? table);
  }
};

export const conversions: Advice = (it) => {
  if (given(it.node, '-collect') || given(it.node, '-compose')) return;
  it.warn(
    'NO_EFFECT',
    'this convert does nothing, as it has no expression; give it -collect EXPR, -compose EXPR or both',
  );
};
