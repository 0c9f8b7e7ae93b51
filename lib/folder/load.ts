import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Collector, Composer } from '../engine/classes.js';
import { type ClassOptions, OBJECT_RULES, type ObjectOptions } from '../engine/options.js';
import type { Shaper } from '../engine/shaper.js';
import { SchemaError } from '../errors/classes.js';
import { checkOptions, isObject, ofType } from '../errors/options.js';
import { ENGINE } from '../runtime/source.js';
import type { Direction } from '../schema/tree.js';
import { readContract, type RecordedTypes } from '../tools/contract/read.js';
import { Inspection, type LoadWarning } from './inspection.js';
import { type Classes, classesWith, SchemaSet } from './schema-set.js';
import { folderOf, list, snapshot } from './snapshot.js';

export interface LoadOptions extends Omit<ObjectOptions, 'nested'>, Pick<ClassOptions, 'methods'> {
  /** Reloads when files change. */
  watch?: boolean;
  /** Gets the error of a reload that failed. The last good set stays in use. */
  onError?: (error: SchemaError) => void;
  /** Gets the warnings of each set that is about to be used. If it throws, the load fails. */
  onWarning?(warning: LoadWarning): void;
  /** What `xjson contract` wrote. A set that is not proved to meet it is refused. */
  contract?: object;
}

/** What `xjson contract --ts` writes: a contract that also tells the compiler each schema's program data. */
export interface Contract<Collected, Composed> {
  readonly version: number;
  /** Only the compiler sees it. */
  readonly '~types': { readonly collected: Collected; readonly composed: Composed };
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

export interface TypedSchemas<Collected, Composed> extends Pick<Schemas, 'reload' | 'close'> {
  collector<Name extends keyof Collected>(name: Name): Collector<Collected[Name]>;
  composer<Name extends keyof Composed>(name: Name): Composer<Composed[Name]>;
}

// Looking works wherever files do: on network and container mounts, and behind swapped links, where events fail.
const POLL_MS = 100;

const RULES = {
  ...OBJECT_RULES,
  nested: () => 'left out',
  methods: isObject,
  watch: ofType('boolean'),
  onError: ofType('function'),
  onWarning: ofType('function'),
  contract: isObject,
};

class SchemaFolder {
  private inUse!: Inspection;
  private stamp: string | undefined;
  private readonly handles: Record<Direction, Map<string, Shaper>> = { collect: new Map(), compose: new Map() };
  private queue: Promise<unknown> = Promise.resolve();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly directory: string,
    private readonly classes: Classes,
    private readonly options: Omit<ObjectOptions, 'nested'>,
    private readonly contract: RecordedTypes | undefined,
    private readonly warn: LoadOptions['onWarning'],
  ) {}

  /** A handle is an object of its own, so that pointing it at a new set leaves the old set whole. */
  handle(name: string, direction: Direction): Shaper {
    const handles = this.handles[direction];
    if (!handles.has(name)) {
      const current = this.inUse.set.get(name, direction);
      for (const warning of this.inUse.unguarded(name, direction)) this.warn?.(warning);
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
    const { stamp, contents } = await snapshot(this.directory);
    this.stamp = stamp;
    const set = new SchemaSet(folderOf(this.directory, await contents), this.classes, this.options);
    const inspection = new Inspection(set, this.contract);
    inspection.insist();
    const updates = (['collect', 'compose'] as const).flatMap((direction) =>
      [...this.handles[direction]].map(([name, handle]) => {
        if (set.has(name)) return [handle, set.get(name, direction)] as const;
        throw new SchemaError(
          'UNKNOWN_NESTED',
          `the schema ${name} is in use, but its file is gone`,
          { file: this.directory },
          this.directory,
        );
      }),
    );
    const { warn, inUse } = this;
    for (const warning of warn ? [...inspection.warnings(), ...inspection.narrowedSince(inUse)] : []) warn!(warning);
    this.inUse = inspection;
    for (const [handle, current] of updates) handle[ENGINE] = current[ENGINE];
  }
}

/** Loads each `.xjson` and `.json` file of a folder as a schema named after it. `nest` finds its neighbours. */
export function loadSchemas<Collected, Composed>(
  directory: string | URL,
  options: LoadOptions & { contract: Contract<Collected, Composed> },
): Promise<unknown extends Collected ? Schemas : TypedSchemas<Collected, Composed>>;
export function loadSchemas(directory: string | URL, options?: LoadOptions): Promise<Schemas>;
export async function loadSchemas(directory: string | URL, options?: LoadOptions): Promise<Schemas> {
  const { watch, onError, onWarning, contract, methods, ...objectOptions } = checkOptions(options, RULES);
  if (typeof directory !== 'string' && !(directory instanceof URL))
    throw new SchemaError('BAD_ARGUMENT', 'expected the path of a folder');
  const folder = new SchemaFolder(
    resolve(directory instanceof URL ? fileURLToPath(directory) : directory),
    classesWith(methods),
    objectOptions,
    contract && readContract(contract),
    onWarning,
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
