/** The fields of an `object` that its table does not list, where they are neither refused nor dropped. */
import { quote } from '../../errors/wording.js';
import { type Code, js } from '../../runtime/code/code.js';
import type { Emitter, Frame } from '../../runtime/code/emitter.js';
import { Failure } from '../../runtime/outcome.js';
import type { Run } from '../../runtime/run.js';
import type { Site } from '../../runtime/site.js';
import { madeNode } from '../../schema/made-nodes.js';
import { hasOption, type KindValues, optionsOf, type SchemaNode } from '../../schema/tree.js';
import { verbatim } from '../scalars/verbatim.js';
import { emitEntry } from '../shared/entries.js';

const EXCLUSIVE = ['-keep', '-rest', '-discard'];

export const UNLISTED_OPTIONS = {
  '-discard': 'flag',
  '-keep': 'flag',
  '-rest': 'schema',
  '-matching': 'fields',
} as const;

const keeping = new WeakMap<SchemaNode, SchemaNode>();

/** The schema for an unlisted field that no pattern matches. */
export function restOf(node: SchemaNode): SchemaNode | undefined {
  if (!hasOption(node, '-keep')) return optionsOf<SchemaNode>(node, '-rest')[0];
  if (!keeping.has(node)) keeping.set(node, madeNode(node, verbatim));
  return keeping.get(node);
}

export const matchingOf = (node: SchemaNode): KindValues['fields'] =>
  optionsOf<KindValues['fields']>(node, '-matching').flat();

export class Unlisted {
  readonly rest: Site | undefined;
  readonly matching: readonly (readonly [test: (key: string) => boolean, site: Site])[];

  /** `listed` are the keys that the table takes, and `reserved` those that it gives, which no other field may have. */
  constructor(
    private readonly site: Site,
    readonly listed: ReadonlySet<string>,
    readonly reserved: ReadonlySet<string>,
  ) {
    const { node, source } = site;
    site.option('-rest');
    const [rest, matching] = [restOf(node), matchingOf(node)];
    this.rest = rest && site.member(rest);
    if (matching.length > 1) site.sharesMembers();
    this.matching = matching.map(([pattern, schema]) => [
      site.reading('-matching', () => source.patterns.get(pattern, false, node.trusted)).test,
      site.member(schema),
    ]);
  }

  get sites(): Site[] {
    return [...(this.rest ? [this.rest] : []), ...this.matching.map(([, site]) => site)];
  }

  static of(site: Site, listed: readonly string[], reserved: readonly string[]): Unlisted | undefined {
    const [first, second] = EXCLUSIVE.filter((name) => hasOption(site.node, name));
    if (second) site.reject(`${first} and ${second} exclude each other`, second);
    const option = ['-keep', '-rest', '-matching'].find((name) => hasOption(site.node, name));
    if (!option) return undefined;
    if (hasOption(site.node, '-values'))
      site.reject(`with -values there is no place for the fields of ${option}`, option);
    const taken = new Set(listed);
    return new Unlisted(site, taken, new Set(reserved.filter((key) => !taken.has(key))));
  }

  /** Gives the field's value, a Failure, or undefined to leave it out. `unknown` refuses a field that nothing takes. */
  entry(key: string, value: unknown, run: Run, unknown: () => Failure | undefined): unknown {
    const matched = this.matching.filter(([test]) => test(key)).map(([, site]) => site);
    if (matched.length === 0 && !this.rest) return unknown();
    if (this.reserved.has(key)) {
      const reason = `the field ${quote(key)} would take the place of a listed field that has this name on the other side`;
      return this.site.fail('AMBIGUOUS_FIELD', value, { reason, key: 'unknown' }).at(key);
    }
    let first: unknown;
    for (const site of matched.length > 0 ? matched : [this.rest!]) {
      const outcome = site.entry(value, run);
      if (outcome instanceof Failure) return outcome.at(key);
      if (first === undefined) first = outcome;
    }
    return first;
  }

  /** The twin of `entry`. `keep` emits what happens to the value, and `unknown` is the statement for a field that nothing takes. */
  emit(emitter: Emitter, key: Code, frame: Frame, unknown: Code, keep: (result: Code) => void): void {
    const { input, exits, output } = frame;
    const [result, isKept] = [emitter.local(), emitter.local(js`false`)];
    const emitSite = (site: Site): void => {
      if (this.reserved.size > 0) emitter.line(js`if (${emitter.ref(this.reserved)}.has(${key})) ${exits.refuse}`);
      emitEntry(emitter, site, input, frame, (value) => {
        if (output !== 'none') emitter.line(js`if (!${isKept}) ${result} = ${value};`);
        emitter.line(js`${isKept} = true;`);
      });
    };
    const isMatched = emitter.local(js`false`);
    for (const [test, site] of this.matching) {
      emitter.block(js`if (${emitter.ref(test)}(${key}))`, () => {
        emitter.line(js`${isMatched} = true;`);
        emitSite(site);
      });
    }
    emitter.block(js`if (!${isMatched})`, () => (this.rest ? emitSite(this.rest) : emitter.line(unknown)));
    emitter.block(js`if (${isKept})`, () => keep(result));
  }
}
