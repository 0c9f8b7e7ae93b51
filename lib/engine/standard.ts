import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { keysOf } from '../runtime/outcome.js';
import { toDocument } from '../shape/export/document.js';
import type { Engine } from './engine.js';
import { Refusal } from './refusal.js';

export type StandardProps<Json, Data> = StandardSchemaV1.Props<Json, Data> & StandardJSONSchemaV1.Props<Json, Data>;

/** Standard Schema v1 and Standard JSON Schema. `engine` is asked each time, because a schema may reload. */
export function standardProps<Json, Data>(engine: () => Engine): StandardProps<Json, Data> {
  return {
    version: 1,
    vendor: 'xjson-ts',
    validate(value) {
      const outcome = engine().perform(value);
      if (!(outcome instanceof Refusal)) return { value: outcome as Data };
      const { flaws, sentences } = outcome;
      return {
        issues: flaws.map((flaw, index) => ({ message: sentences[index]!, path: keysOf(flaw), code: flaw.code })),
      };
    },
    jsonSchema: {
      input: (options) => toDocument(engine().sides.takes, options?.target),
      output: (options) => toDocument(engine().sides.gives, options?.target),
    },
  };
}
