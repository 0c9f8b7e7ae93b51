import { SchemaError, type SchemaErrorCode } from '../errors/classes.js';
import { excerptAt, positionAt } from '../errors/position.js';
import { tame } from '../errors/wording.js';
import { toPointer } from '../json/pointer.js';
import type { Place } from './tree.js';

/** `line 3, column 9`, `/1/price`, or both. Empty for the root of a list. */
export function describePlace({ keys, source, offset = 0 }: Place): string {
  const pointer = tame(toPointer(keys ?? []), 200);
  if (source === undefined) return pointer;
  const { line, column } = positionAt(source, offset);
  return `${pointer && `${pointer}, `}line ${line}, column ${column}`;
}

export function schemaError(code: SchemaErrorCode, reason: string, place: Place): SchemaError {
  const { keys, source, offset = 0 } = place;
  const location = {
    ...(keys && { position: toPointer(keys) }),
    ...(source !== undefined && { ...positionAt(source, offset), excerpt: excerptAt(source, offset) }),
  };
  return new SchemaError(code, reason, location, describePlace(place));
}
