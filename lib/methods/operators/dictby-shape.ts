/** The shapes of `dictby` and `dictbyindex`. */
import type { Key } from '../../json/value.js';
import type { SchemaNode } from '../../schema/tree.js';
import type { Shapes, ShapeSite } from '../../shape/describer.js';
import { memberOf } from '../../shape/members.js';
import { ANY, isNever, isOnlyNull, mapMembers, NEVER, noted, STRING, tupleOf, withoutNull } from '../../shape/sets.js';
import type { FieldShape, Shape } from '../../shape/shape.js';
import { dictionaryOf } from '../containers/member-shapes.js';
import { operatorShapes, TEXT_GIVEN } from './operator-shape.js';

function withoutKeys(row: Shape, keys: readonly Key[]): Shape {
  if (row.kind === 'object') {
    const { min: _, ...object } = row;
    return { ...object, fields: row.fields.filter(({ key }) => !keys.includes(key)) };
  }
  if (row.kind !== 'array') return row.kind === 'any' || row.kind === 'not' || row.kind === 'literal' ? ANY : NEVER;
  const prefix = (row.prefix ?? []).filter((_, index) => !keys.includes(index));
  const isTuple = isNever(row.rest) && row.min === row.prefix?.length;
  return isTuple ? tupleOf(prefix) : { kind: 'array', prefix, rest: row.rest };
}

/** A composer's row may still have its key fields. */
function withKeysOptional(row: Shape, keys: readonly Key[]): Shape {
  if (row.kind !== 'object') return withoutKeys(row, keys);
  const loosened = (field: FieldShape): FieldShape => ({
    key: field.key,
    shape: noted(TEXT_GIVEN, { isTolerated: true }),
  });
  const { min: _, ...object } = row;
  return { ...object, fields: row.fields.map((field) => (keys.includes(field.key) ? loosened(field) : field)) };
}

/** Like `memberOf`, but it follows no reference before that is asked for. */
function lazyMember(container: Shape, key?: Key): Shape {
  return mapMembers(container, (each) => {
    if (each.kind === 'literal') return isOnlyNull(each) || each.values.every(isEmptyArray) ? NEVER : ANY;
    return memberOf(each, key);
  });
}

const isEmptyArray = (value: unknown): boolean => Array.isArray(value) && value.length === 0;

/** `places` are where the keys stand in a row of the inner schema. */
export function keyedShapes(site: ShapeSite<{ inner: SchemaNode }>, places: readonly Key[]): Shapes {
  return operatorShapes(site, {
    collected(rows) {
      const row = lazyMember(rows);
      const values = mapMembers(row, (each) => withoutKeys(each, places));
      if (!site.has('-map')) return dictionaryOf(STRING, values);
      return { kind: 'map', keys: places.length > 1 ? STRING : withoutNull(lazyMember(row, places[0])), values };
    },
    composed: (rows) =>
      dictionaryOf(
        STRING,
        mapMembers(lazyMember(rows), (each) => withKeysOptional(each, places)),
      ),
  });
}
