import { count } from '../../errors/wording.js';
import { type Code, concat, joined, js, separated } from '../../runtime/code/code.js';
import type { Emitter, Frame } from '../../runtime/code/emitter.js';
import { type Behaviour, define, type Step } from '../../runtime/method.js';
import { Failure, NULL, Signal } from '../../runtime/outcome.js';
import type { Site } from '../../runtime/site.js';
import type { KindValues } from '../../schema/tree.js';
import type { Describe, ShapeSite } from '../../shape/describer.js';
import { Checks, COUNT_OPTIONS, counting } from '../shared/bounds.js';
import { emitEntry } from '../shared/entries.js';
import { literalKey } from './object-result.js';
import { rowShapes } from './row-shapes.js';
import { Rows } from './rows.js';

function listedRows(site: Site, nodes: KindValues['schemas']): Rows {
  return new Rows(
    site,
    nodes.map((node) => site.member(node)),
  );
}

function keyedRows(site: Site, fields: KindValues['fields']): Rows {
  return new Rows(
    site,
    fields.map(([, node]) => site.member(node)),
    fields.map(([key]) => key),
  );
}

function namedShapes(site: ShapeSite<{ columns: KindValues['fields'] }>, isSingle: boolean): ReturnType<Describe> {
  const { columns } = site.args;
  return rowShapes(site, { columns: columns.map(([, node]) => node), keys: columns.map(([key]) => key), isSingle });
}

/** Emits the cells of one row, from `index` on. Each cell takes the next element that is not left out. */
function emitCells(emitter: Emitter, rows: Rows, frame: Frame, index: Code, atEnd: Code): Code[] {
  const { input, exits, output } = frame;
  return rows.columns.map((column, position) => {
    const cell = emitter.local();
    emitter.labelled((found) =>
      emitter.block(js`for (;;)`, () => {
        emitter.line(js`if (${index} === ${input}.length) ${position === 0 ? atEnd : exits.refuse}`);
        emitEntry(emitter, column, emitter.local(js`${input}[${index}++]`), frame, (value) => {
          emitter.assign(cell, value, output);
          emitter.line(found);
        });
      }),
    );
    return cell;
  });
}

function rowLiteral({ keys }: Rows, cells: readonly Code[]): Code {
  if (!keys) return js`[${joined(cells, js`, `)}]`;
  const members = cells.map((cell, column) => js`${literalKey(keys[column]!)}: ${cell}`);
  return js`({ ${joined(members, js`, `)} })`;
}

/** Code for an input that is one flat array of cells. `checks` are on the number of rows; without them there is one. */
function flatCode(rows: Rows, isFlat: boolean, checks?: Checks): Behaviour['generate'] {
  if (rows.columns.length === 0) return undefined;
  return (emitter, frame) => {
    const { input, exits, output } = frame;
    emitter.expect(js`Array.isArray(${input})`, frame);
    const result = emitter.local(output === 'text' ? js`'['` : output === 'value' && checks ? js`[]` : js`undefined`);
    const [index, found] = [emitter.local(js`0`), emitter.local(js`0`)];
    emitter.labelled((leave) =>
      emitter.block(js`for (;; ${found}++)`, () => {
        const cells = emitCells(emitter, rows, frame, index, leave);
        if (output === 'text') {
          const text = concat(...cells.flatMap((cell, column) => (column === 0 ? [cell] : [',', cell])));
          emitter.line(js`${result} += ${separated(js`${found} === 0`, text)};`);
        } else if (!checks) emitter.assign(result, rowLiteral(rows, cells), output);
        else if (output === 'value')
          emitter.line(js`${result}.push(${isFlat ? joined(cells, js`, `) : rowLiteral(rows, cells)});`);
      }),
    );
    if (checks) checks.emit(emitter, found, exits);
    else emitter.line(js`if (${found} !== 1) ${exits.refuse}`);
    return output === 'text' ? concat(result, ']') : result;
  };
}

function single(rows: Rows): Behaviour {
  const width = rows.columns.length;
  return {
    takesContent: true,
    generate: flatCode(rows, false),
    step(input, run) {
      const cells = rows.cells(input, run);
      if (cells instanceof Signal) return cells;
      if (cells.length === width) return rows.cut(cells, 0);
      return rows.incomplete(cells.length, input, cells.length % width ? 'INCOMPLETE_TUPLE' : 'OUT_OF_RANGE');
    },
  };
}

function fromFlat(site: Site, rows: Rows, isFlat: boolean): Behaviour {
  const checks = new Checks(site, counting('row'));
  const width = rows.columns.length || 1;
  return {
    takesContent: true,
    generate: flatCode(rows, isFlat, checks),
    step(input, run) {
      const cells = rows.cells(input, run);
      if (cells instanceof Signal) return cells;
      if (cells.length % width) {
        const complaint = {
          expected: [`rows of ${count(width, 'element')}`],
          got: `${cells.length % width} in the last`,
        };
        return site.fail('INCOMPLETE_TUPLE', input, complaint);
      }
      const length = cells.length / width;
      return (
        checks.run(length, input, run) ??
        (isFlat ? cells : Array.from({ length }, (_, row) => rows.cut(cells, row * width)))
      );
    },
  };
}

function fromRows(site: Site, rows: Rows): Step {
  const checks = new Checks(site, counting('row'));
  return (input, run) => {
    if (!Array.isArray(input)) return site.otherType('an array', input);
    const cells: unknown[] = [];
    let failure: Failure | undefined;
    let found = 0;
    for (let index = 0; index < input.length; index++) {
      let row = rows.row(input[index], run);
      if (row === NULL) row = site.source.skipsNulls ? [] : site.refuseAbsent(input[index]);
      if (row instanceof Failure) {
        failure = row.at(index).after(failure);
        if (site.isEnough(failure)) break;
      } else if (Array.isArray(row) && row.length > 0) {
        found++;
        for (const cell of row) cells.push(cell);
      }
    }
    return failure ?? checks.run(found, input, run) ?? cells;
  };
}

export const tuple = define({
  summary: 'An array of fixed length, with a schema for each place.',
  args: { columns: 'schemas' },
  shape: (site) => rowShapes(site, { columns: site.args.columns, isSingle: true }),
  both: (site) => single(listedRows(site, site.args.columns)),
});

export const duple = define({
  summary: 'An array of fixed length that is an object on the program side.',
  args: { columns: 'fields' },
  shape: (site) => namedShapes(site, true),
  collect: (site) => single(keyedRows(site, site.args.columns)),
  compose(site) {
    const rows = keyedRows(site, site.args.columns);
    return (input, run) => {
      const cells = rows.row(input, run);
      const isLeftOut = Array.isArray(cells) && cells.length < rows.columns.length;
      return isLeftOut ? rows.incomplete(0, input, 'OUT_OF_RANGE') : cells;
    };
  },
});

export const tuples = define({
  summary: 'One flat array, cut into rows.',
  options: { ...COUNT_OPTIONS, '-flat': 'flag' },
  args: { columns: 'schemas' },
  shape: (site) => rowShapes(site, { columns: site.args.columns, isSingle: false }),
  both(site) {
    const isFlat = site.option('-flat') ?? false;
    const rows = listedRows(site, site.args.columns);
    return isFlat || site.direction === 'collect' ? fromFlat(site, rows, isFlat) : fromRows(site, rows);
  },
});

export const duples = define({
  summary: 'One flat array, cut into rows that are objects.',
  options: COUNT_OPTIONS,
  args: { columns: 'fields' },
  shape: (site) => namedShapes(site, false),
  collect: (site) => fromFlat(site, keyedRows(site, site.args.columns), false),
  compose: (site) => fromRows(site, keyedRows(site, site.args.columns)),
});
