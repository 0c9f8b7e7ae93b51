import { makeCollectorClass, makeComposerClass } from '../engine/classes.js';
import { type ClassOptions, type ClassSettings, type ObjectOptions, sourceOptions } from '../engine/options.js';
import type { Shaper } from '../engine/shaper.js';
import { SchemaError } from '../errors/classes.js';
import { didYouMean } from '../errors/suggest.js';
import { quote } from '../errors/wording.js';
import { ENGINE, type Home, Source, type SourceOptions } from '../runtime/source.js';
import { nameOf, namesAt, targetOf } from '../schema/links.js';
import { descendants, type Direction } from '../schema/tree.js';
import type { SchemaFile } from './schema-file.js';

interface SchemaClass {
  new (source: Source): Shaper;
  readonly settings: ClassSettings;
}

export type Classes = Record<Direction, SchemaClass>;

export function classesWith(methods: ClassOptions['methods']): Classes {
  return { collect: makeCollectorClass({ methods }), compose: makeComposerClass({ methods }) } as unknown as Classes;
}

export interface Folder {
  readonly directory: string;
  readonly names: readonly string[];
  open(name: string): SchemaFile;
}

/** Schemas that nest each other by name. Each is built once for a direction, together with all that it nests. */
export class SchemaSet {
  private readonly sources: Record<Direction, Map<string, Source>> = { collect: new Map(), compose: new Map() };
  private readonly objects = new Map<Source, Shaper>();
  private readonly files = new Map<Source, SchemaFile>();
  private readonly names: ReadonlySet<string>;
  private readonly options: SourceOptions;

  constructor(
    readonly folder: Folder,
    private readonly classes: Classes,
    options: Omit<ObjectOptions, 'nested'>,
  ) {
    this.names = new Set(folder.names);
    this.options = sourceOptions(options);
  }

  has(name: string): boolean {
    return this.names.has(name);
  }

  get(name: string, direction: Direction): Shaper {
    const source = this.open(name, direction);
    if (!source) throw new SchemaError('UNKNOWN_NESTED', this.unknown(name, this.folder.names));
    return this.objects.get(source) ?? this.objectOf(source);
  }

  /** For a file that no other schema knows by name. */
  build(file: SchemaFile, direction: Direction): Shaper {
    return this.objectOf(this.read(file, direction));
  }

  /** Builds for collecting, or else for composing: `const TYPE WORD`, for one, only composes. */
  eitherWay(build: (direction: Direction) => Shaper): Shaper {
    try {
      return build('collect');
    } catch (collectorError) {
      try {
        return build('compose');
      } catch {
        throw collectorError;
      }
    }
  }

  /** The objects of the other files that one names. */
  nestedIn(object: Shaper): Shaper[] {
    const nested = Array.from(new Set(this.nestedBy(object[ENGINE].source)), (source) => this.objects.get(source)!);
    return nested.filter((each) => each !== object);
  }

  /** The objects, and those of all the files that they lead to, each once. */
  withNested(roots: Iterable<Shaper>): Shaper[] {
    const objects = new Set(roots);
    for (const object of objects) for (const nested of this.nestedIn(object)) objects.add(nested);
    return [...objects];
  }

  fileOf(object: Shaper): SchemaFile {
    return this.files.get(object[ENGINE].source)!;
  }

  private open(name: string, direction: Direction): Source | undefined {
    const sources = this.sources[direction];
    if (!sources.has(name) && this.names.has(name)) sources.set(name, this.read(this.folder.open(name), direction));
    return sources.get(name);
  }

  private read(file: SchemaFile, direction: Direction): Source {
    const home: Home = {
      neighbours: this.folder.names,
      open: (name) => this.open(name, direction),
      place: (error) => file.place(error),
    };
    const source = file.placing(() => new Source(file.schema, this.classes[direction].settings, this.options, home));
    this.files.set(source, file);
    return source;
  }

  /** Nothing is kept unless the schema and all that it nests are right. */
  private objectOf(root: Source): Shaper {
    const fresh = new Map<Source, Shaper>();
    const pending = new Set([root]);
    for (const source of pending) {
      for (const nested of this.nestedBy(source)) if (!this.objects.has(nested)) pending.add(nested);
      fresh.set(
        source,
        this.files.get(source)!.placing(() => new this.classes[source.direction](source)),
      );
    }
    for (const [source, object] of fresh) this.objects.set(source, object);
    return fresh.get(root)!;
  }

  private *nestedBy(source: Source): Iterable<Source> {
    for (const node of descendants(source.tree)) {
      const word = nameOf(node);
      if (!word) continue;
      const target = targetOf(node);
      if (!target) throw source.error('UNKNOWN_NESTED', this.unknown(word.value as string, namesAt(node)), word.place);
      yield target.source as Source;
    }
  }

  private unknown(name: string, known: readonly string[]): string {
    return `there is no schema file named ${quote(name)}${didYouMean(name, known)}`;
  }
}
