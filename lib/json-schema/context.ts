import type { Direction, SchemaNode } from '../schema/tree.js';
import { type JsonSchema, type Keywords, noted } from './algebra.js';

export type Target = 'draft-2020-12' | 'draft-07';

/** A collector's or composer's schema, and the way to those that it nests. */
export interface Described {
  readonly tree: SchemaNode;
  readonly direction: Direction;
  readonly skipsNulls: boolean;
  isBuiltIn(definition: object): boolean;
  engineFor(name: string): Described | undefined;
}

/** Where in the export a node stands. */
export interface Context {
  readonly owner: Described;
  readonly coerce: boolean;
  readonly document: Document;
}

/** The name of a built-in method; undefined for a custom one, whatever it is called. */
export function builtInName(node: SchemaNode, owner: Described): string | undefined {
  return owner.isBuiltIn(node.signature) ? node.name : undefined;
}

interface Definition {
  readonly owner: Described;
  readonly coerce: boolean;
  readonly name: string;
  schema?: JsonSchema;
  isExact: boolean;
}

/** One export in progress. */
export class Document {
  /** Goes up with each loosening, so that a part is exact if describing it left this alone. */
  loosenings = 0;
  private readonly definitions: Definition[] = [];

  constructor(readonly target: Target) {}

  loosen(schema: JsonSchema, reason: string): JsonSchema {
    this.loosenings++;
    return noted(schema, reason);
  }

  measure<Result>(describe: () => Result): [result: Result, isExact: boolean] {
    const before = this.loosenings;
    return [describe(), this.loosenings === before];
  }

  /** A $ref to a nested schema. One that is still being described does not count as exact. */
  refer(wanted: string, { owner, coerce }: Context, describe: () => JsonSchema): Keywords {
    let definition = this.definitions.find((each) => each.owner === owner && each.coerce === coerce);
    if (!definition) {
      const base = wanted.replace(/[^\w.-]/g, '_').replace(/^__proto__$|^$/, 'schema');
      let name = base;
      for (let copy = 2; this.definitions.some((each) => each.name === name); copy++) name = `${base}-${copy}`;
      this.definitions.push((definition = { owner, coerce, name, isExact: false }));
      [definition.schema, definition.isExact] = this.measure(describe);
    }
    if (!definition.isExact) this.loosenings++;
    return { $ref: `#/${this.definitionsKeyword}/${definition.name}` };
  }

  tuple(items: readonly JsonSchema[]): Keywords {
    const length = { type: 'array', minItems: items.length, maxItems: items.length };
    if (items.length === 0) return length;
    return { ...length, [this.target === 'draft-07' ? 'items' : 'prefixItems']: items };
  }

  finish(root: JsonSchema): Keywords {
    const $schema =
      this.target === 'draft-07'
        ? 'http://json-schema.org/draft-07/schema#'
        : 'https://json-schema.org/draft/2020-12/schema';
    const body = typeof root === 'boolean' ? (root ? {} : { not: {} }) : '$ref' in root ? { allOf: [root] } : root;
    const definitions = Object.fromEntries(this.definitions.map(({ name, schema }) => [name, schema]));
    return structuredClone({
      $schema,
      ...body,
      ...(this.definitions.length > 0 && { [this.definitionsKeyword]: definitions }),
    });
  }

  private get definitionsKeyword(): string {
    return this.target === 'draft-07' ? 'definitions' : '$defs';
  }
}
