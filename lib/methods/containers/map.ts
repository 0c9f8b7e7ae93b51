import { quote } from '../../errors/wording.js';
import { isBytes } from '../../json/bytes.js';
import { type Fields, setOwn } from '../../json/value.js';
import { type Code, concat, js, Separator } from '../../runtime/code/code.js';
import type { Emitter, Frame } from '../../runtime/code/emitter.js';
import type { Reader } from '../../runtime/code/reader.js';
import { define } from '../../runtime/method.js';
import { Failure } from '../../runtime/outcome.js';
import type { Run } from '../../runtime/run.js';
import type { Site } from '../../runtime/site.js';
import { escaped } from '../../runtime/write.js';
import type { SchemaNode } from '../../schema/tree.js';
import { absentOn, type Describe, glanceAt, type ShapeSite } from '../../shape/describer.js';
import { holds } from '../../shape/holds.js';
import { retyped } from '../../shape/keys.js';
import { alternativesOf, typesOf } from '../../shape/members.js';
import { ANY, isNever, provided, STRING, withoutNull } from '../../shape/sets.js';
import { keyTextOf } from '../../text/text-of.js';
import { sized } from '../shared/bound-shapes.js';
import { Checks, COUNT_OPTIONS, counting } from '../shared/bounds.js';
import { emitEachField, emitEntry, emitIfPlain, emitSetOwn, keepsText } from '../shared/entries.js';
import { entriesOf, pathKey } from '../shared/fields.js';
import { containerShapes, dictionaryOf, entryOf, keyTexts } from './member-shapes.js';

/** Gathers entries into an object or a Map, and notices keys that become equal. */
export class Dictionary {
  readonly result: Fields | Map<unknown, unknown>;
  size = 0;
  private readonly texts: Set<string> | undefined;

  constructor(
    private readonly site: Site,
    asMap: boolean,
  ) {
    this.result = asMap ? new Map() : {};
    this.texts = asMap ? new Set() : undefined;
  }

  add(key: unknown, value: unknown): Failure | undefined {
    const { site, result, texts } = this;
    // An index as a number needs no trip through text.
    if (!texts && typeof key === 'number' && (key | 0) === key && key > 0 && !Object.hasOwn(result, key)) {
      this.size++;
      return void ((result as Fields)[key] = value);
    }
    const text = texts && isBytes(key) ? `[${key.join()}]` : keyTextOf(key);
    if (text === undefined) return site.mismatch('a key that is text, a number or a boolean', key);
    // In a Map, 1 and "1" differ.
    const identity = texts && `${typeof key} ${text}`;
    if (identity ? texts.has(identity) : Object.hasOwn(result, text)) {
      return site.fail('AMBIGUOUS_FIELD', key, { reason: 'an earlier entry has the same key', detail: quote(text) });
    }
    this.size++;
    if (!identity) return void setOwn(result as Fields, text, value);
    texts.add(identity);
    return void (result as Map<unknown, unknown>).set(key, value);
  }
}

class MapMethod {
  private readonly checks: Checks;

  constructor(
    private readonly site: Site,
    private readonly key: Site,
    private readonly value: Site,
    private readonly givesMap: boolean,
    private readonly keepsKeys: boolean,
  ) {
    this.checks = new Checks(site, counting('entry', 'entries'));
  }

  readonly step = (input: unknown, run: Run): unknown => {
    const { site } = this;
    const entries = entriesOf(input, site.direction);
    if (!entries) return site.otherType('an object', input);
    // A Map that will be written keeps its order, which a plain object would not for keys such as "2".
    const dictionary = new Dictionary(site, this.givesMap || site.scope.writes);
    let failure: Failure | undefined;
    for (const [key, value] of entries) {
      const refusal = this.entry(key, value, dictionary, run);
      if (!refusal) continue;
      failure = refusal.at(pathKey(key)).after(failure);
      if (site.isEnough(failure)) break;
    }
    return failure ?? this.checks.run(dictionary.size, input, run) ?? dictionary.result;
  };

  /** A collector has made text of each key. Where the key's schema takes something else, a composer reads that back. */
  private retyped(key: unknown): unknown {
    if (this.site.direction === 'collect' || typeof key !== 'string') return key;
    const { takes, gives } = glanceAt(this.key.node, 0, this.key.scope.coerce);
    return holds(takes(), key) || typesOf(gives()).every((type) => type !== 'string') ? key : retyped(key, takes());
  }

  private entry(givenKey: unknown, givenValue: unknown, dictionary: Dictionary, run: Run): Failure | undefined {
    const key = this.key.entry(this.keepsKeys ? givenKey : this.retyped(givenKey), run);
    if (key instanceof Failure)
      return key.map((flaw) => ({ ...flaw, complaint: { ...flaw.complaint, key: 'refused' } }));
    const value = key === undefined ? undefined : this.value.entry(givenValue, run);
    if (value === undefined || value instanceof Failure) return value;
    return dictionary.add(this.givesMap ? key : (keyTextOf(key) ?? key), value);
  }

  readonly generate = (emitter: Emitter, frame: Frame): Code =>
    emitIfPlain(emitter, this.site, frame, () => {
      const { input, output } = frame;
      const [result, size] = [
        emitter.local(output === 'text' ? js`''` : output === 'value' ? js`{}` : js`true`),
        emitter.local(js`0`),
      ];
      const separator = new Separator(js`${size} === 0`);
      emitEachField(emitter, input, (key, value) =>
        this.emitPair(emitter, frame, { key, value, size, result }, separator),
      );
      this.checks.emit(emitter, size, frame.exits);
      return output === 'text' ? concat('{', result, separator.end, '}') : result;
    });

  readonly read = (reader: Reader): Code => {
    const [result, size, key] = [reader.local(js`{}`), reader.local(js`0`), reader.local()];
    const frame = { exits: reader.strictExits, output: 'value' } as const;
    reader.members('}', () => {
      reader.key(key);
      reader.line(js`if (Object.hasOwn(${result}, ${key})) ${reader.giveUp}`);
      const before = reader.local(size);
      this.emitPair(reader, frame, { key, value: reader.value(this.value), size, result });
      // A key that is left out could come again unnoticed.
      reader.line(js`if (${size} === ${before}) ${reader.giveUp}`);
    });
    this.checks.emit(reader, size, frame.exits);
    return result;
  };

  private emitPair(
    emitter: Emitter,
    frame: Omit<Frame, 'input'>,
    names: Record<'key' | 'value' | 'size' | 'result', Code>,
    separator?: Separator,
  ): void {
    const { key, value, size, result } = names;
    emitEntry(emitter, this.key, key, { ...frame, output: 'none' }, () => {
      emitEntry(emitter, this.value, value, frame, (kept) => {
        if (frame.output === 'value') emitSetOwn(emitter, result, key, kept);
        if (frame.output === 'text') {
          const pair = concat('"', js`${emitter.ref(escaped)}(${key})`, '":', kept);
          emitter.line(js`${result} += ${separator!.before(pair)};`);
        }
        emitter.line(js`${size}++;`);
      });
    });
  }
}

function mapShapes(site: ShapeSite<Record<'key' | 'value', SchemaNode>>): ReturnType<Describe> {
  return containerShapes(() => {
    const [key, value] = [entryOf(site, site.args.key), entryOf(site, site.args.value)];
    const outline = site.inner(site.args.key, { reach: 0 });
    const dropsKeys = !isNever(withoutNull(absentOn(outline)));
    const [taken, given] = [alternativesOf(outline.takes()), alternativesOf(outline.gives())];
    // A key stays as it is where one scalar both takes and gives it.
    const keepsKeys =
      !dropsKeys &&
      given.length === taken.length &&
      given.every(
        (each, index) =>
          each.kind === taken[index]!.kind &&
          each.kind !== 'any' &&
          each.origin?.children.length === 0 &&
          each.origin === taken[index]!.origin &&
          typesOf(each).every((type) => type === 'string'),
      );
    const keys = site.isCollecting || keepsKeys ? withoutNull(key.takes) : STRING;
    const takes = sized(site, dictionaryOf(keys, dropsKeys ? ANY : value.takes), {
      leavesOut: dropsKeys || value.leavesOut,
    });
    const givesMap = site.isCollecting && site.has('-map');
    return {
      takes: keepsKeys
        ? takes
        : provided(
            takes,
            site.condition('keys may be dropped or become equal', undefined, site.isCollecting && !dropsKeys),
          ),
      gives: sized(
        site,
        givesMap
          ? { kind: 'map', keys: key.gives, values: value.gives }
          : dictionaryOf(keyTexts(site, key.gives), value.gives),
      ),
    };
  });
}

export const map = define({
  summary: 'An object with any keys: one schema for the keys, and one for the values.',
  options: { ...COUNT_OPTIONS, '-map': 'flag' },
  args: { key: 'schema', value: 'schema' },
  shape: mapShapes,
  both(site) {
    const key = site.member(site.args.key, { writes: false });
    const givesMap = site.direction === 'collect' && (site.option('-map') ?? false);
    const keepsKeys = keepsText(key) || key.behaviour.token === 'string';
    const { step, generate, read } = new MapMethod(site, key, site.member(site.args.value), givesMap, keepsKeys);
    return keepsKeys && !givesMap ? { step, generate, read: { opens: '{', emit: read } } : { step };
  },
});
