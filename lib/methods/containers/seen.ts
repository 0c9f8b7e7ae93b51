// V8 hashes a string of more than 16,383 units by its length alone, so a Map of many such would take quadratic time.
const LONGEST_HASHED = 16_000;

/** Remembers where each text stood first. */
export class Seen {
  private readonly places = new Map<string, number>();
  private longer: Map<string, Seen> | undefined;

  /** Gives the earlier place of the text, if it has one. */
  add(text: string, place: number): number | undefined {
    let [seen, start]: [Seen, number] = [this, 0];
    for (; text.length - start > LONGEST_HASHED; start += LONGEST_HASHED) {
      const [longer, part] = [(seen.longer ??= new Map()), text.slice(start, start + LONGEST_HASHED)];
      if (!longer.has(part)) longer.set(part, new Seen());
      seen = longer.get(part)!;
    }
    const rest = text.slice(start);
    const earlier = seen.places.get(rest);
    if (earlier === undefined) seen.places.set(rest, place);
    return earlier;
  }
}
