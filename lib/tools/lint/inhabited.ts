/** Nearly every shape plainly holds a value, and seeing that is far cheaper than a search for one. */
import { holds } from '../../shape/holds.js';
import type { NumberShape, Shape, Size, StringShape } from '../../shape/shape.js';
import { parsePattern, type Tree } from '../../text/patterns/parse.js';

const DEEPEST = 100;
const EXACT = Number.MAX_SAFE_INTEGER;

const allows = ({ min = 0, max = Infinity }: Size, size: number): boolean => min <= size && size <= max;

/** Whether some way through the pattern passes no edge, and no set that may be empty. */
function isPassable(tree: Tree): boolean {
  if (tree.kind === 'edge') return false;
  if (tree.kind === 'set') return !tree.has && tree.ranges.length > 0;
  if (tree.kind === 'repeat') return tree.min === 0 || isPassable(tree.part);
  return tree.parts[tree.kind === 'choice' ? 'some' : 'every'](isPassable);
}

function isMatchable(tree: Tree): boolean {
  const parts = tree.kind === 'sequence' ? tree.parts : [tree];
  return parts.every((part, index) =>
    part.kind === 'edge' ? part.edge === (index === 0 ? '^' : index === parts.length - 1 && '$') : isPassable(part),
  );
}

function hasText({ patterns = [], classes = [], min = 0, max = Infinity }: StringShape): boolean {
  if (patterns.length + classes.length === 0) return min <= max;
  if (patterns.length + classes.length > 1 || min > 0 || max < Infinity) return false;
  return patterns.every(({ source, ignoreCase }) => {
    const parsed = parsePattern(source, ignoreCase);
    return parsed !== undefined && isMatchable(parsed.tree);
  });
}

function hasNumber(shape: NumberShape): boolean {
  const candidates = [0, shape.min, shape.max, Number(shape.xmin) + 1, Number(shape.xmax) - 1].map(Number);
  return candidates.some((value) => Math.abs(value) <= EXACT && holds(shape, value) !== false);
}

/** Like the solver, it takes it that a condition can be met. */
export class Inhabited {
  private readonly known = new Map<Shape, boolean>();
  private depth = 0;

  /** False says nothing. */
  readonly isPlain = (shape: Shape): boolean => {
    if (!this.known.has(shape) && this.depth < DEEPEST) {
      this.known.set(shape, false);
      this.depth++;
      this.known.set(shape, !shape.conditions?.some(({ isLeniency }) => isLeniency) && this.byKind(shape));
      this.depth--;
    }
    return this.known.get(shape) ?? false;
  };

  private byKind(shape: Shape): boolean {
    switch (shape.kind) {
      case 'any':
      case 'boolean':
      case 'date':
      case 'bytes':
        return true;
      case 'literal':
        return shape.values.length > 0;
      case 'number':
        return hasNumber(shape);
      case 'string':
        return hasText(shape);
      case 'array': {
        const { prefix = [], min = 0 } = shape;
        if (shape.contains || !allows(shape, min) || (shape.isUnique && min > 1)) return false;
        return [...prefix, shape.rest].slice(0, min).every(this.isPlain);
      }
      case 'object': {
        const required = shape.fields.filter(({ isRequired }) => isRequired);
        return allows(shape, required.length) && required.every((field) => this.isPlain(field.shape));
      }
      case 'map':
        return allows(shape, 0);
      case 'union':
        return !shape.isExclusive && shape.members.some(this.isPlain);
      case 'reference':
        return this.isPlain(shape.target());
      default:
        return false;
    }
  }
}
