/** All that is asked of a whole set of schemas, by a service that loads it, by `xjson check` and by the workbench. */
import type { Shaper } from '../engine/shaper.js';
import { SchemaError } from '../errors/classes.js';
import { printable, quote } from '../errors/wording.js';
import { ENGINE } from '../runtime/source.js';
import type { Direction, SchemaNode } from '../schema/tree.js';
import { breachError, ContractCheck } from '../tools/contract/check.js';
import { DIRECTIONS, ROLES } from '../tools/contract/format.js';
import { narrowings } from '../tools/contract/narrowing.js';
import type { RecordedTypes } from '../tools/contract/read.js';
import { checkExamples } from '../tools/examples.js';
import { lint, type Warning } from '../tools/lint/index.js';
import { fileError } from './schema-file.js';
import type { SchemaSet } from './schema-set.js';

export interface LoadWarning extends Omit<Warning, 'code'> {
  readonly code: Warning['code'] | 'NOT_IN_CONTRACT' | 'NARROWER_COMPOSER';
}

/** One way in which a schema is used. */
export interface Use {
  readonly name: string;
  readonly direction: Direction;
}

export interface Fault {
  readonly error: SchemaError;
  /** For a breach of the contract: the same in parts. */
  readonly breach?: Use & { readonly message: string; readonly example?: unknown };
}

export function distinctWarnings<Each extends LoadWarning>(warnings: readonly Each[]): Each[] {
  const identityOf = ({ file, line, column, message }: Each): string => JSON.stringify([file, line, column, message]);
  return [...new Map(warnings.map((warning) => [identityOf(warning), warning])).values()];
}

function warningAt(node: SchemaNode, code: LoadWarning['code'], message: string): LoadWarning {
  const { file, line, column, excerpt } = node.source.error('BAD_ARGUMENT', message, node.place);
  return { code, message, file, line, column, excerpt };
}

/** Gives a SchemaError instead of throwing it. */
function attempt<Result>(work: () => Result): Result | SchemaError {
  try {
    return work();
  } catch (error) {
    if (error instanceof SchemaError) return error;
    throw error;
  }
}

export class Inspection {
  constructor(
    readonly set: SchemaSet,
    private readonly contract: RecordedTypes | undefined,
  ) {}

  /** What the contract names. */
  get uses(): Use[] {
    return DIRECTIONS.flatMap((direction) =>
      Array.from(this.contract?.[direction].keys() ?? [], (name) => ({ name, direction })),
    );
  }

  /** One for each file that is not broken. */
  get objects(): Shaper[] {
    const built = this.set.folder.names.map((name) => attempt(() => this.eitherWay(name)));
    return built.filter((object): object is Shaper => !(object instanceof SchemaError));
  }

  /** Undefined if the schema is gone or broken, or does not serve the direction. */
  objectFor({ name, direction }: Use): Shaper | undefined {
    const object = this.set.has(name) ? attempt(() => this.set.get(name, direction)) : undefined;
    return object instanceof SchemaError ? undefined : object;
  }

  /** Throws the first fault. */
  insist(): void {
    for (const { error } of this.faults()) throw error;
  }

  /** What keeps the set from being used. Each is looked for only when it is asked for. */
  *faults(): Generator<Fault> {
    // A broken file fails all that nest it, with the same error.
    const told = new Set<string>();
    for (const faults of [this.brokenFiles(), this.breaches()]) {
      for (const fault of faults) {
        if (!told.has(fault.error.message)) yield fault;
        told.add(fault.error.message);
      }
    }
  }

  /** A schema is looked at in the directions that the contract uses it in, if it does. */
  warnings(): LoadWarning[] {
    const { set } = this;
    const used = set.withNested(this.uses.flatMap((use) => this.objectFor(use) ?? []));
    const files = new Set(used.map((object) => set.fileOf(object)));
    const others = this.objects.filter((object) => !files.has(set.fileOf(object)));
    return distinctWarnings([...used, ...others].flatMap((object) => lint(object)));
  }

  /** A composer's tighter bound meets the contract, and can still refuse a response. */
  narrowedSince(earlier: Inspection | undefined): LoadWarning[] {
    const warnings = this.uses.flatMap((use) => {
      const [before, after] = use.direction === 'compose' ? [earlier?.objectFor(use), this.objectFor(use)] : [];
      return (before && after ? narrowings(before, after) : []).map(({ message, origin }) =>
        warningAt(origin, 'NARROWER_COMPOSER', `the composer ${quote(use.name)} may refuse a response: ${message}`),
      );
    });
    return distinctWarnings(warnings);
  }

  /** For a schema that the program asks for. */
  unguarded(name: string, direction: Direction): LoadWarning[] {
    if (!this.contract || this.contract[direction].has(name)) return [];
    const message = `the contract has no ${ROLES[direction]} ${quote(name)}, so nothing guards its type; write the contract again with it`;
    return [warningAt(this.set.get(name, direction)[ENGINE].source.tree, 'NOT_IN_CONTRACT', message)];
  }

  private eitherWay(name: string): Shaper {
    return this.set.eitherWay((direction) => this.set.get(name, direction));
  }

  private *brokenFiles(): Generator<Fault> {
    for (const name of this.set.folder.names) {
      const error = attempt(() => checkExamples(this.eitherWay(name)));
      if (error) yield { error };
    }
  }

  private *usesInDoubt(check: ContractCheck): Generator<Use> {
    for (const direction of this.contract ? DIRECTIONS : []) {
      const uses = this.uses.filter((use) => use.direction === direction);
      const objects = uses.map((use) => [use.name, this.objectFor(use)] as const).filter(([, object]) => object);
      const met = check.plainlyMet(Object.fromEntries(objects), direction, this.contract!);
      yield* uses.filter(({ name }) => !met.has(name));
    }
  }

  private *breaches(): Generator<Fault> {
    const { set, contract } = this;
    const check = new ContractCheck();
    for (const { name, direction } of this.usesInDoubt(check)) {
      if (!set.has(name)) {
        const { directory } = set.folder;
        const reason = `the contract needs the ${ROLES[direction]} ${quote(name)}, but its file is gone`;
        yield { error: new SchemaError('BREAKS_CONTRACT', reason, { file: directory }, printable(directory)) };
        continue;
      }
      const object = attempt(() => set.get(name, direction));
      if (object instanceof SchemaError) {
        if (!(attempt(() => this.eitherWay(name)) instanceof SchemaError))
          yield { error: this.unfit(object, name, direction) };
        continue;
      }
      for (const breach of check.breaches(object, contract![direction].get(name)!)) {
        const { message, example } = breach;
        yield { error: breachError(breach, name), breach: { name, direction, message, example } };
      }
    }
  }

  /** For a schema that is right, but only for the other direction. */
  private unfit(
    { reason, file, line = 1, column = 1, excerpt }: SchemaError,
    name: string,
    direction: Direction,
  ): SchemaError {
    const sentence = `the contract needs ${quote(name)} as a ${ROLES[direction]}, which it no longer is: ${reason}`;
    return fileError('BREAKS_CONTRACT', sentence, file!, { line, column }, excerpt);
  }
}
