import type { SchemaError, SchemaErrorCode } from '../errors/classes.js';
import { JSON_NUMBER } from '../json/number.js';
import { Numeral } from '../json/numeral.js';
import { isSmall, traitsOf } from '../schema/links.js';
import { schemaError } from '../schema/place.js';
import { type Language, readSchema } from '../schema/read.js';
import type { Direction, HookCode, NodeSource, Place, SchemaNode, WordType } from '../schema/tree.js';
import { glanceAt } from '../shape/describer.js';
import { alternativesOf, typesOf } from '../shape/members.js';
import { Patterns } from '../text/patterns/pattern.js';
import { type Scope, scopeId } from './scope.js';
import { Site } from './site.js';

export interface Limits {
  /** Levels of nesting in data; 512 by default. */
  depth: number;
  /** The length of JSON text; 256 MiB by default. */
  bytes: number;
  /** Issues that `allErrors` gathers; 100 by default. */
  issues: number;
  /** Milliseconds for one run of code given as text; 1000 by default. */
  hookTime: number;
  /** Bytes of memory for code given as text; 64 MiB by default. */
  hookMemory: number;
  /** Nested calls, roughly, within code given as text; 1000 by default. */
  recursion: number;
}

/** Where a collector or composer keeps its engine. Registered, so that the ESM and CommonJS builds agree. */
export const ENGINE = Symbol.for('xjson-ts.engine');

/** The engine of a nested object, as `nest` sees it. It may come from the other build. */
export interface NestedEngine {
  readonly source: Source;
  /** Whether a function is the object's own `collect` or `compose`, which `nest` may go around, and no override. */
  isOwnCall(call: unknown): boolean;
  /** Runs `act`, and meanwhile gives calls on the object the scope of the schema that nests it. */
  within<Result>(changes: Partial<Scope>, act: () => Result): Result;
  performOrThrow(input: unknown, call?: { state?: object }): unknown;
}

export interface SourceOptions {
  readonly trusted: boolean;
  readonly skipsNulls: boolean;
  readonly redact: boolean;
  readonly jit: boolean;
  readonly issueLimit: number;
  readonly limits: Limits;
  readonly init: HookCode | undefined;
  readonly nested: Readonly<Record<string, unknown>>;
}

/** The file that a schema comes from. */
export interface Home {
  readonly neighbours: readonly string[];
  open(neighbour: string): Source | undefined;
  /** Puts the file and its lines into an error. */
  place(error: SchemaError): SchemaError;
}

interface Given {
  readonly types: readonly WordType[];
  readonly isDecimal: boolean;
}

// Copies make construction slow, so a larger target than this is soon called instead.
const SLIGHT = 8;
// These bound what an untrusted schema can make of its size, by links and by the scopes that they are reached in.
const MOST_INLINED = 20_000;
const MOST_BUILT = 600_000;
const MOST_SURVEYED = 600_000;

/** One schema that has been read, with its options. Each part that is called is built once for each scope. */
export class Source implements NodeSource {
  readonly direction: Direction;
  readonly tree: SchemaNode;
  readonly skipsNulls: boolean;
  readonly patterns = new Patterns();
  /** Parts that may never be reached, and still have to be right. */
  private readonly unchecked = new Set<SchemaNode>();
  private readonly sites = new Map<SchemaNode, Map<string, Site>>();
  /** Printing asks again each time, and must not use up what building may survey. */
  private readonly given = new Map<SchemaNode, Given>();
  private inlined = 0;
  private built = 0;
  private surveyed = 0;

  constructor(
    schema: unknown,
    readonly language: Language,
    readonly options: SourceOptions,
    private readonly home?: Home,
  ) {
    this.direction = language.direction;
    this.skipsNulls = options.skipsNulls;
    this.tree = readSchema(schema, language, options.trusted, this);
  }

  get names(): string[] {
    return [...(this.home?.neighbours ?? []), ...Object.keys(this.options.nested)];
  }

  neighbour(name: string): SchemaNode | undefined {
    return this.home?.open(name)?.tree;
  }

  /** The object that the `nested` option has for a name now. */
  nested(name: string): (Partial<Record<Direction, unknown>> & { [ENGINE]?: NestedEngine }) | undefined {
    const { nested } = this.options;
    const entry = Object.hasOwn(nested, name) ? nested[name] : undefined;
    return (typeof entry === 'function' && !(this.direction in entry) ? (entry as () => unknown)() : entry) as never;
  }

  lookUp(name: string): SchemaNode | undefined {
    const source = this.nested(name)?.[ENGINE]?.source;
    return source?.direction === this.direction ? source.tree : undefined;
  }

  typesGivenBy(node: SchemaNode, word = ''): readonly WordType[] {
    if (!this.given.has(node)) this.given.set(node, this.surveyGiven(node));
    const { types, isDecimal } = this.given.get(node)!;
    // A decimal takes text too, which keeps the digits that a double would lose.
    return isDecimal && JSON_NUMBER.test(word) && new Numeral(word, Number(word)).isMisread ? ['string'] : types;
  }

  error(code: SchemaErrorCode, reason: string, place: Place): SchemaError {
    const error = schemaError(code, reason, place);
    return this.home?.place(error) ?? error;
  }

  /** The site of the schema, or of a part of it, as the root of a call. */
  site(node: SchemaNode, scope: Scope): Site {
    if (!this.sites.has(node)) this.sites.set(node, new Map());
    const [byScope, id] = [this.sites.get(node)!, scopeId(scope)];
    if (!byScope.has(id)) {
      byScope.set(id, new Site(node, scope));
      this.built += byScope.get(id)!.size;
    }
    return byScope.get(id)!;
  }

  get isOverbuilt(): boolean {
    return this.built > MOST_BUILT;
  }

  /** Whether a link may be built as its target, in its place. It behaves the same either way. */
  mayInline(target: SchemaNode): boolean {
    const { size } = traitsOf(target);
    if (!isSmall(target) || this.inlined + size > (size > SLIGHT ? MOST_INLINED / 20 : MOST_INLINED)) return false;
    this.inlined += size;
    this.sites.set(target, this.sites.get(target) ?? new Map());
    return true;
  }

  /** Counts the parts of shapes that building reads. Each use of a definition may read all of it again. */
  maySurvey(parts: number): boolean {
    return (this.surveyed += parts) <= MOST_SURVEYED;
  }

  checkLater(node: SchemaNode): void {
    this.unchecked.add(node);
  }

  /** Builds the schema, and every part of it that a call would build only when it gets there. */
  build(scope: Scope): Site {
    const root = this.site(this.tree, scope);
    for (const node of this.unchecked) {
      if (!this.sites.has(node)) this.site(node, { ...scope, nested: true });
      if (this.isOverbuilt) throw this.tooLarge(node);
    }
    return root;
  }

  private surveyGiven(node: SchemaNode): Given {
    const shape = glanceAt(node).gives();
    const alternatives = alternativesOf(shape);
    if (!this.maySurvey(alternatives.length)) throw this.tooLarge(node);
    const isDecimal = alternatives.some((each) => each.kind === 'number' && each.format === 'decimal');
    return { types: typesOf(shape), isDecimal };
  }

  private tooLarge({ place }: SchemaNode): SchemaError {
    return this.error('LIMIT_EXCEEDED', 'the schema is too large once it is spelled out', place);
  }
}
