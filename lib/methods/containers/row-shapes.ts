/** The shapes of `tuple`, `tuples`, `duple` and `duples`. */
import type { SchemaNode } from '../../schema/tree.js';
import type { Describe, ShapeSite } from '../../shape/describer.js';
import { arrayOf, NEVER, provided, TOLERATED_NULL, tupleOf, union, unionOf } from '../../shape/sets.js';
import type { ArrayShape, Shape } from '../../shape/shape.js';
import { sized } from '../shared/bound-shapes.js';
import { containerShapes, entryOf } from './member-shapes.js';

interface Layout {
  readonly columns: readonly SchemaNode[];
  /** For rows that are objects on the program side. */
  readonly keys?: readonly string[];
  readonly isSingle: boolean;
}

export function rowShapes(site: ShapeSite<unknown>, { columns, keys, isSingle }: Layout): ReturnType<Describe> {
  return containerShapes(() => {
    const entries = columns.map((column) => entryOf(site, column));
    const [taken, given] = [entries.map(({ takes }) => takes), entries.map(({ gives }) => gives)];
    const leavesOut = entries.some((entry) => entry.leavesOut);
    const unaligned = site.condition('each place in a row has its own schema');

    const cells = (shapes: readonly Shape[], skips: boolean): Shape => {
      if (isSingle && !skips) return tupleOf(shapes);
      const base: ArrayShape = { kind: 'array', rest: unionOf(shapes), ...(isSingle && { min: shapes.length }) };
      const array = sized(site, base, { leavesOut: skips, factor: shapes.length || 1 });
      const parts = { shape: tupleOf(shapes), join: (rows: unknown[]) => rows.flat() };
      const condition = skips ? unaligned : { ...unaligned, test: shapes.length, parts };
      return isSingle || shapes.length > 1 ? provided(array, condition) : array;
    };
    const row = (shapes: readonly Shape[], skips: boolean): Shape => {
      if (!keys) return skips ? provided(arrayOf(unionOf(shapes)), unaligned) : tupleOf(shapes);
      const fields = keys.map((key, column) => ({ key, shape: shapes[column]!, isRequired: true }));
      return provided({ kind: 'object', fields }, ...(skips ? [unaligned] : []));
    };
    const program = (shapes: readonly Shape[], skips: boolean): Shape => {
      if (!keys && (isSingle || site.has('-flat'))) return cells(shapes, skips);
      if (isSingle) return row(shapes, skips);
      const skipsNull = !site.isCollecting && site.node.source.skipsNulls;
      const rest = union(row(shapes, skips), skipsNull ? TOLERATED_NULL : NEVER);
      // A composer leaves a row without cells out.
      return sized(site, { kind: 'array', rest }, { leavesOut: skips || skipsNull || shapes.length === 0 });
    };

    return site.isCollecting
      ? { takes: cells(taken, leavesOut), gives: program(given, false) }
      : { takes: program(taken, leavesOut), gives: cells(given, false) };
  });
}
