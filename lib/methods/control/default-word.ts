/**
 * The WORD of a composer's `default`. It is JSON, except over a method that spells one value in two ways. There a
 * schema that serves both directions has to give the program's, and the composer writes that as if it had been passed.
 */
import { copyData, weigh } from '../../json/data.js';
import { pay } from '../../runtime/charges.js';
import { js } from '../../runtime/code/code.js';
import { Signal } from '../../runtime/outcome.js';
import type { Run } from '../../runtime/run.js';
import type { Site } from '../../runtime/site.js';
import { wordAs } from '../../schema/constants.js';
import { targetOf } from '../../schema/links.js';
import { argumentOf, type SchemaNode } from '../../schema/tree.js';
import { glanceAt } from '../../shape/describer.js';
import { holds } from '../../shape/holds.js';
import { typesOf } from '../../shape/members.js';
import { type Constant, constant } from '../shared/constant.js';

// Many defaults may lead to one large schema.
const MOST_SEARCHED = 200;

function isTwoSided(root: SchemaNode): boolean {
  const nodes = new Set([root]);
  for (const node of nodes) {
    if (node.signature.spellsTwice?.(node)) return true;
    const target = targetOf(node);
    for (const part of target ? [target] : node.children.slice(0, MOST_SEARCHED - nodes.size)) {
      if (nodes.size < MOST_SEARCHED) nodes.add(part);
    }
  }
  return false;
}

/** The word of a `default` as program data, or undefined where it stands as it is. */
export function programWord(node: SchemaNode): unknown {
  const [word, inner] = [argumentOf(node, 'word'), node.children[0]!];
  if (node.source.direction === 'collect' || word === null || !isTwoSided(inner)) return undefined;
  const takes = glanceAt(inner).takes();
  const isTaken = (value: unknown): boolean => holds(takes, value, 'glance') !== false;
  // Text has been read as a type of the JSON side.
  return [word, typeof word === 'string' ? wordAs(word, false, typesOf(takes)) : word].find(isTaken);
}

export function defaultWord(site: Site, inner: Site): Constant {
  const [word, given] = [programWord(site.node), argumentOf(site.node, 'word')];
  if (word === undefined) return constant(site, given);
  const [plain, weight] = [constant(site, given), weigh(word)];
  const give = (run: Run): unknown => {
    const outcome = pay(site, run, weight / 2) ?? inner.step(copyData(word), run);
    return outcome instanceof Signal ? (run.halted ?? plain.give(run)) : outcome;
  };
  return {
    give,
    emit: (emitter, exits, output) =>
      emitter.present(emitter.unlessRefused(js`${emitter.ref(give)}(${emitter.run})`, exits), output),
  };
}
