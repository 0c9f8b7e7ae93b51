import type { Engine } from '../../engine/engine.js';
import { DecodeError } from '../../errors/classes.js';
import type { Inspection, WarningCode } from '../../methods/advice/advice.js';

import { traitsOf } from '../../schema/links.js';
import type { Place, SchemaNode, Signature } from '../../schema/tree.js';
import { glanceAt, type Shapes, unknownShapes } from '../../shape/describer.js';
import type { Shape } from '../../shape/shape.js';
import { Parts } from '../parts.js';
import { Budget } from '../solver/budget.js';
import { Sets } from '../solver/sets.js';

export interface Remark {
  readonly code: WarningCode;
  readonly message: string;
  readonly place: Place;
}

const MOST_REMARKS = 100;
const STEPS_PER_PROOF = 20_000;
const MOST_GIVEN_UP = 20;
// Proofs and trials end then. How words are spelled is checked to the end, as that takes one pass.
const MILLISECONDS = 1500;
const UNKNOWN = unknownShapes({ reason: 'there was no time to look' });

/** Answers what the checks ask about one schema, within one allowance of work, and keeps their remarks. */
export class Inspector {
  private readonly byPlace = new Map<string, Remark>();
  private readonly faulted = new Set<SchemaNode>();
  private readonly names: ReadonlyMap<Signature, string>;
  private readonly parts: Parts;
  private readonly budget = new Budget();
  private readonly sets: Sets;
  private readonly deadline: number;
  private givenUp = 0;

  constructor(private readonly engine: Engine) {
    const { source } = engine;
    this.names = new Map(Array.from(source.language.builtIns, ([name, signature]) => [signature, name]));
    this.parts = new Parts(source);
    this.sets = new Sets(source.direction === 'collect' ? 'json' : 'program', this.budget);
    this.deadline = performance.now() + MILLISECONDS;
  }

  get remarks(): Remark[] {
    return [...this.byPlace.values()];
  }

  get isFull(): boolean {
    return this.byPlace.size >= MOST_REMARKS;
  }

  inspect(node: SchemaNode, around: readonly SchemaNode[]): Inspection {
    return {
      node,
      around,
      isCollecting: node.source.direction === 'collect',
      warn: (code, message, { place } = node) => {
        const key = JSON.stringify([place.keys, place.offset]);
        if (!this.isFull && !this.byPlace.has(key)) this.byPlace.set(key, { code, message, place });
        for (const each of [node, ...around]) this.faulted.add(each);
      },
      methodOf: (each) => each && this.names.get(each.signature),
      shapesOf: (each) => this.shapesOf(each),
      isEmpty: (shape) => this.isEmpty(shape),
      isFaulted: (each) => this.faulted.has(each),
      collect: (each, json) => this.collect(each, json),
    };
  }

  private get timeLeft(): number {
    return this.deadline - performance.now();
  }

  private shapesOf(node: SchemaNode): Shapes {
    if (this.timeLeft < 0) return UNKNOWN;
    return glanceAt(node, Infinity, this.parts.scopeOf(node).coerce);
  }

  private isEmpty(shape: Shape): boolean {
    const { sets, timeLeft } = this;
    if (shape.kind === 'never') return true;
    if (timeLeft < 0 || this.givenUp >= MOST_GIVEN_UP) return false;
    const result = this.budget.within(STEPS_PER_PROOF, timeLeft, () => sets.find(sets.of(shape)));
    if (result === undefined) this.givenUp++;
    return result === 'empty';
  }

  private collect(node: SchemaNode, json: string): ReturnType<Inspection['collect']> {
    if (node.source.direction !== 'collect' || this.timeLeft < 0 || traitsOf(node).hasEffects) return undefined;
    try {
      const { value, hasNumerals } = this.engine.decode(json);
      const trial = this.parts.run(node, value, hasNumerals);
      return 'isFatal' in trial && trial.isFatal ? undefined : trial;
    } catch (error) {
      if (error instanceof DecodeError) return undefined;
      throw error;
    }
  }
}
