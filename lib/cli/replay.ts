/** Runs recorded data through a schema as it was and as it is. */
import { engineOf } from '../engine/access.js';
import type { Shaper } from '../engine/shaper.js';
import { ValidationError } from '../errors/classes.js';
import { atPath } from '../errors/wording.js';
import { readLossless, writeLossless } from '../json/lossless.js';
import { COMPACT } from '../json/encode.js';
import { toPointer } from '../json/pointer.js';
import { isMap, isRecord, type Key } from '../json/value.js';
import { identityOf } from '../tools/solver/terms.js';
import type { Complaints } from './complaints.js';
import { isNdjson, readText } from './files.js';
import { Records } from './records.js';

const MOST_CAUSES = 20;

export interface Cause {
  readonly kind: 'refused' | 'changed';
  readonly message: string;
  /** The first record with this cause, counted from 1 in its file. */
  readonly file: string;
  readonly record: number;
  count: number;
}

function run(object: Shaper, text: string): { value: unknown } | ValidationError {
  const engine = engineOf(object);
  try {
    if (engine.source.direction === 'collect') return { value: engine.orThrow(engine.parse(text)) };
    const decoded = engine.decode(text);
    return { value: engine.orThrow(engine.perform(decoded.value, undefined, decoded)) };
  } catch (error) {
    if (error instanceof ValidationError) return error;
    throw error;
  }
}

/** The first place at which two results differ, in value or in type. */
function differenceOf(a: unknown, b: unknown): Key[] | undefined {
  const membersOf = (value: unknown): Map<unknown, unknown> | undefined =>
    isMap(value) ? value : Array.isArray(value) || isRecord(value) ? new Map(Object.entries(value)) : undefined;
  const [left, right] = [membersOf(a), membersOf(b)];
  if (Object.prototype.toString.call(a) !== Object.prototype.toString.call(b)) return [];
  if (!left || !right) return a === b || identityOf(a) === identityOf(b) ? undefined : [];
  for (const key of new Set([...left.keys(), ...right.keys()])) {
    const keys = differenceOf(left.get(key), right.get(key));
    if (keys) return [String(key), ...keys];
  }
  return undefined;
}

export class Replay {
  readonly counts = { records: 0, refusedBefore: 0, newlyRefused: 0, changed: 0 };
  readonly causes = new Map<string, Cause>();

  constructor(private readonly complaints: Complaints) {}

  /** Tells whether all of the file was JSON. */
  async add(file: string, before: Shaper, after: Shaper, asNdjson: boolean | undefined): Promise<boolean> {
    let record = 0;
    const work = (text: string): undefined => void this.judge(text, before, after, { file, record: ++record });
    if (isNdjson(file, asNdjson)) return new Records(this.complaints).process(file, work);
    const text = await readText(file);
    // An array is a list of records, unless the schema is one for arrays.
    const list = run(before, text) instanceof ValidationError ? readLossless(text) : undefined;
    const records = Array.isArray(list) ? list.map((each) => writeLossless(each, COMPACT)) : [];
    for (const each of records.some((one) => !(run(before, one) instanceof ValidationError)) ? records : [text])
      work(each);
    return true;
  }

  private judge(text: string, before: Shaper, after: Shaper, place: Pick<Cause, 'file' | 'record'>): void {
    const was = run(before, text);
    this.counts.records++;
    if (was instanceof ValidationError) return void this.counts.refusedBefore++;
    const is = run(after, text);
    if (is instanceof ValidationError) {
      this.counts.newlyRefused++;
      return this.note('refused', is.path, is.issues[0]!.message, place, is.code);
    }
    const keys = differenceOf(was.value, is.value);
    if (!keys) return;
    this.counts.changed++;
    this.note('changed', toPointer(keys), 'comes out differently', place);
  }

  private note(
    kind: Cause['kind'],
    path: string,
    sentence: string,
    place: Pick<Cause, 'file' | 'record'>,
    code = '',
  ): void {
    const name = `${code} ${path.replace(/\/\d+/g, '/0')}`;
    const cause = this.causes.get(name);
    if (cause) cause.count++;
    else if (this.causes.size < MOST_CAUSES)
      this.causes.set(name, { kind, message: atPath(path, sentence), ...place, count: 1 });
  }
}
