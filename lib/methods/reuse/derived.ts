/** `merge`, `pick`, `omit` and `partial`. Each stands for an `object` that is made of the fields of others. */
import type { SchemaErrorCode } from '../../errors/classes.js';
import { didYouMean } from '../../errors/suggest.js';
import { quote } from '../../errors/wording.js';
import { type Behaviour, type BuiltInRecord, define } from '../../runtime/method.js';
import type { Site } from '../../runtime/site.js';
import { nameOf, targetOf, traitsOf } from '../../schema/links.js';
import { around, madeNode } from '../../schema/made-nodes.js';
import { argumentOf, hasOption, type SchemaNode, type Signature } from '../../schema/tree.js';
import type { Describe, ShapeSite } from '../../shape/describer.js';
import { object } from '../containers/object.js';
import { defaultMethod, nullable, optional } from '../control/absence.js';
import { describeMethod, secret } from '../control/notes.js';
import { aliasOf, coerce, dubious, message } from '../control/wrappers.js';
import { type FieldTable, linkNode, meaningOf, nodeOf, spendFields, tableOf } from './field-table.js';
import { ifPresent } from './if-present.js';

const DEEPEST = 128;
const underWay = new Set<SchemaNode>();

/** The table of a schema that `method` borrows from. */
function borrow(method: SchemaNode, part: SchemaNode, keepsTests = false): FieldTable {
  const reject = (reason: string, code: SchemaErrorCode = 'BAD_ARGUMENT'): never => {
    throw method.source.error(code, `${method.name} ${reason}`, (part.source === method.source ? part : method).place);
  };
  if (underWay.has(part)) reject('cannot borrow the fields of itself');
  if (underWay.size > DEEPEST) reject(`borrows through more than ${DEEPEST} schemas`, 'LIMIT_EXCEEDED');
  underWay.add(part);
  try {
    const table = tableOf(part) ?? reject('needs an object, or a name or description of one');
    if (table.tests.length > 0 && !keepsTests) {
      reject(
        `cannot take an object with rules or -test, as they may need a field that is gone; put them around ${method.name}`,
      );
    }
    spendFields(method, table);
    return table;
  } finally {
    underWay.delete(part);
  }
}

function merged(node: SchemaNode): FieldTable {
  const tables = node.children.map((part) => borrow(node, part, true));
  if (tables.length === 0) throw node.source.error('BAD_ARGUMENT', 'merge needs at least one object', node.place);
  const fields = new Map(tables.flatMap((table) => table.fields.map((field) => [field.key, field] as const)));
  return { fields: [...fields.values()], options: tables.at(-1)!.options, tests: tables.flatMap(({ tests }) => tests) };
}

function selected(node: SchemaNode, keepsListed: boolean): FieldTable {
  const table = borrow(node, node.children[0]!);
  const [listed, known] = [new Set(argumentOf<string[]>(node, 'key')), new Set(table.fields.map(({ key }) => key))];
  const unknown = [...listed].find((key) => !known.has(key));
  if (unknown !== undefined) {
    const reason = `the object has no field ${quote(unknown)}${didYouMean(unknown, known)}`;
    throw node.source.error('BAD_ARGUMENT', reason, node.args[0]!.place);
  }
  return { ...table, fields: table.fields.filter(({ key }) => listed.has(key) === keepsListed) };
}

function loosened(method: SchemaNode, part: SchemaNode): FieldTable {
  const table = borrow(method, part);
  const within = (node: SchemaNode): SchemaNode => (hasOption(method, '-deep') ? deepened(method, node) : node);
  return {
    ...table,
    options: table.options.filter(({ name }) => name !== '-missing'),
    fields: table.fields.map((field) => ({
      ...field,
      node: madeNode(field.node, ifPresent, { inner: within(field.node) }),
    })),
  };
}

const WRAPPERS: readonly Signature[] = [
  optional,
  nullable,
  defaultMethod,
  describeMethod,
  message,
  secret,
  coerce,
  dubious,
  ifPresent,
];
const deepenings = new WeakMap<SchemaNode, SchemaNode>();

/** A field's schema with the object that it leads to made partial. That is put off, since the object may hold itself. */
function deepened(method: SchemaNode, node: SchemaNode): SchemaNode {
  const { signature } = node;
  if (WRAPPERS.includes(signature)) return around(node, deepened(method, node.children.at(-1)!));
  if (signature !== object && !signature.leadsTo && !signature.testsResult) return node;
  const find = (): SchemaNode => {
    if (signature.leadsTo) return deepened(method, meaningOf(node)!);
    return tableOf(node) ? nodeOf(node, loosened(method, node)) : node;
  };
  if (!deepenings.has(node)) {
    const link = linkNode(node, `partial-${nameOf(node)?.value ?? 'object'}`, find);
    // A second time changes nothing. Were it done, a `partial -deep` that holds itself would unfold without end.
    deepenings.set(node, link).set(link, link);
  }
  return deepenings.get(node)!;
}

/** Whether a `secret` stands in what it borrows from, and in no field that is left. Data may well have that field still. */
function leavesOutSecret(node: SchemaNode): boolean {
  if (traitsOf(node).hasSecret) return false;
  const lenders = new Set([node]);
  for (const each of lenders) {
    if (traitsOf(each).hasSecret) return true;
    if (each.signature === object || lenders.size > DEEPEST) continue;
    for (const part of each.children.length > 0 && !each.signature.defines ? each.children : [meaningOf(each)])
      if (part) lenders.add(part);
  }
  return false;
}

function derived(tableFor: (node: SchemaNode) => FieldTable): Pick<BuiltInRecord<never, never>, 'leadsTo'> & {
  shape: Describe<ShapeSite<unknown>>;
  both(site: Site): Behaviour;
} {
  return {
    leadsTo: (node) => nodeOf(node, tableFor(node)),
    shape: (site) => site.inner(targetOf(site.node)!),
    both(site) {
      for (const part of site.node.children) site.source.checkLater(part);
      return aliasOf(site.inner(targetOf(site.node)!, leavesOutSecret(site.node) ? { redact: true } : undefined));
    },
  };
}

export const merge = define({
  summary: 'One object with the fields of all. A later field takes the place of an earlier one.',
  args: { parts: 'schemas' },
  ...derived(merged),
});

export const pickMethod = define({
  summary: 'The object with only the listed fields.',
  args: { key: 'words', inner: 'schema' },
  ...derived((node) => selected(node, true)),
});

export const omit = define({
  summary: 'The object without the listed fields.',
  args: { key: 'words', inner: 'schema' },
  ...derived((node) => selected(node, false)),
});

export const partial = define({
  summary: 'The object for an update: each field may be missing, and then stays missing.',
  options: { '-deep': 'flag' },
  args: { inner: 'schema' },
  ...derived((node) => loosened(node, node.children[0]!)),
});
