/**
 * tRPC takes any object with `parse` for a Zod schema, whose `parse` gets a value, before it tries Standard Schema. It
 * looks for `parseAsync`, and then keeps `parse.bind(schema)`. Only that sequence gets `collect`: a `parse` that guessed
 * could not tell the string "123" from JSON text.
 */
interface Parsing {
  parse(input: never): unknown;
  collect(value: unknown): unknown;
}

export function serveTrpc(prototype: Parsing): void {
  const { parse } = prototype;
  let probed: unknown;
  const probe = (schema: unknown): undefined => {
    probed = schema;
    void Promise.resolve().then(() => (probed = undefined));
  };
  Object.defineProperty(prototype, 'parseAsync', {
    configurable: true,
    get() {
      return probe(this);
    },
    // An own `parseAsync` can still be given to an object.
    set(value) {
      Object.defineProperty(this, 'parseAsync', { value, writable: true, enumerable: true, configurable: true });
    },
  });
  Object.defineProperty(parse, 'bind', {
    value(schema: Parsing, ...leading: unknown[]): unknown {
      if (schema !== probed || schema === undefined) return Function.prototype.bind.call(parse, schema, ...leading);
      probed = undefined;
      return (value: unknown) => schema.collect(value);
    },
  });
}
