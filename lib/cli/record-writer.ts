/** Writes what a collector gives as one line of JSON, by the quickest way that is right for its schema. */
import { Composer } from '../engine/composer.js';
import type { Engine } from '../engine/engine.js';
import { COMPACT } from '../json/encode.js';
import { showData } from '../json/show.js';
import { argumentOf, descendants, hasOption, type KindValues, type SchemaNode } from '../schema/tree.js';

const BEYOND_JSON = ['base64', 'base32', 'uu', 'hex', 'expr', 'apply', 'lmap'];

/** Whether no result can hold bytes or a Map, which JSON.stringify would get wrong. */
function givesPlainData(root: Engine): boolean {
  const engines = new Set([root]);
  for (const engine of engines) {
    for (const node of descendants(engine.tree)) {
      if (BEYOND_JSON.includes(node.name) || (/^(map|dictby)/.test(node.name) && hasOption(node, '-map'))) return false;
      if (node.name === 'nest') engines.add(engine.engineFor(argumentOf(node, 'name'))!);
    }
  }
  return true;
}

const isOutlined = (node: SchemaNode): boolean =>
  ['string', 'integer', 'number', 'boolean', 'array', 'optional', 'nullable'].includes(node.name) ||
  (node.name === 'object' && !hasOption(node, '-values') && !hasOption(node, '-rename'));

/** The types of a schema without its checks. */
function outlineOf(node: SchemaNode): unknown {
  if (node.name !== 'object') return [node.name, ...node.children.map(outlineOf)];
  return [
    'object',
    argumentOf<KindValues['fields']>(node, 'fields').flatMap(([key, field]) => [key, outlineOf(field)]),
  ];
}

export function recordWriter(engine: Engine): (data: unknown) => string {
  if ([...descendants(engine.tree)].every(isOutlined)) {
    const composer = new Composer(outlineOf(engine.tree));
    return (data) => composer.stringify(data) ?? 'null';
  }
  if (!givesPlainData(engine)) return (data) => showData(data, COMPACT);
  return (data) => {
    try {
      return JSON.stringify(data ?? null);
    } catch {
      // It holds a bigint.
      return showData(data, COMPACT);
    }
  };
}
