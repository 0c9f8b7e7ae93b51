import type { ErrorObject, ValidateFunction } from 'ajv';
import { messageOf, quote, tame } from '../errors/wording.js';
import { PLAIN } from '../json/encode.js';
import { fromPointer } from '../json/pointer.js';
import { walkJson } from '../methods/scalars/verbatim.js';
import { getAt } from '../patch/paths.js';
import { define, type MethodDefinition } from '../runtime/method.js';
import type { Failure } from '../runtime/outcome.js';
import type { Site } from '../runtime/site.js';
import { NEVER_ABSENT } from '../shape/describer.js';
import type { JsonSchema } from '../shape/export/keywords.js';
import { ANY, complement, intersection, provided, TOLERATED_NULL } from '../shape/sets.js';
import lazy from './ajv.cjs';
import { documentOf, isPortable, JSON_SCHEMA_SIGNATURE, withDoubles } from './embedded.js';

const CODES: readonly (readonly [keywords: RegExp, code: string])[] = [
  [/^(type|format)$/, 'TYPE_MISMATCH'],
  [/^(required|dependentRequired|dependencies)$/, 'MISSING_FIELD'],
  [/^(additional|unevaluated)Properties$/, 'UNKNOWN_FIELD'],
  [/^(min|max|exclusive)|[iI]tems$(?<!uniqueItems)/, 'OUT_OF_RANGE'],
  [/^multipleOf$/, 'NOT_A_MULTIPLE'],
  [/^uniqueItems$/, 'NOT_UNIQUE'],
  [/^(anyOf|oneOf)$/, 'ALTERNATIVES_MISMATCH'],
];

/** Each document gets an Ajv of its own, whose cache then goes with the schema. */
function compile(document: JsonSchema, allErrors: boolean): ValidateFunction {
  const draft = typeof document === 'object' ? String(document.$schema) : '';
  const Validator = draft.includes('draft-07')
    ? lazy.draft7().Ajv
    : draft.includes('2019-09')
      ? lazy.draft2019().Ajv2019
      : lazy.draft2020().Ajv2020;
  const ajv = new Validator({ allErrors, ownProperties: true, strictTypes: false, strictTuples: false, logger: false });
  lazy.formats().default(ajv);
  const validate = ajv.compile(document);
  if ('$async' in validate) throw new Error('$async is not supported');
  return validate;
}

function failureOf(site: Site, { keyword, instancePath, params, message }: ErrorObject, value: unknown): Failure {
  const code = CODES.find(([keywords]) => keywords.test(keyword))?.[1] ?? 'NO_MATCH';
  const field = (params.missingProperty ?? params.additionalProperty ?? params.unevaluatedProperty) as
    string | undefined;
  const keys = [...fromPointer(instancePath)!, ...(field === undefined ? [] : [field])];
  const reason =
    field === undefined
      ? `the value ${message}`
      : `the field ${quote(field)} is ${code === 'MISSING_FIELD' ? 'missing' : 'not allowed'}`;
  return keys.reduceRight((failure, key) => failure.at(key), site.refuse(code, getAt(value, keys), reason));
}

const jsonschema = define({
  summary: 'Any JSON value that a JSON Schema accepts.',
  ...JSON_SCHEMA_SIGNATURE,
  shape(site) {
    const document = documentOf(site.args.document) ?? true;
    const condition = site.condition('it embeds a JSON Schema that depends on its draft or its own references');
    const shape = provided(ANY, isPortable(document) ? { ...condition, jsonSchema: document } : condition);
    const absent = { ...NEVER_ABSENT, null: intersection(TOLERATED_NULL, complement(shape)) };
    return { takes: () => shape, gives: () => shape, absent: () => absent };
  },
  both(site) {
    const { issueLimit } = site.scope;
    const document = documentOf(site.args.document) ?? site.reject('expected a JSON Schema', 'document');
    let validate: ValidateFunction;
    try {
      validate = compile(document, issueLimit > 1);
    } catch (error) {
      return site.reject(`broken JSON Schema: ${tame(messageOf(error), 300)}`, 'document');
    }
    return (input, run) => {
      if (input === undefined) return site.absent;
      const value = walkJson(site, input, run, PLAIN);
      if (!site.isValue(value) || validate(withDoubles(value))) return value;
      if (input === null) return site.absent;
      // Stopping at the first issue, Ajv still lists those of each alternative before the one that counts.
      const errors = issueLimit > 1 ? validate.errors!.slice(0, issueLimit) : validate.errors!.slice(-1);
      return errors.map((error) => failureOf(site, error, value)).reduce((earlier, failure) => failure.after(earlier));
    };
  },
});

/** For the `methods` option of a class factory. */
export const jsonSchemaMethods: { readonly jsonschema: MethodDefinition } = Object.freeze({ jsonschema });
