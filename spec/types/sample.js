// Holds the inferred types of generated schemas against their shapes, as source for the compiler.
import fc from 'fast-check';
import { Collector, Composer, SchemaError } from 'xjson-ts';
import { sidesOf } from '../../build/engine/access.js';
import { TypeWriter } from '../../build/tools/declarations.js';
import { NESTED, schemas } from '../support/arbitrary.js';

// The compiler finds names such as `constructor` on every object, which is no fault of the types.
const keys = ['a', 'b', 'id', '2', '', 'a b', '"', '*/', '-x', 'é🐙'];

function literal(value) {
  if (typeof value === 'bigint') return `${value}n`;
  if (Array.isArray(value)) return `[${value.map(literal)}]`;
  if (value === null || typeof value !== 'object') return JSON.stringify(value).replaceAll('\u2028', '\\u2028');
  return `{${Object.entries(value).map(([key, member]) => `${literal(key)}:${literal(member)}`)}}`;
}

function build(Class, schema) {
  const nested = {};
  for (const [name, each] of Object.entries(NESTED)) nested[name] = new Class(each, { nested });
  try {
    return new Class(schema, { nested });
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
  }
}

/** One line for each schema and direction. The type holds all that the shape does, and for plain methods no more. */
function claims(schema, Class, isExact) {
  const object = build(Class, schema);
  // The compiler cannot tell whether a default fits a type that it is itself a part of.
  if (!object || /^\["default".*"self"/.test(literal(schema))) return [];
  const references = new Map();
  const writer = new TypeWriter((reference) => {
    if (!references.has(reference.target())) references.set(reference.target(), `R${references.size}`);
    return references.get(reference.target());
  });
  const { takes, gives, mayBeAbsent } = sidesOf(object);
  const types = { Takes: writer.write(takes), Gives: `${writer.write(gives)}${mayBeAbsent ? ' | undefined' : ''}` };
  for (const [shape, name] of references) types[name] = writer.write(shape);

  // JSON is typed with numbers unless the schema has -big, and where a shape cannot tell, the type may know better.
  const eased = (name, type) =>
    type.replaceAll(' | bigint', '').replace(/\bunknown\b/g, name === 'Takes' ? 'unknown' : 'any');
  const declared = Object.entries(types).map(([name, type]) => `type ${name} = ${eased(name, type)};`);
  const [input, output] = Class === Collector ? ['InferJson', 'Infer'] : ['Input', 'InferJson'];
  const words = literal(schema);
  // A tuple that may leave elements out takes any array, but is typed by its places.
  const isVague = /uples?"/.test(words) && /"(optional|leaf)"/.test(words);
  const checks = [
    // What is only thrown away is not what one should send.
    !isVague && !/"(discard|-null)"/.test(words) && `holds<${input}<typeof it>, Takes>();`,
    // Unlisted fields are typed by an intersection, which reads exactly but which no written type fits.
    !/"-(rest|matching)"/.test(words) && `holds<${output}<typeof it>, Gives>();`,
    // `optional` always types its key as optional, even around a `default`.
    isExact && !/"(-big|default)"/.test(words) && `holds<Gives, ${output}<typeof it>>();`,
  ].filter(Boolean);
  const made = `const it = new ${Class.name}(${words}, { nested: ${Class.name.toLowerCase()}s });`;
  return [`{ ${[made, ...declared, ...checks].join(' ').replace(/\s*\n\s*/g, ' ')} }`];
}

const nestedObjects = (Class) => `
const ${Class}Leaf = new ${Class}(${literal(NESTED.leaf)});
const ${Class.toLowerCase()}s = { leaf: ${Class}Leaf, pair: new ${Class}(${literal(NESTED.pair)}, { nested: { leaf: ${Class}Leaf } }) };`;

export function sampleSource(count, seed) {
  const lines = [false, true].flatMap((exact) =>
    fc
      .sample(schemas({ exact, keys }), { seed, numRuns: exact ? count / 4 : count })
      .flatMap((schema) => [Collector, Composer].flatMap((Class) => claims(schema, Class, exact))),
  );
  return `import { Collector, Composer, type Infer, type InferJson } from 'xjson-ts';
type Input<C> = C extends { compose(data: infer Data): unknown } ? Data : never;
declare function holds<Wide, _Narrow extends Wide>(): void;
${['Collector', 'Composer'].map(nestedObjects).join('')}
${lines.join('\n')}
`;
}
