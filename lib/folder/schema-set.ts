import { type Collector, type Composer, makeCollectorClass, makeComposerClass } from '../engine/classes.js';
import { ENGINE } from '../engine/engine.js';
import type { ClassOptions, ObjectOptions } from '../engine/options.js';
import type { Shaper } from '../engine/shaper.js';
import { SchemaError } from '../errors/classes.js';
import { didYouMean } from '../errors/suggest.js';
import { quote } from '../errors/wording.js';
import { nest } from '../methods/control/nest.js';
import { schemaError } from '../schema/place.js';
import { descendants, type Direction } from '../schema/tree.js';
import type { SchemaFile } from './schema-file.js';

export type Classes = Record<Direction, new (schema: unknown, options: ObjectOptions<never>) => Collector | Composer>;

export function classesWith(methods: ClassOptions['methods']): Classes {
  return { collect: makeCollectorClass({ methods }), compose: makeComposerClass({ methods }) } as Classes;
}

export interface Folder {
  readonly names: readonly string[];
  open(name: string): SchemaFile;
}

/** Schemas that nest each other by name. Each is built once for a direction, together with all that it nests. */
export class SchemaSet {
  private readonly built: Record<Direction, Record<string, Shaper>> = {
    collect: Object.create(null) as Record<string, Shaper>,
    compose: Object.create(null) as Record<string, Shaper>,
  };

  constructor(
    private readonly folder: Folder,
    private readonly classes: Classes,
    private readonly options: Omit<ObjectOptions, 'nested'>,
  ) {}

  get(name: string, direction: Direction): Shaper {
    if (!this.folder.names.includes(name)) throw new SchemaError('UNKNOWN_NESTED', this.unknown(name));
    return this.built[direction][name] ?? this.build(this.folder.open(name), direction, name);
  }

  /** `name` is what other schemas know the file by, if any do. */
  build(root: SchemaFile, direction: Direction, name?: string): Shaper {
    const fresh = new Map<string | undefined, Shaper>();
    const pending = new Map([[name, root]]);
    for (const [key, file] of pending) {
      const object = file.placing(
        () => new this.classes[direction](file.schema, { ...this.options, nested: this.built[direction] as never }),
      );
      fresh.set(key, object);
      for (const wanted of file.placing(() => this.nestedBy(object))) {
        if (!this.built[direction][wanted] && !pending.has(wanted)) pending.set(wanted, this.folder.open(wanted));
      }
    }
    for (const [key, object] of fresh) if (key !== undefined) this.built[direction][key] = object;
    return fresh.get(name)!;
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

  private nestedBy(object: Shaper): string[] {
    const words = [...descendants(object[ENGINE].tree)].flatMap((node) => (node.signature === nest ? node.args : []));
    const unknown = words.find(({ value }) => value !== 'self' && !this.folder.names.includes(value as string));
    if (unknown) throw schemaError('UNKNOWN_NESTED', this.unknown(unknown.value as string), unknown.place);
    return words.map(({ value }) => value as string).filter((name) => name !== 'self');
  }

  private unknown(name: string): string {
    return `there is no schema file named ${quote(name)}${didYouMean(name, this.folder.names)}`;
  }
}
