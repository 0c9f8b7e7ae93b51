/** The arguments and options of the built-in methods, for the compiler. A test holds them against the methods. */

interface Takes<Args extends string[] = [], Options = unknown> {
  args: Args;
  options: Options & { '-null': 'text' };
}

/** The options after which a WORD is text to decode. */
export type Notation = '-json' | '-typed';

type Flags<Name extends string> = Record<Name, 'flag'>;
type Bounds<Kind> = Record<'-min' | '-max' | '-xmin' | '-xmax' | '-multipleof', Kind>;
type Test = { '-test': 'expression'; '-isolate': 'flag' };
type Counts = Bounds<'integer'> & Test;
type Edits = Flags<'-nocase' | '-case'> &
  Record<'-range' | '-tolower' | '-toupper' | '-totitle', 'words'> &
  Record<'-trim' | '-trimleft' | '-trimright', 'text'> & { '-map': 'pairs' };

type StringOptions = Counts &
  Edits &
  Flags<'-and' | '-reverse'> &
  Record<'-is' | '-match' | '-regexp' | '-start' | '-first' | '-last', 'text'> &
  Record<'-equal' | '-before' | '-xbefore' | '-behind' | '-xbehind', 'text'> &
  Record<'-clength' | '-minpos' | '-maxpos' | '-xminpos' | '-xmaxpos' | '-multipleofpos', 'integer'> & {
    '-transform': 'body';
  };

type ObjectOptions = Counts &
  Flags<'-discard' | '-keep' | '-values'> &
  Record<'-rename' | '-alias', 'pairs'> & { '-missing': 'text'; '-rest': 'schema'; '-matching': 'fields' };

type ArrayOptions = Counts &
  Record<'-mincontains' | '-maxcontains', 'integer'> & {
    '-unique': 'flag';
    '-prefix': 'schemas';
    '-contains': 'schema';
  };

type DecimalOptions = Bounds<'text'> &
  Test &
  Record<'-places' | '-minor', 'integer'> & { '-string': 'flag'; '-round': 'text' };

export interface Signatures {
  boolean: Takes<[], Flags<'-true' | '-false'> & Test>;
  true: Takes;
  false: Takes;
  integer: Takes<[], Counts & Flags<'-big'>>;
  number: Takes<[], Bounds<'number'> & Test>;
  decimal: Takes<[], DecimalOptions>;
  string: Takes<[], StringOptions>;
  null: Takes;
  never: Takes;
  enum: Takes<['values'], Flags<'-json'>>;
  lookup: Takes<['partners']>;
  verbatim: Takes;
  decoded: Takes;
  encoded: Takes;

  array: Takes<['schema'], ArrayOptions>;
  tuple: Takes<['schemas']>;
  tuples: Takes<['schemas'], Counts & Flags<'-flat'>>;
  duple: Takes<['fields']>;
  duples: Takes<['fields'], Counts>;
  map: Takes<['schema', 'schema'], Counts & Flags<'-map'>>;
  object: Takes<['fields'], ObjectOptions>;
  merge: Takes<['schemas']>;
  pick: Takes<['words', 'schema']>;
  omit: Takes<['words', 'schema']>;
  partial: Takes<['schema'], Flags<'-deep'>>;

  optional: Takes<['schema'], Flags<'-emitnull' | '-notnull' | '-blank'>>;
  default: Takes<['constant', 'schema'], Flags<Notation | '-blank'>>;
  nullable: Takes<['schema'], Flags<'-blank'>>;
  const: Takes<['constant'], Flags<Notation>>;
  discard: Takes;
  anyof: Takes<['schemas']>;
  oneof: Takes<['schemas']>;
  allof: Takes<['schemas']>;
  not: Takes<['schema']>;
  if: Takes<['schema', 'schema', 'schema', 'schema']>;
  switch: Takes<['cases', 'schema', 'schema']>;
  pass: Takes;
  escalate: Takes;
  nest: Takes<['name']>;
  define: Takes<['fields', 'schema']>;
  view: Takes<['schema', 'schema']>;
  dubious: Takes<['schema']>;
  coerce: Takes<['schema']>;
  message: Takes<['text', 'schema']>;
  describe: Takes<
    ['text', 'schema'],
    Record<'-example' | '-counterexample', 'json'> & { '-title': 'text'; '-deprecated': 'flag' }
  >;
  secret: Takes<['schema']>;
  rules: Takes<['pairs', 'schema']>;

  format: Takes<['text', 'schema']>;
  regsub: Takes<['text', 'text', 'schema'], Flags<'-all' | '-nocase'> & { '-start': 'text' }>;
  stringop: Takes<['schema'], Edits>;
  split: Takes<['text', 'schema'], Flags<'-trim'>>;
  datetime: Takes<['schema'], Record<'-format' | '-timezone' | '-locale', 'text'>>;
  base64: Takes<['schema'], Flags<'-url'>>;
  base32: Takes<['schema']>;
  uu: Takes<['schema']>;
  hex: Takes<['schema']>;
  encoding: Takes<['schema'], { '-charset': 'text' }>;
  json: Takes<['schema']>;
  mark: Takes<['value', 'schema'], Flags<Notation>>;
  move: Takes<['pairs', 'schema']>;
  dictby: Takes<['words', 'schema'], Flags<'-map'>>;
  dictbyindex: Takes<['words', 'schema'], Flags<'-map'>>;
  convert: Takes<['schema'], Record<'-collect' | '-compose', 'text'>>;
  expr: Takes<['words', 'expression', 'schema'], Flags<'-isolate'>>;
  apply: Takes<['words', 'body', 'schema'], Flags<'-isolate'>>;
  lmap: Takes<['words', 'body', 'schema'], Flags<'-isolate'>>;
}

// With `& string`, an error shows these two by their names.
export type MethodName = keyof Signatures & string;
export type OptionOf<Name extends MethodName> = keyof Signatures[Name]['options'] & string;

export type TextClass =
  | ('alpha' | 'digit' | 'alnum' | 'wordchar' | 'lower' | 'upper' | 'punct' | 'graph' | 'print' | 'control' | 'space')
  | ('ascii' | 'xdigit' | 'uuid' | 'true' | 'false' | 'boolean' | 'integer' | 'wideinteger' | 'entier' | 'double')
  | ('list' | 'email' | 'uri' | 'hostname' | 'ipv4' | 'ipv6' | 'date' | 'time' | 'date-time');

/** The options whose text is one of a few words. */
export interface Choices {
  '-is': TextClass | boolean;
  '-round': 'half-up' | 'half-even' | 'down';
}

/** xjson.tcl's TYPE, which a composer takes before a constant. */
export type WordType = 'string' | 'number' | 'literal' | 'array' | 'object' | 'encoded';
