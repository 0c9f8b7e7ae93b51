/** What the fields of an `object` are called on each side. */
import { didYouMean } from '../../errors/suggest.js';
import { quote } from '../../errors/wording.js';
import type { Site } from '../../runtime/site.js';
import { argumentOf, hasOption, type KindValues, optionsOf, type SchemaNode } from '../../schema/tree.js';

export interface NamedField {
  /** The key in the input, and the key in the result. */
  readonly from: string;
  readonly to: string;
  /** Other keys that it may have in the input. */
  readonly aliases: readonly string[];
  readonly node: SchemaNode;
}

const pairsOf = (node: SchemaNode, option: string): KindValues['pairs'] =>
  hasOption(node, option) ? optionsOf<KindValues['pairs']>(node, option).flat() : [];

export const aliasesOf = (node: SchemaNode): string[] => pairsOf(node, '-alias').map(([alias]) => alias);

export function namedFields(node: SchemaNode): NamedField[] {
  const [names, aliases] = [new Map(pairsOf(node, '-rename')), new Map<string, string[]>()];
  for (const [alias, key] of pairsOf(node, '-alias')) if (!aliases.get(key)?.push(alias)) aliases.set(key, [alias]);
  return argumentOf<KindValues['fields']>(node, 'fields').map(([key, field]) =>
    node.source.direction === 'collect'
      ? { from: key, to: names.get(key) ?? key, aliases: aliases.get(key) ?? [], node: field }
      : { from: names.get(key) ?? key, to: key, aliases: [], node: field },
  );
}

export function checkNames(site: Site): void {
  const { node } = site;
  const [renames, aliases] = [pairsOf(node, '-rename'), pairsOf(node, '-alias')];
  if (renames.length + aliases.length === 0) return;
  const keys = new Set(argumentOf<KindValues['fields']>(node, 'fields').map(([key]) => key));
  const expectField = (key: string, option: string): void => {
    if (!keys.has(key)) site.reject(`${option} names no field ${quote(key)}${didYouMean(key, keys)}`, option);
  };

  const names = new Map<string, string>();
  for (const [key, name] of renames) {
    expectField(key, '-rename');
    if (names.has(key)) site.reject(`the field ${quote(key)} is renamed twice`, '-rename', 'AMBIGUOUS_FIELD');
    names.set(key, name);
  }
  if (names.size > 0 && hasOption(node, '-values')) site.reject('with -values there are no keys to rename', '-rename');
  if (new Set(Array.from(keys, (key) => names.get(key) ?? key)).size < keys.size) {
    site.reject('-rename gives two fields one name', '-rename', 'AMBIGUOUS_FIELD');
  }

  const taken = new Set(keys);
  for (const [alias, key] of aliases) {
    expectField(key, '-alias');
    if (taken.has(alias)) site.reject(`${quote(alias)} is the name of a field already`, '-alias', 'AMBIGUOUS_FIELD');
    taken.add(alias);
  }
}
