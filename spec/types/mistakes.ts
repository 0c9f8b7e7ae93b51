// Each line with a comment must get one short error, at the word that the comment names, and with the text after it.
import { Collector, Composer, makeCollectorClass, type Schema } from 'xjson-ts';

new Collector(['string', '-mn', 3]); // '-mn': Did you mean '"-min"'?
new Collector(['string', '-min', 1, '-max', 5, '-regex', 'a']); // '-regex': Did you mean '"-regexp"'?
new Collector(['integer', '-is', 'email']); // '-is': OptionOf<"integer">
new Collector(['string', '-is', 'emial']); // 'emial': Did you mean '"email"'?
new Collector(['decimal', '-round', 'halfup']); // 'halfup': Did you mean '"half-up"'?
new Collector(['integer', '-min', 'one']); // 'one': number
new Collector(['integer', '-min']); // '-min': -min needs a value
new Collector(['array']); // 'array': array takes a schema
new Collector('array'); // 'array': array takes a schema
new Collector(['array', '-max', 5]); // 'array': array takes a schema
new Collector(['map', 'string']); // 'map': map takes a schema, then a schema
new Collector(['object', { a: 'optional' }]); // a: optional takes a schema
new Collector(['string', 3]); // 3: string takes no arguments
new Collector(['array', 'string', '-max', 5]); // '-max': one word too many
new Collector(['optional', 'array', 'string']); // 'string': one word too many
new Collector(['default', 'number', 1, 'integer']); // 'integer': one word too many
new Collector(['enum', 'a', 'b']); // 'b': enum takes a list of words
new Collector(['array', { a: 'string' }]); // {: a schema is a list or text
new Collector(['objct', {}]); // 'objct': Did you mean '"object"'?
new Collector('strng'); // 'strng': MethodName
new Collector(['object', { a: 'string', b: ['array', ['optional', 'strng']] }]); // 'strng': Did you mean '"string"'?
new Collector(['object', { a: 'string' as string, b: 'intger' }]); // b: Did you mean '"integer"'?
new Collector(['object', ['a', 'string', 'b', 'intger']]); // 'intger': "integer"
new Collector(['object', '-rest', ['number', '-mx', 1], {}]); // '-mx': "-max"
new Collector(['object', '-matching', { '^x': ['numbr'] }, {}]); // 'numbr': "number"
new Collector(['array', '-prefix', ['string', 'boolen'], 'null']); // 'boolen': "boolean"
new Collector(['define', { a: ['string', '-mn', 1] }, ['nest', 'a']]); // '-mn': "-min"
new Collector(['merge', [['object', '-discrd', {}]]]); // '-discrd': "-discard"
new Collector(['object', { a: ['string', '-test', (x) => x !== '', '-mn', 1] }]); // '-mn': "-min"
new Composer(['switch', ['string', ['anyof', ['integer', ['nul']]]], 'escalate', 'escalate']); // 'nul': "null"
new Composer(['datetime', '-fromat', '%s', 'integer'], { trusted: true }); // '-fromat': "-format"

const kept = ['object', { a: ['string', '-mn', 1] }] as const;
new Collector(kept); // kept: "-mn"

const Small = makeCollectorClass({ methods: { hex: null } });
new Small(['array', ['hex', 'string']]); // 'hex': is not assignable
new Small(['string', '-mn', 1]); // '-mn': "-min"

export const helper = <const S extends Schema>(item: S) => new Collector(['array', '-mx', 5, item]); // '-mx': "-max"
