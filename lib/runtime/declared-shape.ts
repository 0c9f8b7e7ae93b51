/** A custom method describes itself in the schema language, which its author knows already. */
import { SchemaError } from '../errors/classes.js';
import { readSchema } from '../schema/read.js';
import { argumentsOf, optionsOf, type SchemaNode } from '../schema/tree.js';
import { type Describe, mayGiveNull, mayRefuse } from '../shape/describer.js';
import { nullPartOf } from '../shape/members.js';
import { NEVER, ONLY_NULL, union } from '../shape/sets.js';
import type { Shape } from '../shape/shape.js';
import type { Source } from './source.js';

export interface DeclaredShape {
  /** A schema whose JSON side is the method's. Null and missing fields are treated as it treats them. */
  readonly json: unknown;
  /** A schema whose program side is the method's. By default it is `json`. */
  readonly program?: unknown;
  /** The method refuses nothing that these schemas take. */
  readonly isExact?: boolean;
}

export type DeclareShape<SiteType> = DeclaredShape | ((site: SiteType) => DeclaredShape);

const read = new WeakMap<SchemaNode, { json: SchemaNode; program: SchemaNode; isExact: boolean }>();

/** Reads what a method declares for one use of it. A mistake in that is a SchemaError. */
export function readDeclared(node: SchemaNode, declare: DeclareShape<never>): NonNullable<ReturnType<typeof read.get>> {
  if (!read.has(node)) {
    const source = node.source as Source;
    const site = {
      direction: source.direction,
      args: argumentsOf(node),
      option: (name: string) => optionsOf(node, name)[0],
    };
    const { json, program, isExact = false } = typeof declare === 'function' ? declare(site as never) : declare;
    const treeOf = (schema: unknown): SchemaNode => {
      try {
        return readSchema(schema, { ...source.language, methods: source.language.builtIns }, node.trusted, source);
      } catch (error) {
        if (!(error instanceof SchemaError)) throw error;
        throw source.error(error.code, `the shape of ${node.name}: ${error.reason}`, node.place);
      }
    };
    const outer = treeOf(json);
    read.set(node, { json: outer, program: program === undefined ? outer : treeOf(program), isExact });
  }
  return read.get(node)!;
}

export function describeDeclared(declare: DeclareShape<never>): Describe {
  return (site) => {
    const { json, program, isExact } = readDeclared(site.node, declare);
    const outer = site.inner(json);
    const inner = site.inner(program, program === json ? {} : { coerce: false });
    const [input, output] = site.isCollecting ? [outer, inner] : [inner, outer];
    const narrowed = (shape: Shape): Shape =>
      isExact ? shape : mayRefuse(site, shape, `${site.node.name} may refuse the value`, false);
    return {
      ...outer,
      takes: () =>
        narrowed(union(input.takes(), input === outer ? NEVER : nullPartOf(site.inner(json, { reach: 0 }).takes()))),
      gives: () => narrowed(union(output.gives(), output !== outer && mayGiveNull(site, json) ? ONLY_NULL : NEVER)),
    };
  };
}
