import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { SchemaError } from '../errors/classes.js';
import { exportJsonSchema } from '../json-schema/export.js';
import { keysOf } from '../runtime/outcome.js';
import { Refusal } from './job.js';
import { sentenceOf } from './report.js';
import type { Jobs } from './jobs.js';

export type StandardProps<Json, Data> = StandardSchemaV1.Props<Json, Data> & StandardJSONSchemaV1.Props<Json, Data>;

/** Standard Schema v1 and Standard JSON Schema. `jobs` is asked each time, because a schema may reload. */
export function standardProps<Json, Data>(jobs: () => Jobs): StandardProps<Json, Data> {
  return {
    version: 1,
    vendor: 'xjson-ts',
    validate(value) {
      const { value: job, engine } = jobs();
      const outcome = job.perform(value, undefined);
      if (!(outcome instanceof Refusal)) return { value: outcome as Data };
      return {
        issues: outcome.flaws.map((flaw) => ({
          message: sentenceOf(flaw, engine.redact),
          path: keysOf(flaw),
          code: flaw.code,
        })),
      };
    },
    jsonSchema: {
      input: (options) => exportJsonSchema(jobs().engine, options?.target),
      output() {
        throw new SchemaError(
          'BAD_ARGUMENT',
          "a collector's output is program data, which JSON Schema does not describe",
        );
      },
    },
  };
}
