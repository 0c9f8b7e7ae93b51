/** The ways from a flat JSON array to rows and back, shared by `tuple`, `tuples`, `duple` and `duples`. */
import { count } from '../../errors/wording.js';
import { type Fields, getOwn, setOwn } from '../../json/value.js';
import { Failure, NULL, type Signal } from '../../runtime/outcome.js';
import type { Run } from '../../runtime/run.js';
import type { Site } from '../../runtime/site.js';
import { fieldsOf } from '../shared/fields.js';
import { missingField, unknownFields } from './field-errors.js';

export class Rows {
  constructor(
    private readonly site: Site,
    readonly columns: readonly Site[],
    /** For rows that are objects. */
    readonly keys?: readonly string[],
  ) {
    // Even without any columns.
    site.isContainer = true;
  }

  /** Runs each element of an array by its column. An element that is left out takes no column. */
  cells(input: unknown, run: Run): unknown[] | Signal {
    const { site, columns } = this;
    if (!Array.isArray(input)) return site.otherType('an array', input);
    if (columns.length === 0 && input.length > 0) return site.mismatch('an empty array', input, 'OUT_OF_RANGE');
    const cells: unknown[] = [];
    let failure: Failure | undefined;
    for (let index = 0; index < input.length; index++) {
      const outcome = columns[cells.length % columns.length]!.entry(input[index], run);
      if (outcome !== undefined) cells.push(outcome);
      if (!(outcome instanceof Failure)) continue;
      failure = outcome.at(index).after(failure);
      if (site.isEnough(failure)) break;
    }
    return failure ?? cells;
  }

  /** The cells of a composer's row. None at all means that the row is left out. */
  row(input: unknown, run: Run): unknown[] | Signal {
    if (this.keys) return this.keyedRow(input, this.keys, run);
    const width = this.columns.length;
    if (Array.isArray(input) && input.length === 0 && width > 0) return this.incomplete(0, input);
    const cells = this.cells(input, run);
    return Array.isArray(cells) && cells.length > 0 && cells.length !== width
      ? this.incomplete(cells.length, input)
      : cells;
  }

  incomplete(found: number, data: unknown, code = 'INCOMPLETE_TUPLE'): Failure {
    return this.site.fail(code, data, { expected: [count(this.columns.length, 'element')], got: String(found) });
  }

  /** One row of collected cells. */
  cut(cells: readonly unknown[], start: number): unknown {
    if (!this.keys) return cells.slice(start, start + this.columns.length);
    const row: Fields = {};
    this.keys.forEach((key, column) => setOwn(row, key, cells[start + column]));
    return row;
  }

  private keyedRow(input: unknown, keys: readonly string[], run: Run): unknown[] | Signal {
    const { site, columns } = this;
    const fields = fieldsOf(input, keys, site.direction);
    if (!fields) return input === null || input === undefined ? NULL : site.mismatch('an object', input);
    const cells: unknown[] = [];
    let failure: Failure | undefined;
    for (const [column, key] of keys.entries()) {
      const value = getOwn(fields, key);
      const outcome =
        value === undefined ? missingField(columns[column]!, key, fields, keys) : columns[column]!.entry(value, run);
      if (outcome !== undefined) cells.push(outcome);
      if (!(outcome instanceof Failure)) continue;
      failure = outcome.at(key).after(failure);
      if (site.isEnough(failure)) return failure;
    }
    failure = unknownFields(site, fields, keys, failure);
    return failure ?? (cells.length > 0 && cells.length < keys.length ? this.incomplete(cells.length, input) : cells);
  }
}
