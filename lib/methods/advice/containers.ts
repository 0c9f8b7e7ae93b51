import { didYouMean } from '../../errors/suggest.js';
import { quote } from '../../errors/wording.js';
import { fromPointer } from '../../json/pointer.js';
import { argumentOf, hasOption, type KindValues, type SchemaNode } from '../../schema/tree.js';
import { alternativesOf, memberOf, typesOf } from '../../shape/members.js';
import { isNever, isOnlyNull, STRING } from '../../shape/sets.js';
import type { Shape } from '../../shape/shape.js';
import { type Advice, given, type Inspection, isOnlyTested } from './advice.js';
import { wordAt } from './words.js';

const MOST_LOOKED_UP = 50;

const keysIn = (shape: Shape): string[] =>
  alternativesOf(shape).flatMap((each) => (each.kind === 'object' ? each.fields.map(({ key }) => key) : []));

/** The first key of a path that no value in the shape has, with a guess at what was meant. */
export function missingOn(root: Shape, path: readonly string[]): string | undefined {
  let shape = root;
  for (const key of path) {
    const [field, element] = [memberOf(shape, key), /^\d+$/.test(key) ? memberOf(shape, Number(key)) : undefined];
    const isListed =
      keysIn(shape).includes(key) || alternativesOf(shape).some(({ kind }) => kind === 'literal' && !isOnlyNull(shape));
    if (isNever(field) && (!element || isNever(element))) {
      if (isListed || isNever(shape)) return undefined;
      return `there is no field ${quote(key)}${didYouMean(key, keysIn(shape)) || (key.includes('.') ? '; the keys of a pointer are joined by /' : '; check its spelling')}`;
    }
    shape = isNever(field) ? element! : field;
  }
  return undefined;
}

export const objects: Advice = (it) => {
  const { node } = it;
  const fields = argumentOf<KindValues['fields']>(node, 'fields');
  for (const [key, field] of fields) {
    const method = it.methodOf(field);
    if (method === 'discard' || method === 'never') {
      it.warn(
        'ACCEPTS_NOTHING',
        `the field ${quote(key)} is required and can never have a value, so the object accepts nothing; write {optional ${method}}`,
        field,
      );
    } else if (method === 'true' && /^(?:required|optional|nullable)$/.test(key) && fields.length > 1) {
      it.warn(
        'FOREIGN_SYNTAX',
        `this makes a field named ${quote(key)}; every field is required, unless its schema says otherwise, as in {optional string}`,
        field,
      );
    }
  }
  const discard = given(node, '-discard');
  if (
    discard &&
    fields.length === 0 &&
    !hasOption(node, '-matching') &&
    !isOnlyTested(it) &&
    it.methodOf(it.around[0]) !== 'merge'
  ) {
    it.warn(
      'DATA_DROPPED',
      'this object lists no field, so all of its data is dropped; to take any object as it is, write object -keep {}',
      discard,
    );
  }
  if (hasOption(node, '-values')) places(it);
};

/** What is left out takes no place in an array, so all that follows it moves up. */
export const places: Advice = (it) => {
  const { children } = it.node;
  const last = children.findLastIndex((each) => !['optional', 'discard'].includes(it.methodOf(each) ?? ''));
  const gap = children.find(
    (each, index) =>
      index < last &&
      it.methodOf(each) === 'optional' &&
      each.options.length === 0 &&
      it.methodOf(each.children[0]) !== 'discard' &&
      it.methodOf(each.children[0]) !== 'nullable',
  );
  if (gap)
    it.warn(
      'DATA_DROPPED',
      'where this is null it is left out, and the values after it shift into its place; use nullable or default to keep the place',
      gap,
    );
};

export const maps: Advice = (it) => {
  const key = argumentOf<SchemaNode>(it.node, 'key');
  const takes = it.shapesOf(key).takes();
  if (
    !it.isCollecting ||
    isNever(takes) ||
    it.isFaulted(key) ||
    !it.isEmpty({ kind: 'intersection', members: [takes, STRING] })
  )
    return;
  it.warn(
    'ACCEPTS_NOTHING',
    `the keys of a JSON object are always strings, so this schema can never take one; put coerce around it: {coerce ${key.name}}`,
    key,
  );
};

export const dictionaries: Advice = (it) => {
  const argument = given(it.node, 'key')!;
  const rows = memberOf(it.shapesOf(it.node.children[0]!).gives());
  if (!it.isCollecting || it.isFaulted(it.node)) return;
  for (const key of (argument.value as string[]).slice(0, MOST_LOOKED_UP)) {
    const fault = missingOn(rows, [key]);
    if (fault) return it.warn('UNKNOWN_NAME', `this ${it.node.name} can never take a row, as ${fault}`, argument);
  }
};

export const moves: Advice = (it) => {
  const argument = given(it.node, 'moves')!;
  const shapes = it.shapesOf(it.node.children[0]!);
  const program = it.isCollecting ? shapes.gives() : shapes.takes();
  const made = new Set<string | undefined>();
  for (const [from, to] of argument.value as KindValues['pairs']) {
    const path = fromPointer(from)!;
    if (from === to)
      it.warn(
        'NO_EFFECT',
        `moving ${quote(from)} to itself does nothing; give it another place, or take the pair out`,
        argument,
      );
    const fault = made.has(path[0]) || made.has(undefined) ? undefined : missingOn(program, path);
    if (fault)
      it.warn(
        'UNKNOWN_NAME',
        `${quote(from)} is never moved, as in a pair FROM comes before TO, and ${fault}`,
        argument,
      );
    made.add(fromPointer(to)![0]);
  }
};

const UNLISTED = ['-keep', '-rest', '-discard'];

export const merges: Advice = (it) => {
  const last = it.node.children.at(-1)!;
  if (it.methodOf(last) !== 'object' || last.options.some(({ name }) => UNLISTED.includes(name))) return;
  for (const part of it.node.children.slice(0, -1)) {
    const option = part.options.find(({ name }) => UNLISTED.includes(name));
    if (option)
      it.warn(
        'NO_EFFECT',
        `${option.name} does nothing here, as the last object of a merge decides about unlisted fields; put it there`,
        option,
      );
  }
};

/** For `pick` and `omit`. */
export const selections: Advice = (it) => {
  const keys = given(it.node, 'key')!;
  if ((keys.value as string[]).length === 0) {
    const effect = it.methodOf(it.node) === 'omit' ? 'does nothing' : 'leaves no field';
    return it.warn('NO_EFFECT', `with no keys this ${it.node.name} ${effect}; list them, as in {id name}`, keys);
  }
  const [gives] = alternativesOf(it.shapesOf(it.node).gives());
  const [whole] = alternativesOf(it.shapesOf(it.node.children[0]!).gives());
  if (gives?.kind !== 'object' || whole?.kind !== 'object' || !gives.rest || isNever(gives.rest)) return;
  const kept = new Set(gives.fields.map(({ key }) => key));
  const gone = whole.fields.find(({ key }) => !kept.has(key));
  if (!gone) return;
  it.warn(
    'NO_EFFECT',
    `the object keeps unlisted fields, so ${quote(gone.key)} still passes through, now unchecked; use an object without -keep or -rest, or list the field as {optional discard}`,
    keys,
  );
};

/** The empty schema means `null`, which is easily taken for "anything". */
export const emptySchemas: Advice = (it: Inspection) => {
  const isMember = ['object', 'array', 'map', 'optional', 'nullable', 'default'].includes(
    it.methodOf(it.around[0]) ?? '',
  );
  if (isMember && wordAt(it.node.place)?.text.trim() === '') {
    it.warn(
      'ACCEPTS_NOTHING',
      'an empty schema takes nothing but null; write verbatim for any value, object -keep {} for any object, or null if that is meant',
    );
  }
};

/** For an operator that can do nothing with a value of another type than these. */
export function needs(types: readonly string[], noun: string, fix: string): Advice {
  return (it) => {
    const inner = it.node.children[0]!;
    const gives = it.shapesOf(inner).gives();
    const given = typesOf(gives).filter((type) => type !== 'null');
    const isKnown = given.length > 0 && alternativesOf(gives).every(({ kind }) => kind !== 'any' && kind !== 'not');
    if (!it.isCollecting || !isKnown || given.some((type) => types.includes(type))) return;
    it.warn(
      'ACCEPTS_NOTHING',
      `this ${it.node.name} accepts nothing, as it needs ${noun} and the ${inner.name} within it never gives that; ${fix}`,
    );
  };
}

export const parts: Advice = (it) => {
  const inner = it.node.children[0]!;
  const shapes = it.shapesOf(inner);
  const types = typesOf(it.isCollecting ? shapes.takes() : shapes.gives());
  if (types.length === 0 || types.some((type) => type !== 'array' && type !== 'object' && type !== 'null')) return;
  it.warn(
    'ACCEPTS_NOTHING',
    `the schema of split is that of each part, which is text, so this ${inner.name} can never take one; write split , string`,
    inner,
  );
};
