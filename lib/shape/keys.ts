/** An object's keys are text. This gives a key back the type that a collector had made of it. */
import { readNumber } from '../json/number.js';
import { isScalar } from '../json/value.js';
import { readBoolean, textOf } from '../text/text-of.js';
import { holds, type Scrutiny } from './holds.js';
import { alternativesOf } from './members.js';
import type { Shape } from './shape.js';

function readingsOf(shape: Shape, text: string): unknown[] {
  const number = readNumber(text.trim());
  switch (shape.kind) {
    case 'number':
    case 'bigint':
      return [number];
    case 'boolean':
      return [readBoolean(text)];
    case 'date':
      return [number === undefined ? undefined : new Date(Math.round(Number(number) * 1000))];
    case 'literal':
      return [text, number, readBoolean(text), text === 'null' ? null : undefined];
    default:
      return [text];
  }
}

function bestReading(key: unknown, text: string, shapes: readonly Shape[]): unknown {
  const readings = shapes.flatMap((each) =>
    readingsOf(each, text).flatMap((reading) => (reading === undefined ? [] : { each, reading })),
  );
  const fitting = (scrutiny: Scrutiny): { reading: unknown } | undefined =>
    readings.find(({ each, reading }) => holds(each, reading, scrutiny) !== false);
  return (readings.length === 1 ? readings[0]! : (fitting('full') ?? fitting('type') ?? { reading: key })).reading;
}

const retypings = new WeakMap<Shape, (key: unknown) => unknown>();

/** `retyped` for one shape. Where that is of one type, as most are, there is nothing to choose. */
function retyping(shape: Shape): (key: unknown) => unknown {
  if (retypings.has(shape)) return retypings.get(shape)!;
  const shapes = alternativesOf(shape);
  const kind = shapes.length === 1 ? shapes[0]!.kind : undefined;
  const retype = (key: unknown): unknown => {
    const text = isScalar(key) ? textOf(key) : undefined;
    if (text === undefined) return key;
    if (kind === 'string') return text;
    return kind === 'number' ? (readNumber(text.trim()) ?? key) : bestReading(key, text, shapes);
  };
  retypings.set(shape, retype);
  return retype;
}

/** The first reading of the key that the shape may hold. Without one, the first of its type, for the refusal to speak of. */
export const retyped = (key: unknown, shape: Shape): unknown => retyping(shape)(key);
