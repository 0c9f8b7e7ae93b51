import { SchemaError } from '../errors/classes.js';
import { checkOptions } from '../errors/options.js';
import { isBlank, isLevel } from '../json/encode.js';
import { ENGINE, Source } from '../runtime/source.js';
import { printSchema } from '../schema/print.js';
import type { Typed } from '../types/infer.js';
import { Engine, type PublicCall } from './engine.js';
import { type ClassSettings, OBJECT_RULES, type ObjectOptions, sourceOptions } from './options.js';

/** What collectors and composers have in common. */
export abstract class Shaper<Data = unknown, Json = unknown> {
  declare readonly '~types'?: Typed<Data, Json>['~types'];

  /** @internal Replaced when a schema folder reloads. */
  declare [ENGINE]: Engine;

  /** @internal A schema folder hands in a Source, which it has read together with its neighbours. */
  constructor(schema: unknown, options: ObjectOptions | undefined, settings: ClassSettings, method: PublicCall) {
    const source =
      schema instanceof Source
        ? schema
        : new Source(schema, settings, sourceOptions(checkOptions(options, OBJECT_RULES)));
    Object.defineProperty(this, ENGINE, { value: new Engine(source, settings, this, method), writable: true });
  }

  /** @internal Compilers of JSON Schema read this first. They would take the object for `{}`, and check nothing. */
  get $id(): never {
    const advice = 'in Fastify, await app.register(xjsonPlugin) in this scope before adding the route';
    throw new SchemaError('BAD_ARGUMENT', `a collector or composer is no JSON Schema; ${advice}`);
  }

  /** Whether the data would be accepted. */
  validate(value: unknown): boolean {
    const engine = this[ENGINE];
    return (engine.validator ?? engine.makeValidator(Shaper.prototype.validate, value))(value);
  }

  /** Text that reads back as the same schema, functions aside. `indent` is the level to start at, or a tabulator. */
  printSchema(indent: number | string = 0): string {
    const { source, settings } = this[ENGINE];
    const wanted = (typeof indent === 'string' ? isBlank : isLevel)(indent, 'indent');
    if (wanted) throw new SchemaError('BAD_ARGUMENT', `the indent must be ${wanted}`);
    if (typeof indent === 'string') return printSchema(source.tree, { ...settings, tabulator: indent });
    return printSchema(source.tree, settings, indent);
  }
}
