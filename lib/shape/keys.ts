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

/** The first reading of the key that the shape may hold. Without one, the first of its type, for the refusal to speak of. */
export function retyped(key: unknown, shape: Shape): unknown {
  const text = isScalar(key) ? textOf(key) : undefined;
  if (text === undefined) return key;
  const readings = alternativesOf(shape).flatMap((each) =>
    readingsOf(each, text).flatMap((reading) => (reading === undefined ? [] : { each, reading })),
  );
  const fitting = (scrutiny: Scrutiny): { reading: unknown } | undefined =>
    readings.find(({ each, reading }) => holds(each, reading, scrutiny) !== false);
  return (readings.length === 1 ? readings[0]! : (fitting('full') ?? fitting('type') ?? { reading: key })).reading;
}
