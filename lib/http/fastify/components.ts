/** The named schemas of one OpenAPI document. */
import type { Exported } from '../../shape/export/document.js';
import type { JsonSchema } from '../../shape/export/keywords.js';

const HOME = '#/components/schemas/';

/** A collector and a composer of one name mostly differ, and so may the schemas of two folders. */
function variant(name: string, suffix: string, attempt: number): string {
  return attempt === 0 ? name : `${name}-${suffix}${attempt === 1 ? '' : `-${attempt}`}`;
}

/**
 * Gives each definition a name under which `taken` has nothing or the same, and points the references there.
 * `home` is where the document keeps them.
 */
export function house(exported: Exported, taken: Record<string, unknown>, suffix: string, home = HOME): Exported {
  const attempts = new Map(Object.keys(exported.definitions).map((name) => [name, 0]));
  const nameOf = (name: string): string => variant(name, suffix, attempts.get(name)!);
  const repointed = (schema: JsonSchema): string =>
    JSON.stringify(schema, (key, value: unknown) => {
      const name = key === '$ref' && typeof value === 'string' && value.startsWith(HOME) && value.slice(HOME.length);
      return name && attempts.has(name) ? home + nameOf(name) : value;
    });
  const clashes = (name: string): boolean => {
    const wanted = nameOf(name);
    if (wanted !== name && attempts.has(wanted)) return true;
    return Object.hasOwn(taken, wanted) && JSON.stringify(taken[wanted]) !== repointed(exported.definitions[name]!);
  };
  // A new name changes every definition that refers to it, and that may then clash in turn.
  for (let names; (names = [...attempts.keys()].filter(clashes)).length > 0;) {
    for (const name of names) attempts.set(name, attempts.get(name)! + 1);
  }
  const moved = (schema: JsonSchema): JsonSchema => JSON.parse(repointed(schema)) as JsonSchema;
  const definitions = Object.entries(exported.definitions).map(([name, schema]) => [nameOf(name), moved(schema)]);
  return { schema: moved(exported.schema), definitions: Object.fromEntries(definitions) as Exported['definitions'] };
}
