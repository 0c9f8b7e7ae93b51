import { expect } from 'chai';
import { Collector, Composer, decode, encode } from 'xjson-ts';

/** The error that `work` throws. */
export function thrown(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  return expect.fail('nothing was thrown');
}

export function frozen(value) {
  if (typeof value === 'object' && value !== null && !ArrayBuffer.isView(value))
    Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

const bothEngines = (Class, schema, options) => [false, true].map((jit) => new Class(schema, { ...options, jit }));

export function collects(schema, input, output, options) {
  for (const collector of bothEngines(Collector, schema, options)) {
    expect(collector.collect(frozen(input))).to.deep.equal(output);
    expect(collector.parse(encode(input))).to.deep.equal(output);
    expect(collector.validate(input)).to.equal(true);
  }
}

/** `text` is what `stringify` must give. */
export function composes(schema, data, text, options) {
  for (const composer of bothEngines(Composer, schema, options)) {
    expect(composer.stringify(frozen(data))).to.equal(text);
    expect(composer.compose(data)).to.deep.equal(decode(text));
    expect(composer.validate(data)).to.equal(true);
  }
}

/** `wanted` is a code, and then a path after a space. Gives the error. */
function refusing(Class, call) {
  return (schema, input, wanted, options) =>
    bothEngines(Class, schema, options).map((object) => {
      const error = thrown(() => object[call](input));
      expect(error.name, error.stack).to.equal('ValidationError');
      expect(`${error.code} ${error.path}`.trim()).to.equal(wanted);
      expect(object.validate(input)).to.equal(false);
      return error;
    })[1];
}

export const refuses = refusing(Collector, 'collect');
export const refusesToCompose = refusing(Composer, 'compose');

export function rejects(schema, code, options, Class = Collector) {
  const error = thrown(() => new Class(schema, options));
  expect(`${error.name} ${error.code}`, error.stack).to.equal(`SchemaError ${code}`);
  return error;
}

export const nestedArrays = (levels, core = []) => Array.from({ length: levels }).reduce((inner) => [inner], core);
