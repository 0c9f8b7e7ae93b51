/** The closure of `object`, and what its generated code needs to know. */
import { count, quote } from '../../errors/wording.js';
import { toIndex } from '../../json/pointer.js';
import { type Fields, getOwn, setOwn } from '../../json/value.js';
import { Failure, type Fit, OPTIONAL, Signal } from '../../runtime/outcome.js';
import type { Run } from '../../runtime/run.js';
import type { Site } from '../../runtime/site.js';
import { hasOption } from '../../schema/tree.js';
import { glanceAt } from '../../shape/describer.js';
import { alternativesOf } from '../../shape/members.js';
import { BOUNDS, Checks, counting } from '../shared/bounds.js';
import { fieldsOf, unlistedIn } from '../shared/fields.js';
import { missingField, unknownField, unknownFields } from './field-errors.js';
import { aliasesOf, checkNames, type NamedField, namedFields } from './field-names.js';
import { Unlisted } from './unlisted.js';

export interface Field extends NamedField {
  readonly site: Site;
}

type Result = Fields | Map<string, unknown> | unknown[];

/** Whether the field takes only a few words, and so can tell alternatives apart. */
function isTag({ node, hasEffects }: Site): boolean {
  return !hasEffects && alternativesOf(glanceAt(node).takes()).every(({ kind }) => kind === 'literal');
}

function put(result: Result, key: string, value: unknown): void {
  if (Array.isArray(result)) result.push(value);
  else if (result instanceof Map) result.set(key, value);
  else setOwn(result, key, value);
}

export class ObjectMethod {
  readonly fields: readonly Field[];
  /** The keys of the fields in the input, and then their aliases. */
  readonly keys: readonly string[];
  readonly tests: Checks<unknown>;
  /** On the number of fields on the JSON side. */
  readonly bounds: Checks;
  readonly unlisted: Unlisted | undefined;
  readonly discards: boolean;
  /** The text for a missing field. */
  readonly filler: string | undefined;
  readonly givesValues: boolean;
  readonly takesValues: boolean;
  /** A plain object would move keys such as "2" to the front. */
  private readonly givesMap: boolean;
  private listed: ReadonlySet<string> | undefined;

  constructor(readonly site: Site) {
    const { node } = site;
    const isCollecting = site.direction === 'collect';
    const usesValues = hasOption(node, '-values');
    checkNames(site);
    // Even without any fields.
    site.isContainer = true;
    this.fields = namedFields(node).map(({ from, to, aliases, node }) => ({
      from,
      to,
      aliases,
      node,
      site: site.member(node),
    }));
    const keys = this.fields.map(({ from }) => from);
    for (const { aliases } of this.fields) for (const alias of aliases) keys.push(alias);
    this.keys = keys;
    this.unlisted = Unlisted.of(site, this.keys, [...this.fields.map(({ to }) => to), ...aliasesOf(node)]);
    this.tests = new Checks(site, undefined, ['-test']);
    this.bounds = new Checks(site, counting('field'), BOUNDS);
    this.discards = hasOption(node, '-discard');
    this.filler = isCollecting ? undefined : (site.option('-missing') as string | undefined);
    this.givesValues = usesValues && isCollecting;
    this.takesValues = usesValues && !isCollecting;
    this.givesMap = site.scope.writes && (!!this.unlisted || this.fields.some(({ to }) => toIndex(to) !== undefined));
  }

  readonly step = (input: unknown, run: Run): unknown => {
    const { site, fields } = this;
    const given = this.takesValues ? this.fromValues(input) : fieldsOf(input, this.keys, site.direction);
    if (given instanceof Signal) return given;
    if (!given) return site.otherType('an object', input);
    const result: Result = this.givesValues ? [] : this.givesMap ? new Map() : {};
    const isPlain = !this.givesValues && !this.givesMap;
    let failure: Failure | undefined;
    let present = 0;
    const ownKeys = this.discards ? undefined : Object.keys(given);
    for (let position = 0; position < fields.length; position++) {
      const field = fields[position]!;
      const key = field.aliases.length === 0 ? field.from : this.keyOf(field, given);
      const value = typeof key !== 'string' ? undefined : ownKeys?.[position] === key ? given[key] : getOwn(given, key);
      if (value !== undefined) present++;
      const outcome = typeof key !== 'string' ? key : field.site.step(value === undefined ? this.filler : value, run);
      if (typeof outcome !== 'object' || !(outcome instanceof Signal)) {
        if (isPlain) setOwn(result as Fields, field.to, outcome);
        else put(result, field.to, outcome);
      } else if (outcome !== OPTIONAL) {
        const own = outcome instanceof Failure ? outcome : missingField(field.site, key as string, given, this.keys);
        failure = (typeof key !== 'string' ? own : own.at(this.takesValues ? position : key)).after(failure);
        if (site.isEnough(failure)) return this.withFit(failure, given, run);
      }
    }
    if (this.unlisted) failure = this.addUnlisted(unlistedIn(input, given, site.direction) ?? {}, result, run, failure);
    else if (ownKeys && ownKeys.length !== present) failure = this.unknown(input, given, failure);
    if (failure) return this.withFit(failure, given, run);
    const isCollecting = site.direction === 'collect';
    const outOfBounds = this.bounds.isEmpty
      ? undefined
      : this.bounds.run(countFields(isCollecting ? given : result), input, run);
    return outOfBounds ?? this.tests.run(isCollecting ? result : input, input, run) ?? result;
  };

  /** Adds an issue for each field that the table does not list. */
  private unknown(input: unknown, fields: Fields, earlier?: Failure): Failure | undefined {
    const { site, keys } = this;
    const own = unknownFields(site, fields, keys, earlier);
    const shown = own === earlier ? fields : (unlistedIn(input, fields, site.direction) ?? fields);
    return shown === fields ? own : unknownFields(site, shown, keys, earlier);
  }

  /** The same as a yes or no, which alternatives ask often. */
  readonly hasUnknown = (input: unknown, fields: Fields): boolean => {
    const listed = (this.listed ??= new Set(this.keys));
    for (const key in fields) {
      if (listed.has(key) || !Object.hasOwn(fields, key) || fields[key] === undefined) continue;
      return (
        (input === fields && this.site.direction === 'collect' && fields.constructor === Object) ||
        !!this.unknown(input, fields)
      );
    }
    return false;
  };

  private addUnlisted(fields: Fields, result: Result, run: Run, earlier?: Failure): Failure | undefined {
    const { site, keys } = this;
    let failure = earlier;
    for (const [key, value] of Object.entries(fields)) {
      if (value === undefined || this.unlisted!.listed.has(key)) continue;
      const unknown = (): Failure | undefined => (this.discards ? undefined : unknownField(site, key, fields, keys));
      const outcome = this.unlisted!.entry(key, value, run, unknown);
      if (!(outcome instanceof Failure)) {
        if (outcome !== undefined) put(result, key, outcome);
      } else if (site.isEnough((failure = outcome.after(failure)))) break;
    }
    return failure;
  }

  /** The key under which a field with aliases is given. */
  private keyOf({ from, aliases }: Field, given: Fields): string | Failure {
    const [key = from, other] = [from, ...aliases].filter((each) => getOwn(given, each) !== undefined);
    if (other === undefined) return key;
    const reason = `the field ${quote(other)} is another name for ${quote(key)}, so only one of them can be given`;
    return this.site.fail('AMBIGUOUS_FIELD', undefined, { reason, key: 'unknown' }).at(other);
  }

  private fromValues(input: unknown): Fields | Signal {
    const { site, keys } = this;
    if (!Array.isArray(input)) return site.otherType('an array', input);
    if (input.length > keys.length && !this.discards) {
      const expected = [`at most ${count(keys.length, 'value')}`];
      return site.fail('OVERFLOW_FIELD', input, { expected, got: String(input.length) });
    }
    return Object.fromEntries(keys.slice(0, input.length).map((key, position) => [key, input[position]]));
  }

  private withFit({ flaws, isFatal }: Failure, given: Fields, run: Run): Failure {
    return new Failure(flaws, isFatal, (): Fit => {
      const present = this.fields.filter(({ from }) => getOwn(given, from) !== undefined);
      const tags = present.filter(({ site }) => isTag(site));
      const matchedTags = tags.filter(({ from, site }) => site.isValue(site.step(given[from], run))).length;
      const unlisted = this.discards ? 0 : Object.keys(given).length - present.length;
      return { matchedTags, missedTags: tags.length - matchedTags, overlap: present.length - unlisted };
    });
  }
}

export function countFields(object: Result): number {
  return object instanceof Map ? object.size : Object.values(object).filter((value) => value !== undefined).length;
}
