/** Drafts a schema that accepts every sample it has seen. */
import type { JsonValue } from '../json/value.js';
import { findClass } from '../text/classes.js';
import { readIso } from '../text/dates/read.js';
import { UTC } from '../text/dates/zones.js';

// Each level of data can take four levels of schema, of which there are 128.
const DEEPEST = 30;
// An object with more keys than this, or with only keys like these, is a table and not a record.
const MOST_FIELDS = 500;
const ID_LIKE = /^(\d+|[\da-f]{8}-[\da-f-]{27}|\d{4}-\d\d-\d\d)$/i;

type ScalarKind = 'boolean' | 'integer' | 'big' | 'number' | 'instant' | 'day' | 'text';

function kindOf(value: boolean | number | bigint | string): ScalarKind {
  if (typeof value === 'string') {
    if (findClass('date').test(value)) return 'day';
    return typeof readIso(value, UTC) === 'number' ? 'instant' : 'text';
  }
  if (typeof value === 'number') return Number.isSafeInteger(value) ? 'integer' : 'number';
  return typeof value === 'bigint' ? 'big' : 'boolean';
}

/** All that was seen in one place of the samples. */
export class Draft {
  private count = 0;
  private hasNull = false;
  private readonly scalars = new Set<ScalarKind>();
  private elements: Draft | undefined;
  private objects = 0;
  private readonly fields = new Map<string, Draft>();
  /** Takes over from `fields` once there are too many. */
  private entries: Draft | undefined;

  constructor(private readonly level = 0) {}

  add(value: JsonValue): void {
    this.count++;
    if (value === null) this.hasNull = true;
    else if (this.level >= DEEPEST) return;
    else if (typeof value !== 'object') this.scalars.add(kindOf(value));
    else if (Array.isArray(value)) {
      this.elements ??= new Draft(this.level + 1);
      for (const element of value) this.elements.add(element);
    } else {
      this.objects++;
      for (const [key, member] of Object.entries(value)) this.field(key).add(member);
    }
  }

  /** A schema in list form. */
  toSchema(): unknown {
    const branches = [
      ...this.scalarSchemas(),
      ...(this.elements ? [['array', this.elements.toSchema()]] : []),
      ...this.objectSchemas(),
    ];
    if (branches.length === 0) return 'verbatim';
    const schema = branches.length === 1 ? branches[0] : ['anyof', branches];
    return this.hasNull ? ['nullable', schema] : schema;
  }

  private field(key: string): Draft {
    if (!this.entries && !this.fields.has(key) && this.fields.size === MOST_FIELDS) this.becomeTable();
    if (!this.entries && !this.fields.has(key)) this.fields.set(key, new Draft(this.level + 1));
    return this.entries ?? this.fields.get(key)!;
  }

  private becomeTable(): Draft {
    this.entries ??= new Draft(this.level + 1);
    for (const field of this.fields.values()) this.entries.merge(field);
    this.fields.clear();
    return this.entries;
  }

  private merge(other: Draft): void {
    this.count += other.count;
    this.objects += other.objects;
    this.hasNull ||= other.hasNull;
    for (const kind of other.scalars) this.scalars.add(kind);
    if (other.elements) (this.elements ??= new Draft(this.level + 1)).merge(other.elements);
    if (other.entries) this.becomeTable().merge(other.entries);
    for (const [key, field] of other.fields) this.field(key).merge(field);
  }

  private scalarSchemas(): unknown[] {
    const has = (kind: ScalarKind): boolean => this.scalars.has(kind);
    const text = has('text')
      ? 'string'
      : has('instant')
        ? ['datetime', 'string']
        : has('day') && ['string', '-is', 'date'];
    const whole = has('big') ? ['integer', '-big'] : has('integer') && !has('number') && 'integer';
    return [has('boolean') && 'boolean', whole, has('number') && 'number', text].filter(Boolean);
  }

  private objectSchemas(): unknown[] {
    if (this.objects === 0) return [];
    if (this.fields.size > 1 && [...this.fields.keys()].every((key) => ID_LIKE.test(key))) this.becomeTable();
    if (this.entries) return [['map', 'string', this.entries.toSchema()]];
    const table = [...this.fields].flatMap(([key, field]) => [
      key,
      field.count < this.objects ? ['optional', field.toSchema()] : field.toSchema(),
    ]);
    return [['object', table]];
  }
}
