import { doubled, messages, needsAbsence } from './absence.js';
import type { Advice } from './advice.js';
import { allOfMany, coercions, conditions, firstOfMany, keywords, oneOfMany, views } from './branches.js';
import {
  dictionaries,
  emptySchemas,
  maps,
  merges,
  moves,
  needs,
  objects,
  parts,
  places,
  selections,
} from './containers.js';
import { dates } from './dates.js';
import { minorBounds } from './decimals.js';
import { bracedEscapes, separators, stringChecks, stringEdits } from './edits.js';
import { defaults } from './defaults.js';
import { expressions } from './expressions.js';
import { formats } from './formats.js';
import { conversions, definitions, nests, rules } from './names.js';
import { keyPatterns, stringPatterns, substitution } from './patterns.js';

const TEXT = ['string', 'number', 'bigint', 'boolean', 'bytes', 'date'];
const AROUND_EACH = 'put it around the schema of each field or element';

const needsText = needs(TEXT, 'text', AROUND_EACH);
const needsString = needs(['string', 'bytes'], 'a string', 'write string for its schema');
const needsRows = needs(['array'], 'an array of rows', 'write {array …} for its schema');
const trimmedEscapes = bracedEscapes('-trim', '-trimleft', '-trimright');

/** By the name that the package has for the method. A place keeps its first warning, so the most telling come first. */
export const ADVICE: Readonly<Record<string, readonly Advice[]>> = {
  string: [stringPatterns, trimmedEscapes, stringChecks],
  decimal: [minorBounds],
  null: [emptySchemas],

  object: [keyPatterns, objects],
  tuple: [places],
  tuples: [places],
  map: [maps],

  optional: [needsAbsence, doubled],
  nullable: [doubled],
  default: [defaults, needsAbsence],
  anyof: [firstOfMany],
  oneof: [oneOfMany],
  allof: [allOfMany],
  if: [conditions],
  switch: [conditions],
  pass: [keywords],
  escalate: [keywords],
  view: [views],
  coerce: [coercions],
  message: [messages],

  nest: [nests],
  define: [definitions],
  merge: [merges],
  pick: [selections],
  omit: [selections],
  rules: [rules, expressions],
  convert: [conversions, expressions],

  format: [formats, bracedEscapes('format'), needs([...TEXT, 'array'], 'a value or an array', AROUND_EACH)],
  regsub: [substitution, bracedEscapes('replacement'), needsText],
  stringop: [trimmedEscapes, stringEdits, needsText],
  split: [bracedEscapes('separator'), separators, parts],
  datetime: [
    dates,
    needs(['string', 'number', 'bigint', 'bytes', 'date'], 'text or a number', 'write string for its schema'),
  ],
  base64: [needsString],
  base32: [needsString],
  hex: [needsString],
  uu: [needsString],
  json: [needs(TEXT, 'JSON text', 'to check what the text holds, write view {json string} {…}')],
  dictby: [needsRows, dictionaries],
  dictbyindex: [needsRows, dictionaries],
  move: [moves],
};
