import { either, quote } from '../../errors/wording.js';
import { descendants, hasOption, type SchemaNode } from '../../schema/tree.js';
import { alternativesOf, typesOf } from '../../shape/members.js';
import { complement, isNever, unionOf } from '../../shape/sets.js';
import type { ObjectShape, Shape } from '../../shape/shape.js';
import { type Advice, indexIn, type Inspection, isOnlyTested } from './advice.js';

const MOST_BRANCHES = 64;

const both = (...members: Shape[]): Shape => ({ kind: 'intersection', members });

/** Whether the others give a value for all that the schema gives one for. */
function isCovered(it: Inspection, node: SchemaNode, others: readonly SchemaNode[]): boolean {
  const [own, theirs] = [it.shapesOf(node), others.map(it.shapesOf)];
  const fillsIn = own.onMissing().includes('value') && !theirs.some((each) => each.onMissing().join() === 'value');
  if (others.length === 0 || fillsIn) return false;
  // What it would only drop cannot be what sets it apart.
  const takes = own.takes();
  const meant = takes.kind === 'object' && hasOption(node, '-discard') ? { ...takes, rest: undefined } : takes;
  return !it.isEmpty(meant) && it.isEmpty(both(meant, complement(unionOf(theirs.map((each) => each.takes())))));
}

function hintFor(it: Inspection, earlier: readonly SchemaNode[]): string {
  const nodes = earlier.flatMap((each) => [each, ...each.children]);
  if (nodes.some((each) => it.methodOf(each) === 'const'))
    return 'const takes any input, so check for a word with enum';
  if (earlier.some((each) => hasOption(each, '-discard')))
    return 'put it first, as -discard takes the other fields and drops them';
  return 'put the narrower one first, or take it out';
}

function checkOrder(it: Inspection, branches: readonly SchemaNode[], noun: string): void {
  for (const [index, branch] of branches.slice(0, MOST_BRANCHES).entries()) {
    const earlier = branches.slice(0, index);
    if ([...earlier, branch].some(it.isFaulted) || !isCovered(it, branch, earlier)) continue;
    it.warn(
      'UNREACHABLE',
      `this ${noun} is never reached, as the ones before it take all that it would; ${hintFor(it, earlier)}`,
      branch,
    );
  }
}

export const firstOfMany: Advice = (it) => checkOrder(it, it.node.children, 'alternative');

export const oneOfMany: Advice = (it) => {
  const branches = it.node.children;
  if (branches.length > MOST_BRANCHES) return;
  for (const branch of branches) {
    const others = branches.filter((each) => each !== branch);
    if (it.isFaulted(branch) || !isCovered(it, branch, others)) continue;
    return it.warn(
      'UNREACHABLE',
      'this alternative can never be the only one that fits, so oneof refuses all that it takes; use anyof, or make the others narrower',
      branch,
    );
  }
};

function objectGivenBy(it: Inspection, node: SchemaNode): ObjectShape | undefined {
  const [shape, other] = alternativesOf(it.shapesOf(node).gives());
  return shape?.kind === 'object' && !other ? shape : undefined;
}

const CHANGING = ['stringop', 'regsub', 'format', 'move'];

export const allOfMany: Advice = (it) => {
  const [first, ...others] = it.node.children.slice(0, MOST_BRANCHES);
  if (!first || it.isFaulted(it.node)) return;
  const objects = [first, ...others].map((each) => objectGivenBy(it, each));
  if (others.length > 0 && objects.every(Boolean) && it.isEmpty(it.shapesOf(it.node).takes())) {
    return it.warn(
      'ACCEPTS_NOTHING',
      'this allof accepts nothing, as each object checks the whole input and refuses the fields of the others; use merge to join their fields',
    );
  }
  if (isOnlyTested(it)) return;
  const [kept] = objects;
  const keys = new Set(it.isCollecting ? fieldsTakenBy(it, first) : kept?.fields.map(({ key }) => key));
  const lost = others.flatMap((each, index) =>
    it.isCollecting ? fieldsTakenBy(it, each) : (objects[index + 1]?.fields.map(({ key }) => key) ?? []),
  );
  const dropped = [...new Set(lost)].filter((key) => !keys.has(key));
  if (kept && !kept.rest && !kept.matching?.length && dropped.length > 0) {
    const names = either(
      dropped.slice(0, 20).map((key) => quote(key)),
      4,
    );
    return it.warn(
      'DATA_DROPPED',
      `allof gives only what its first schema gives, so a field such as ${names} is checked and then dropped; use merge to join the fields`,
    );
  }
  const edit = others.find(
    (each) => CHANGING.includes(it.methodOf(each) ?? '') && each.children[0]!.options.length === 0,
  );
  if (edit) {
    it.warn(
      'DATA_DROPPED',
      `allof gives only what its first schema gives, so what this ${edit.name} makes is dropped; put it first, or around the allof`,
      edit,
    );
  }
};

function fieldsTakenBy(it: Inspection, node: SchemaNode): string[] {
  const shapes = objectGivenBy(it, node) ? alternativesOf(it.shapesOf(node).takes()) : [];
  return shapes.flatMap((shape) => (shape.kind === 'object' ? shape.fields.map(({ key }) => key) : []));
}

const isKeyword = (node: SchemaNode): boolean => node.options.length + node.args.length === 0;

/** For `if` and `switch`, whose schemas are pairs of TEST and THEN, and then ELSE and NULL. */
export const conditions: Advice = (it) => {
  const { children } = it.node;
  const tests = children.slice(0, -2).filter((_, index) => index % 2 === 0);
  checkOrder(it, tests, 'case');
  for (const [index, test] of tests.slice(0, MOST_BRANCHES).entries()) {
    const then = children[2 * index + 1]!;
    const [tested, taken] = [it.shapesOf(test).takes(), it.shapesOf(then).takes()];
    if (isNever(taken) || it.isFaulted(then) || it.isFaulted(test) || it.isEmpty(tested) || it.isEmpty(taken)) continue;
    // `null` is how the empty schema refuses.
    if ((isKeyword(then) && it.methodOf(then) === 'null') || !it.isEmpty(both(tested, taken))) continue;
    it.warn(
      'UNREACHABLE',
      'this schema accepts nothing that its test lets through, as both get the same input; write pass to keep the value of the test, and -discard on a test that lists only some fields',
      then,
    );
  }
};

/** `pass` and `escalate` mean something only as a branch of `if` or `switch`. */
export const keywords: Advice = (it) => {
  const { node, around, methodOf } = it;
  const [outer] = around;
  const isPass = methodOf(node) === 'pass';
  if (methodOf(outer) === 'if' || methodOf(outer) === 'switch') {
    const index = indexIn(outer!, node);
    const isLast = index >= outer!.children.length - 2;
    if (isPass ? !isLast && index % 2 === 1 : isLast) return;
  }
  const place = isPass
    ? 'as the THEN of if or switch; verbatim takes any value'
    : 'as the ELSE or NULL of if or switch; never refuses on purpose';
  it.warn('ACCEPTS_NOTHING', `${node.name} accepts nothing here, as it has a meaning only ${place}`);
};

export const views: Advice = (it) => {
  const [first, second] = it.node.children as [SchemaNode, SchemaNode];
  if (!it.isCollecting || it.methodOf(first) === 'mark' || it.isFaulted(it.node)) return;
  const [gives, takes] = [it.shapesOf(first).gives(), it.shapesOf(second).takes()];
  const [made, wanted] = [typesOf(gives), typesOf(takes)];
  const isPlain = (shape: Shape): boolean =>
    alternativesOf(shape).every(({ kind }) => !['any', 'not', 'bigint', 'map', 'bytes', 'date'].includes(kind));
  if (!isPlain(gives) || !isPlain(takes) || wanted.length === 0 || made.some((type) => wanted.includes(type))) return;
  it.warn(
    'ACCEPTS_NOTHING',
    `this view accepts nothing, as its first schema never gives what this ${second.name} takes; for a number or boolean as text, use coerce`,
    second,
  );
};

const SPELLED = [
  'boolean',
  'true',
  'false',
  'integer',
  'number',
  'string',
  'enum',
  'lookup',
  'decimal',
  'split',
  'null',
];

export const coercions: Advice = (it) => {
  const isIdle = (node: SchemaNode): boolean => {
    const method = it.methodOf(node);
    return method !== undefined && !SPELLED.includes(method) && node.args.every(({ kind }) => kind !== 'name');
  };
  for (const node of descendants(it.node)) if (!isIdle(node) || it.methodOf(node) === 'datetime') return;
  it.warn(
    'NO_EFFECT',
    'this coerce does nothing, as there is no number, boolean, enum or string within it; for JSON that comes as text, use view {json string} …',
  );
};
