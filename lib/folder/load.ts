import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Collector, Composer } from '../engine/classes.js';
import { type ClassOptions, OBJECT_RULES, type ObjectOptions } from '../engine/options.js';
import type { Shaper } from '../engine/shaper.js';
import { SchemaError } from '../errors/classes.js';
import { checkOptions, isObject, ofType } from '../errors/options.js';
import { ENGINE } from '../runtime/source.js';
import type { Direction } from '../schema/tree.js';
import { type Classes, classesWith, SchemaSet } from './schema-set.js';
import { list, snapshot } from './snapshot.js';

export interface LoadOptions extends Omit<ObjectOptions, 'nested'>, Pick<ClassOptions, 'methods'> {
  /** Reloads when files change. */
  watch?: boolean;
  /** Gets the error of a reload that failed. The last good set stays in use. */
  onError?: (error: SchemaError) => void;
}

export interface Schemas {
  /** Always the same object for one name. It follows reloads. */
  collector<Data = unknown>(name: string): Collector<Data>;
  composer<Data = unknown>(name: string): Composer<Data>;
  /** Gives whether the new set is in use. Without `onError`, a failure rejects. */
  reload(): Promise<boolean>;
  /** Stops watching. The schemas stay usable. */
  close(): void;
}

// Looking works wherever files do: on network and container mounts, and behind swapped links, where events fail.
const POLL_MS = 100;

const RULES = {
  ...OBJECT_RULES,
  nested: () => 'left out',
  methods: isObject,
  watch: ofType('boolean'),
  onError: ofType('function'),
};

class SchemaFolder {
  private set!: SchemaSet;
  private stamp: string | undefined;
  private readonly handles: Record<Direction, Map<string, Shaper>> = { collect: new Map(), compose: new Map() };
  private queue: Promise<unknown> = Promise.resolve();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly directory: string,
    private readonly classes: Classes,
    private readonly options: Omit<ObjectOptions, 'nested'>,
  ) {}

  /** A handle is an object of its own, so that pointing it at a new set leaves the old set whole. */
  handle(name: string, direction: Direction): Shaper {
    const handles = this.handles[direction];
    if (!handles.has(name)) {
      const current = this.set.get(name, direction);
      handles.set(
        name,
        Object.create(Object.getPrototypeOf(current) as object, {
          [ENGINE]: { value: current[ENGINE], writable: true },
        }) as Shaper,
      );
    }
    return handles.get(name)!;
  }

  /** One load at a time, so that an older one never finishes last. */
  load(): Promise<void> {
    const loaded = this.queue.then(() => this.swap());
    this.queue = loaded.catch(() => undefined);
    return loaded;
  }

  /** Reloads once the files have changed and then stood still for a moment. */
  watch(reload: () => Promise<unknown>, lastSeen?: string): void {
    const look = async (): Promise<void> => {
      const { stamp } = await list(this.directory);
      if (this.timer && stamp === lastSeen && stamp !== this.stamp) await reload();
      if (this.timer) this.watch(reload, stamp);
    };
    this.timer = setTimeout(() => void look(), POLL_MS).unref();
  }

  close(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private async swap(): Promise<void> {
    const { stamp, folder: read } = await snapshot(this.directory);
    this.stamp = stamp;
    const folder = await read;
    const set = new SchemaSet(folder, this.classes, this.options);
    for (const name of folder.names) set.eitherWay((direction) => set.get(name, direction));
    const updates = (['collect', 'compose'] as const).flatMap((direction) =>
      [...this.handles[direction]].map(([name, handle]) => {
        if (folder.names.includes(name)) return [handle, set.get(name, direction)] as const;
        throw new SchemaError(
          'UNKNOWN_NESTED',
          `the schema ${name} is in use, but its file is gone`,
          { file: this.directory },
          this.directory,
        );
      }),
    );
    this.set = set;
    for (const [handle, current] of updates) handle[ENGINE] = current[ENGINE];
  }
}

/** Loads each `.xjson` and `.json` file of a folder as a schema named after it. `nest` finds its neighbours. */
export async function loadSchemas(directory: string | URL, options?: LoadOptions): Promise<Schemas> {
  const { watch, onError, methods, ...objectOptions } = checkOptions(options, RULES);
  if (typeof directory !== 'string' && !(directory instanceof URL))
    throw new SchemaError('BAD_ARGUMENT', 'expected the path of a folder');
  const folder = new SchemaFolder(
    resolve(directory instanceof URL ? fileURLToPath(directory) : directory),
    classesWith(methods),
    objectOptions,
  );
  await folder.load();

  const reload = async (): Promise<boolean> => {
    try {
      await folder.load();
      return true;
    } catch (error) {
      if (!onError) throw error;
      onError(error as SchemaError);
      return false;
    }
  };
  if (watch) folder.watch(() => reload().catch((error: unknown) => process.emitWarning(error as Error)));
  return {
    collector: <Data>(name: string) => folder.handle(name, 'collect') as Collector<Data>,
    composer: <Data>(name: string) => folder.handle(name, 'compose') as Composer<Data>,
    reload,
    close: () => folder.close(),
  };
}
