// One shape in the words of each library. Objects refuse unknown fields, unless they are `open`.
import { type } from 'arktype';
import * as sury from 'sury';
import * as valibot from 'valibot';
import * as zod from 'zod';

function dialect(words) {
  const spell = (shape) => {
    if (typeof shape === 'string') return words[shape];
    if (shape.word) return words.word(shape.word);
    if (shape.items) return words.array(spell(shape.items));
    if (shape.variants) return words.union(shape.tag, shape.variants.map(spell));
    const fields = Object.fromEntries(Object.entries(shape.fields).map(([key, field]) => [key, spell(field)]));
    return words.object(fields, shape.open);
  };
  return spell;
}

export const toXjson = dialect({
  ...{ integer: 'integer', number: 'number', string: 'string', boolean: 'boolean' },
  word: (word) => ['enum', [word]],
  array: (items) => ['array', items],
  union: (_, variants) => ['anyof', variants],
  object: (fields, open) => (open ? ['object', '-discard', fields] : ['object', fields]),
});

const jsonSchemaWords = {
  ...Object.fromEntries(['integer', 'number', 'string', 'boolean'].map((name) => [name, { type: name }])),
  word: (word) => ({ type: 'string', const: word }),
  array: (items) => ({ type: 'array', items }),
  union: (_, anyOf) => ({ anyOf }),
  object: (properties, open) => ({
    type: 'object',
    properties,
    required: Object.keys(properties),
    ...(!open && { additionalProperties: false }),
  }),
};

export const toJsonSchema = dialect(jsonSchemaWords);
export const toAjv = dialect({
  ...jsonSchemaWords,
  union: (propertyName, oneOf) => ({ type: 'object', discriminator: { propertyName }, oneOf }),
});

export const toArkType = dialect({
  ...{ integer: 'number.integer', number: 'number', string: 'string', boolean: 'boolean' },
  word: (word) => type.unit(word),
  array: (items) => items.array(),
  union: (_, variants) => type.or(...variants),
  object: (fields, open) => type(open ? fields : { '+': 'reject', ...fields }),
});

export const toZod = dialect({
  ...{ integer: zod.int(), number: zod.number(), string: zod.string(), boolean: zod.boolean() },
  word: zod.literal,
  array: zod.array,
  union: zod.discriminatedUnion,
  object: (fields, open) => (open ? zod.object(fields) : zod.strictObject(fields)),
});

export const toValibot = dialect({
  integer: valibot.pipe(valibot.number(), valibot.integer()),
  ...{ number: valibot.number(), string: valibot.string(), boolean: valibot.boolean() },
  word: valibot.literal,
  array: valibot.array,
  union: valibot.variant,
  object: (fields, open) => (open ? valibot.object(fields) : valibot.strictObject(fields)),
});

export const toSury = dialect({
  ...{ integer: sury.integer, number: sury.number, string: sury.string, boolean: sury.boolean },
  word: (word) => word,
  array: sury.array,
  union: (_, variants) => sury.union(variants),
  object: (fields, open) => (open ? sury.schema(fields) : sury.strict(sury.schema(fields))),
});
