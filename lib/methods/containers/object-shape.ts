/** The shapes of `object`. */
import { type KindValues, optionsOf } from '../../schema/tree.js';
import { type Describe, mayBe, type Outcome, type ShapeSite, takenAt } from '../../shape/describer.js';
import { ANY, arrayOf, NEVER, noted, provided, tupleOf, unionOf } from '../../shape/sets.js';
import type { FieldShape, Shape } from '../../shape/shape.js';
import { alsoChecks, checksOf } from '../shared/bound-shapes.js';
import { containerShapes } from './member-shapes.js';

const passes = (outcome: Outcome): boolean => outcome === 'value' || outcome === 'optional';

export function objectShapes(site: ShapeSite<{ fields: KindValues['fields'] }>): ReturnType<Describe> {
  return containerShapes(() => {
    const { isCollecting } = site;
    const names = new Map(optionsOf<KindValues['pairs']>(site.node, '-rename').flat());
    const isFilled = !isCollecting && site.has('-missing');
    const members = site.args.fields.map(([key, node]) => {
      const shapes = site.member(node);
      const onMissing: readonly Outcome[] = isFilled ? ['value', 'refused'] : shapes.onMissing();
      const [from, to] = isCollecting ? [key, names.get(key) ?? key] : [names.get(key) ?? key, key];
      return {
        taken: { key: from, shape: takenAt(shapes, ['optional']), isRequired: !onMissing.some(passes) },
        given: { key: to, shape: shapes.gives(), isRequired: !mayBe(shapes, 'optional') },
        isUnsure: onMissing.some(passes) && !onMissing.every(passes),
      };
    });
    const [taken, given] = [members.map((each) => each.taken), members.map((each) => each.given)];
    const rest = site.has('-discard') ? noted(ANY, { isTolerated: true }) : undefined;
    const tests = checksOf(site.node).map((option) => alsoChecks(site, option));
    const unsure = members.some((each) => each.isUnsure) ? [site.condition('more fields may be required')] : [];
    const [takesValues, givesValues] = [!isCollecting, isCollecting].map((is) => is && site.has('-values'));
    return {
      takes: provided(
        takesValues ? valuesTaken(taken, rest) : { kind: 'object', fields: taken, ...(rest && { rest }) },
        ...tests,
        ...unsure,
      ),
      gives: provided(givesValues ? valuesGiven(given) : { kind: 'object', fields: given }, ...tests),
    };
  });
}

function valuesTaken(fields: readonly FieldShape[], rest = NEVER): Shape {
  const min = fields.findLastIndex(({ isRequired }) => isRequired) + 1;
  return { kind: 'array', prefix: fields.map(({ shape }) => shape), rest, min };
}

/** A field that is left out moves those behind it. */
function valuesGiven(fields: readonly FieldShape[]): Shape {
  const shapes = fields.map(({ shape }) => shape);
  return fields.every(({ isRequired }) => isRequired) ? tupleOf(shapes) : arrayOf(unionOf(shapes));
}
