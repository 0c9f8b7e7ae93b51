// Written types themselves use these.
const RESERVED = ['Date', 'Map', 'Omit', 'Record', 'Uint8Array'];

/** Gives names for declared types, each once. */
export class TypeNames {
  private readonly taken: Set<string>;

  constructor(reserved: readonly string[] = []) {
    this.taken = new Set([...RESERVED, ...reserved]);
  }

  /** `new-order` gives `NewOrder`. The name is free with each of the `suffixes` too. */
  unused(wanted: string, suffixes: readonly string[] = []): string {
    const words = wanted.match(/[\p{L}\d]+/gu) ?? [];
    const base = words
      .map((word) => word.replace(/^./u, (first) => first.toUpperCase()))
      .join('')
      .replace(/^(?!\p{L})/u, 'Schema');
    const family = (name: string): string[] => [name, ...suffixes.map((suffix) => name + suffix)];
    let name = base;
    for (let copy = 2; family(name).some((each) => this.taken.has(each)); copy++) name = `${base}${copy}`;
    for (const each of family(name)) this.taken.add(each);
    return name;
  }
}
