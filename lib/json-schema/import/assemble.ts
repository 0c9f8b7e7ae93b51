/** Spells drafts out as lists. A large part that is shared, or that lies very deep, gets a name. */
import { type Fields, setOwn } from '../../json/value.js';
import { weigh } from '../../json/data.js';
import { Draft, type Part } from './drafts.js';
import type { Definition } from './terms.js';
import type { Writer } from './write.js';

export type ListSchema = string | unknown[];

// In characters, roughly.
const LARGEST_REPEATED = 300;
const DEEPEST = 64;

const isDefinition = (part: Part): part is Definition => (part as Partial<Definition>).kind === 'definition';

export class Assembly {
  /** In the order in which they were reached. */
  readonly schemas = new Map<string, ListSchema>();
  /** A rough count of characters. */
  size = 0;
  private readonly names = new Map<Definition | Draft, string>();
  private readonly copies = new Map<string, number>([['self', 1]]);
  private readonly drafts = new Map<Definition, Draft | undefined>();
  private readonly uses = new Map<Draft, { count: number; size: number }>();

  constructor(private readonly writer: Writer) {}

  /** A name that is safe for a file, and unlike all others also where case is ignored. */
  nameOf(named: Definition | Draft, wanted: string): string {
    if (!this.names.has(named)) {
      const base = wanted.slice(0, 60).replace(/^[.-]|[^\p{L}\p{N}_$.@+-]/gu, '_') || 'schema';
      let [name, copy] = [base, this.copies.get(base.toLowerCase()) ?? 1];
      while (this.copies.has(name.toLowerCase())) name = `${base}-${++copy}`;
      this.copies.set(name.toLowerCase(), 1).set(base.toLowerCase(), copy);
      this.names.set(named, name);
    }
    return this.names.get(named)!;
  }

  callSelf(root: Definition): void {
    this.names.set(root, 'self');
  }

  /** Writes the definitions, and all that they lead to. */
  add(roots: readonly Definition[]): void {
    for (const root of roots) this.drafts.set(root, undefined);
    for (const definition of this.drafts.keys()) {
      this.nameOf(definition, definition.name);
      const draft = this.writer.whole(definition.term);
      this.drafts.set(definition, draft);
      this.measure(draft);
    }
    const { names } = this;
    for (const [named, name] of names) {
      const draft = named instanceof Draft ? named : this.drafts.get(named);
      if (draft) this.schemas.set(name, this.spell(draft, name, 0));
    }
  }

  private measure(part: Part): number {
    if (typeof part !== 'object') return String(part).length + 1;
    if (part instanceof Draft) {
      const known = this.uses.get(part);
      if (known) return (known.count++, known.size > LARGEST_REPEATED ? 20 : known.size);
      const size = part.parts.reduce<number>((sum, each) => sum + this.measure(each), 2);
      this.uses.set(part, { count: 1, size });
      return size;
    }
    if (isDefinition(part)) {
      if (!this.drafts.has(part)) this.drafts.set(part, undefined);
      return part.name.length;
    }
    if ('kind' in part) return weigh(part.value);
    let size = 2;
    for (const [key, each] of part.entries()) size += String(key).length + this.measure(each);
    return size;
  }

  /** `hint` is what the part would be called. */
  private spell({ parts }: Draft, hint: string, depth: number): ListSchema {
    const inner = (draft: Draft, name = hint): ListSchema => {
      const { count, size } = this.uses.get(draft)!;
      const isNamed = (count > 1 && size > LARGEST_REPEATED) || (depth > DEEPEST && draft.parts.length > 1);
      return isNamed ? ['nest', this.nameOf(draft, name)] : this.spell(draft, name, depth + 1);
    };
    const words = parts.map((part): unknown => {
      this.size += typeof part === 'string' ? part.length + 1 : depth + 2;
      if (typeof part !== 'object') return part;
      if (part instanceof Draft) return inner(part);
      if (isDefinition(part)) return this.names.get(part);
      if ('kind' in part) return ((this.size += weigh(part.value)), part.value);
      if (Array.isArray(part)) return (part as Draft[]).map((each) => inner(each));
      const table: Fields = {};
      for (const [key, each] of part as ReadonlyMap<string, Draft>) {
        this.size += key.length;
        setOwn(table, key, inner(each, key));
      }
      return table;
    });
    return words.length === 1 ? (words[0] as string) : words;
  }
}
