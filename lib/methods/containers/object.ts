import { didYouMean } from '../../errors/suggest.js';
import { count, quote } from '../../errors/wording.js';
import { toIndex } from '../../json/pointer.js';
import { type Fields, getOwn, setOwn } from '../../json/value.js';
import { define } from '../../runtime/method.js';
import { Failure, type Fit, OPTIONAL, Signal } from '../../runtime/outcome.js';
import type { Run } from '../../runtime/run.js';
import type { Site } from '../../runtime/site.js';
import { hasOption, type KindValues, optionsOf } from '../../schema/tree.js';
import { glanceAt } from '../../shape/describer.js';
import { Checks, HOOK_OPTIONS } from '../shared/bounds.js';
import { fieldsOf, unlistedIn } from '../shared/fields.js';
import { missingField, unknownFields } from './field-errors.js';
import { generateObject } from './object-code.js';
import { readObject } from './object-read.js';
import { objectShapes } from './object-shape.js';

export interface Field {
  /** The key in the input, and the key in the result. */
  readonly from: string;
  readonly to: string;
  readonly site: Site;
}

function programKeys(site: Site, listed: KindValues['fields']): Map<string, string> {
  const names = new Map(listed.map(([key]) => [key, key]));
  const renamed = new Set<string>();
  for (const [key, name] of optionsOf<KindValues['pairs']>(site.node, '-rename').flat()) {
    if (!names.has(key)) site.reject(`-rename names no field ${quote(key)}${didYouMean(key, names.keys())}`, '-rename');
    if (renamed.has(key)) site.reject(`the field ${quote(key)} is renamed twice`, '-rename', 'AMBIGUOUS_FIELD');
    renamed.add(key);
    names.set(key, name);
  }
  if (renamed.size === 0) return names;
  if (hasOption(site.node, '-values')) site.reject('with -values there are no keys to rename', '-rename');
  if (new Set(names.values()).size < names.size)
    site.reject('-rename gives two fields one name', '-rename', 'AMBIGUOUS_FIELD');
  return names;
}

/** Whether the field takes only a few words, and so can tell alternatives apart. */
function isTag({ node, hasEffects }: Site): boolean {
  return !hasEffects && glanceAt(node).takes().kind === 'literal';
}

export class ObjectMethod {
  readonly fields: readonly Field[];
  readonly keys: readonly string[];
  readonly checks: Checks<unknown>;
  readonly discards: boolean;
  /** The text for a missing field. */
  readonly filler: string | undefined;
  readonly givesValues: boolean;
  readonly takesValues: boolean;
  /** A plain object would move keys such as "2" to the front. */
  private readonly givesMap: boolean;

  constructor(
    readonly site: Site,
    listed: KindValues['fields'],
  ) {
    const isCollecting = site.direction === 'collect';
    const usesValues = hasOption(site.node, '-values');
    const names = programKeys(site, listed);
    // Even without any fields.
    site.isContainer = true;
    this.fields = listed.map(([key, node]) => {
      const [from, to] = isCollecting ? [key, names.get(key)!] : [names.get(key)!, key];
      return { from, to, site: site.member(node) };
    });
    this.keys = this.fields.map(({ from }) => from);
    this.checks = new Checks(site);
    this.discards = hasOption(site.node, '-discard');
    this.filler = isCollecting ? undefined : (site.option('-missing') as string | undefined);
    this.givesValues = usesValues && isCollecting;
    this.takesValues = usesValues && !isCollecting;
    this.givesMap = site.scope.writes && this.fields.some(({ to }) => toIndex(to) !== undefined);
  }

  readonly step = (input: unknown, run: Run): unknown => {
    const { site, fields } = this;
    const given = this.takesValues ? this.fromValues(input) : fieldsOf(input, this.keys, site.direction);
    if (given instanceof Signal) return given;
    if (!given) return site.otherType('an object', input);

    const result = this.givesValues ? [] : this.givesMap ? new Map<string, unknown>() : {};
    let failure: Failure | undefined;
    let present = 0;
    const ownKeys = this.discards ? undefined : Object.keys(given);
    for (let position = 0; position < fields.length; position++) {
      const field = fields[position]!;
      const value = ownKeys?.[position] === field.from ? given[field.from] : getOwn(given, field.from);
      if (value !== undefined) present++;
      const outcome = field.site.step(value === undefined ? this.filler : value, run);
      if (typeof outcome !== 'object' || !(outcome instanceof Signal)) {
        if (this.givesValues) (result as unknown[]).push(outcome);
        else if (this.givesMap) (result as Map<string, unknown>).set(field.to, outcome);
        else setOwn(result, field.to, outcome);
      } else if (outcome !== OPTIONAL) {
        const own = outcome instanceof Failure ? outcome : missingField(field.site, field.from, given, this.keys);
        failure = own.at(this.takesValues ? position : field.from).after(failure);
        if (site.isEnough(failure)) return this.withFit(failure, given, run);
      }
    }
    if (ownKeys && ownKeys.length !== present) failure = this.unknown(input, given, failure);
    if (failure) return this.withFit(failure, given, run);
    const programSide = site.direction === 'collect' ? result : input;
    return this.checks.run(programSide, input, run) ?? result;
  };

  readonly unknown = (input: unknown, fields: Fields, earlier?: Failure): Failure | undefined => {
    const { site, keys } = this;
    const own = unknownFields(site, fields, keys, earlier);
    const shown = own === earlier ? fields : unlistedIn(input, fields);
    return shown === fields ? own : unknownFields(site, shown, keys, earlier);
  };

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

/** The fields of a site that is an `object`. */
export function objectAt({ behaviour }: Site): ObjectMethod | undefined {
  return behaviour.isAlias ? objectAt(behaviour.passesTo!) : (behaviour as { method?: ObjectMethod }).method;
}

export const object = define({
  summary: 'An object with the listed fields.',
  options: { '-discard': 'flag', '-values': 'flag', '-missing': 'text', '-rename': 'pairs', ...HOOK_OPTIONS },
  args: { fields: 'fields' },
  shape: objectShapes,
  both(site) {
    const method = new ObjectMethod(site, site.args.fields);
    if (method.takesValues) return { step: method.step, takesContent: true };
    return {
      method,
      step: method.step,
      generate: (emitter, frame) => generateObject(method, emitter, frame),
      read: { opens: '{', skips: method.discards, emit: (reader) => readObject(method, reader) },
    };
  },
});
