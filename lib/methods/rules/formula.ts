/** What `rules` and `convert` share: expressions as parts of a schema, and of a call. */
import { Expression } from '../../cel/expression.js';
import { current, Fault } from '../../cel/meter.js';
import type { Need } from '../../cel/needs.js';
import { tame } from '../../errors/wording.js';
import type { Failure } from '../../runtime/outcome.js';
import type { Run } from '../../runtime/run.js';
import type { Site } from '../../runtime/site.js';
import { traitsOf } from '../../schema/links.js';
import type { Place } from '../../schema/tree.js';
import { Describer, WHOLE } from '../../shape/describer.js';
import { ANY } from '../../shape/sets.js';
import type { Shape } from '../../shape/shape.js';
import { generateView } from './outlook-code.js';
import { mayHoldDecimal, Outlook } from './outlook.js';

// What an element that the budget has not seen counts as, in characters.
const HIDDEN_WEIGHT = 128;

const nameOf = (source: string): string => `the expression ${tame(source.trim().replace(/\s+/g, ' '), 100)}`;

/** Where the next copy of `text` stands. It is not found where it was typed with escapes. */
export function placeOfText(text: string, from: Place): Place {
  const offset = from.source?.indexOf(text, from.offset) ?? -1;
  if (offset >= 0) return { ...from, offset };
  return from.source === undefined ? { keys: from.keys, source: text, offset: 0 } : from;
}

/** `place` is where the expression starts. */
export function readExpression(site: Site, source: string, place: Place, self: Shape): Expression {
  try {
    return new Expression(source, self, site.source.patterns);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    const code = error.isLimit ? 'LIMIT_EXCEEDED' : 'BAD_ARGUMENT';
    const { reason, offset } = error;
    if (place.source?.startsWith(source, place.offset)) {
      throw site.source.error(code, reason, { ...place, offset: place.offset! + offset });
    }
    throw site.source.error(code, `${nameOf(source)} is wrong at character ${offset + 1}: ${reason}`, place);
  }
}

/** The program side of the schema within a method. Without `describer`, a name in `nested` counts as anything. */
export function programSide({ node, scope: { coerce, bytes }, direction }: Site, describer?: Describer): Shape {
  const setting = { ...WHOLE, coerce, bytes, looksUp: describer !== undefined };
  const shapes = (describer ?? new Describer()).shapesOf(node.children.at(-1)!, setting);
  return direction === 'collect' ? shapes.gives() : shapes.takes();
}

/**
 * Gives a function that makes `self` of a value, under a meter. Unless `hasShape`, the value may be anything.
 * There is none where each value will do as it is.
 */
export function selfMaker(site: Site, need: Need, hasShape: boolean): ((value: unknown) => unknown) | undefined {
  const isCollecting = site.direction === 'collect';
  if (isCollecting && !traitsOf(site.node).isOpen && !mayHoldDecimal(programSide(site))) return undefined;
  const { made, metered } = site.scope;
  const outlook = new Outlook(!isCollecting, (length) => {
    if (!made && !metered) (current.meter as Run | undefined)?.noteRead(length * HIDDEN_WEIGHT);
  });
  let describer: Describer | undefined;
  let view = (value: unknown): unknown => outlook.of(value, ANY, need);
  return (value) => {
    if (hasShape && !describer?.isCurrent) {
      const shape = programSide(site, (describer = new Describer()));
      const isWorthCode = site.code.isReal && !outlook.factsOf(shape).keepsAll;
      view = isWorthCode ? generateView(outlook, shape, need) : (given) => outlook.of(given, shape, need);
    }
    return view(value);
  };
}

export function haltFor(site: Site, run: Run, { source }: Expression, { reason, offset, isLimit }: Fault): Failure {
  const where = nameOf(source);
  if (isLimit) return site.halt(run, { reason: `${where} is stopped: ${reason}` });
  return site.halt(run, { reason: `${where} fails at character ${offset + 1}: ${reason}` }, 'HOOK_FAILED');
}
