import { count, quote } from '../../errors/wording.js';
import { toIndex } from '../../json/pointer.js';
import { contentOf, type Fields, getOwn, isMap, isRecord, type Key, setOwn } from '../../json/value.js';
import { type Behaviour, define, type MethodDefinition } from '../../runtime/method.js';
import { Failure } from '../../runtime/outcome.js';
import type { Site } from '../../runtime/site.js';
import { hasOption, type SchemaNode } from '../../schema/tree.js';
import { Describer } from '../../shape/describer.js';
import { holds } from '../../shape/holds.js';
import { retyped } from '../../shape/keys.js';
import { memberOf, typesOf } from '../../shape/members.js';
import { STRING, union } from '../../shape/sets.js';
import type { Shape } from '../../shape/shape.js';
import { listWord, splitList } from '../../text/list.js';
import { keyTextOf } from '../../text/text-of.js';
import { Dictionary } from '../containers/map.js';
import { entriesOf, fieldsOf, pathKey, withField } from '../shared/fields.js';
import { type Gathering, gatheringRows, spreadingRows } from './dictby-code.js';
import { keyedShapes } from './dictby-shape.js';
import { collecting, composing } from './operator.js';

/** How key cells leave a row and go back in. Each gives undefined for a row of the wrong type. */
interface RowLayout {
  readonly expected: string;
  readonly keys: readonly Key[];
  /** Where the keys stand once a composer has put them all in. */
  readonly keyPlaces: readonly Key[];
  split(row: unknown): { cells: unknown[]; rest: unknown } | undefined;
  join(rest: unknown, cells: readonly unknown[]): unknown;
}

function copyWithout(row: Fields, keys: readonly string[]): Fields {
  const copy: Fields = {};
  for (const key in row) {
    const isKept = keys.length === 1 ? key !== keys[0] : !keys.includes(key);
    if (isKept && Object.prototype.hasOwnProperty.call(row, key)) setOwn(copy, key, row[key]);
  }
  return copy;
}

function byField(site: Site, keys: readonly string[]): RowLayout {
  return {
    expected: 'an object',
    keys,
    keyPlaces: keys,
    split(row) {
      return isRecord(row) ? { cells: keys.map((key) => getOwn(row, key)), rest: copyWithout(row, keys) } : undefined;
    },
    join(rest, cells) {
      const fields = fieldsOf(rest, [], 'compose');
      if (!fields) return undefined;
      let row = rest;
      for (const [index, key] of keys.entries()) {
        const own = getOwn(fields, key);
        if (own !== undefined && keyTextOf(contentOf(own)) !== keyTextOf(contentOf(cells[index]))) {
          return site.refuse('AMBIGUOUS_FIELD', own, `the field ${quote(key)} differs from the key of its row`).at(key);
        }
        row = withField(row, key, cells[index]);
      }
      return row;
    },
  };
}

/** A key that goes in later moves those behind it. */
function insertedAt(indexes: readonly number[]): number[] {
  return indexes.map((index, order) =>
    indexes.slice(order + 1).reduce((at, later) => (later <= at ? at + 1 : at), index),
  );
}

function byIndex(site: Site, words: readonly string[]): RowLayout {
  const keys = words.map((word) => toIndex(word) ?? site.reject(`expected an index from 0, got ${quote(word)}`, 'key'));
  return {
    expected: 'an array',
    keys,
    keyPlaces: insertedAt(keys),
    split: (row) =>
      Array.isArray(row)
        ? { cells: keys.map((index): unknown => row[index]), rest: row.filter((_, index) => !keys.includes(index)) }
        : undefined,
    join: (rest, cells) =>
      Array.isArray(rest) ? keys.reduce((row, index, order) => row.toSpliced(index, 0, cells[order]), rest) : undefined,
  };
}

function keyOf(site: Site, { keys }: RowLayout, cells: readonly unknown[]): unknown {
  if (cells.length === 1 && (typeof cells[0] === 'string' || Number.isFinite(cells[0]))) return cells[0];
  const texts = cells.map(keyTextOf);
  const bad = texts.indexOf(undefined);
  if (bad < 0) return cells.length === 1 ? cells[0] : (texts as string[]).map(listWord).join(' ');
  const name = keys[bad]!;
  if (cells[bad] !== undefined) return site.mismatch('a key that is text, a number or a boolean', cells[bad]).at(name);
  const label = typeof name === 'string' ? `field ${quote(name)}` : `element ${name}`;
  return site.refuse('UNKNOWN_FIELD', undefined, `this row has no ${label} to be its key`).at(name);
}

function fromRows(site: Site, node: SchemaNode, layout: RowLayout): Behaviour {
  const asMap = hasOption(site.node, '-map');
  const gathering: Gathering = {
    start: () => new Dictionary(site, asMap),
    add(dictionary, cells, rest) {
      const key = keyOf(site, layout, cells);
      return key instanceof Failure ? key : dictionary.add(key, rest);
    },
  };
  const transform = (rows: unknown, _run?: unknown, input = rows): unknown => {
    if (!Array.isArray(rows)) return site.mismatch('an array of rows', rows);
    const dictionary = gathering.start();
    for (let index = 0; index < rows.length; index++) {
      const parts = layout.split(rows[index]);
      const refusal = parts
        ? gathering.add(dictionary, parts.cells, parts.rest)
        : site.mismatch(layout.expected, rows[index]);
      if (!refusal) continue;
      // Once rows are left out or cut from a flat array, their index is none of the input.
      return Array.isArray(input) && input.length === rows.length
        ? refusal.at(index)
        : refusal.map((flaw) => ({ ...flaw, trail: undefined }));
    }
    return dictionary.result;
  };
  const inner = site.inner(node);
  const general = collecting(inner, transform);
  const { keys } = layout;
  const listed = keys.every((key) => typeof key === 'string') ? gatheringRows(inner, keys, gathering) : undefined;
  return {
    ...general,
    generate: listed ?? general.generate,
    step(input, run) {
      const rows = inner.step(input, run);
      return rows === null || !site.isValue(rows) ? rows : transform(rows, run, input);
    },
  };
}

/** What the inner schema takes for each key. Where code gets the key, that goes by what the schema gives for it. */
function keyShapesOf(site: Site, node: SchemaNode, places: readonly Key[]): () => readonly Shape[] {
  let [describer, shapes]: [Describer?, (readonly Shape[])?] = [];
  return () => {
    if (describer?.isCurrent) return shapes!;
    const { takes, gives } = (describer = new Describer()).sidesOf(node, { reach: 2, coerce: site.scope.coerce });
    return (shapes = places.map((place) => {
      const taken = memberOf(memberOf(takes), place);
      return typesOf(taken).length > 0 ? taken : union(memberOf(memberOf(gives), place), STRING);
    }));
  };
}

function toRows(site: Site, node: SchemaNode, layout: RowLayout): Behaviour {
  const width = layout.keys.length;
  const keyShapes = keyShapesOf(site, node, layout.keyPlaces);
  const toRow = (key: unknown, rest: unknown, shapes: readonly Shape[], isTyped: boolean): unknown => {
    const words = width === 1 ? [contentOf(key)] : typeof key === 'string' ? splitList(key) : undefined;
    if (words?.length !== width) return site.mismatch(`a key of ${count(width, 'word')}`, key);
    const cells = words.map((word, index) =>
      isTyped && holds(shapes[index]!, word) !== false ? word : retyped(word, shapes[index]!),
    );
    return layout.join(rest, cells) ?? site.mismatch(layout.expected, rest);
  };
  const transform = (input: unknown): unknown => {
    const entries = entriesOf(input, 'compose');
    if (!entries) return site.mismatch('an object or a Map', input);
    const [shapes, isTyped] = [keyShapes(), width === 1 && isMap(input)];
    const rows = entries.map(([key, rest]) => toRow(key, rest, shapes, isTyped));
    const bad = rows.findIndex((row) => row instanceof Failure);
    return bad < 0 ? rows : site.within(pathKey(entries[bad]![0]), rows[bad]);
  };
  const relocate = (failure: Failure, input: unknown): Failure => {
    const entries = entriesOf(input, 'compose')!;
    return failure.map((flaw) => {
      const entry = flaw.trail && entries[flaw.trail.key as number];
      return entry ? { ...flaw, trail: { key: pathKey(entry[0]), rest: flaw.trail.rest } } : flaw;
    });
  };
  const [inner, [key]] = [site.inner(node), layout.keys];
  const shortcut =
    width === 1 && typeof key === 'string'
      ? spreadingRows(inner, key, (text) => retyped(text, keyShapes()[0]!))
      : undefined;
  return composing(site, inner, transform, { relocate, shortcut });
}

const MOST_KEYS = 64;

function keyed(
  summary: string,
  layoutOf: (site: Site, words: readonly string[]) => RowLayout,
  byIndexes: boolean,
): MethodDefinition {
  return define({
    summary,
    options: { '-map': 'flag' },
    args: { key: 'words', inner: 'schema' },
    shape(site) {
      const indexes = site.args.key.slice(0, MOST_KEYS).map(Number);
      return keyedShapes(site, byIndexes ? (site.isCollecting ? indexes : insertedAt(indexes)) : site.args.key);
    },
    both(site) {
      const { key, inner } = site.args;
      if (key.length === 0 || key.length > MOST_KEYS) site.reject(`expected from 1 to ${MOST_KEYS} keys`, 'key');
      if (new Set(key).size < key.length) site.reject('a key is listed twice', 'key');
      return (site.direction === 'collect' ? fromRows : toRows)(site, inner, layoutOf(site, key));
    },
  });
}

export const dictby = keyed(
  'An array of objects on the JSON side, an object by their key fields on the program side.',
  byField,
  false,
);
export const dictbyindex = keyed(
  'An array of arrays on the JSON side, an object by their key elements on the program side.',
  byIndex,
  true,
);
