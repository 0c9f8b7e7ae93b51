import type { Engine } from '../../engine/engine.js';
import { DecodeError } from '../../errors/classes.js';
import type { Inspection, WarningCode } from '../../methods/advice/advice.js';
import { traitsOf } from '../../schema/links.js';
import type { Place, SchemaNode, Signature } from '../../schema/tree.js';
import { glanceAt, type Shapes, unknownShapes } from '../../shape/describer.js';
import type { Shape } from '../../shape/shape.js';
import { Parts } from '../parts.js';
import { alarmAfter, Budget } from '../solver/budget.js';
import { Sets } from '../solver/sets.js';
import { Inhabited } from './inhabited.js';

export interface Remark {
  readonly code: WarningCode;
  readonly message: string;
  readonly place: Place;
}

const MOST_REMARKS = 100;
const STEPS_PER_PROOF = 20_000;
const MOST_GIVEN_UP = 20;
// Proofs and trials end then. How words are spelled is checked to the end, as that takes one pass.
const STEPS = 2_000_000;
const STEPS_PER_TRIAL = 100;
const WORK_PER_STEP = 5;
// What one trial may cost grows with its input.
const LONGEST_TRIAL = 50_000;
// Only steps that are far slower than usual come to this.
const MILLISECONDS = 3000;
const UNKNOWN = unknownShapes({ reason: 'there was too much to look at' });

/** Answers what the checks ask about one schema, within one allowance of work, and keeps their remarks. */
export class Inspector {
  private readonly byPlace = new Map<string, Remark>();
  private readonly faulted = new Set<SchemaNode>();
  private readonly names: ReadonlyMap<Signature, string>;
  private readonly parts: Parts;
  private readonly budget = new Budget();
  private readonly sets: Sets;
  private readonly inhabited = new Inhabited();
  private readonly isLate = alarmAfter(MILLISECONDS);
  private steps = STEPS;
  private givenUp = 0;

  constructor(private readonly engine: Engine) {
    const { source } = engine;
    this.names = new Map(Array.from(source.language.builtIns, ([name, signature]) => [signature, name]));
    this.parts = new Parts(source);
    this.sets = new Sets(source.direction === 'collect' ? 'json' : 'program', this.budget);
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

  private get isSpent(): boolean {
    return this.steps < this.parts.work / WORK_PER_STEP || this.isLate();
  }

  private shapesOf(node: SchemaNode): Shapes {
    if (this.isSpent) return UNKNOWN;
    return glanceAt(node, Infinity, this.parts.scopeOf(node).coerce);
  }

  private isEmpty(shape: Shape): boolean {
    const { sets, budget } = this;
    if (shape.kind === 'never') return true;
    if (this.isSpent || this.givenUp >= MOST_GIVEN_UP || this.inhabited.isPlain(shape)) return false;
    const result = budget.within(STEPS_PER_PROOF, MILLISECONDS, () => sets.find(sets.of(shape)));
    this.steps -= STEPS_PER_PROOF - budget.left;
    if (result === undefined) this.givenUp++;
    return result === 'empty';
  }

  private collect(node: SchemaNode, json: string): ReturnType<Inspection['collect']> {
    if (node.source.direction !== 'collect' || this.isSpent || traitsOf(node).hasEffects) return undefined;
    if (json.length > LONGEST_TRIAL) return undefined;
    this.steps -= STEPS_PER_TRIAL + json.length;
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
