/** Collects the parts of a request whose values are all text. */
import { collectSpelled, sidesOf } from '../../engine/access.js';
import { ValidationError } from '../../errors/classes.js';
import type { Fields } from '../../json/value.js';
import { Arrangement, namedHeaders } from './arrange.js';
import { membersOf, objectsOf, type Slot, slotOf } from './slot.js';
import { checkCount, mindingEscapes, parseFields, queryOf } from './urlencoded.js';

export function takenBy(object: unknown): Slot {
  return slotOf([sidesOf(object).takes]);
}

/** `text` is the query or form that the fields were parsed from, where it is known. */
export function collectFields(collector: unknown, fields: unknown, text = ''): unknown {
  const slot = takenBy(collector);
  const collectBy = (arrangement: Arrangement): unknown =>
    mindingEscapes(text, arrangement.fields(fields, slot), (arranged) => collectSpelled(collector, arranged));
  const first = new Arrangement(false);
  try {
    return collectBy(first);
  } catch (error) {
    if (!first.hadChoice || !(error instanceof ValidationError)) throw error;
    try {
      return collectBy(new Arrangement(true));
    } catch {
      throw error;
    }
  }
}

/** `fields` is what the application's own parser gave, if it has one. */
export function collectQueryOf(collector: unknown, url: string, fields?: unknown): unknown {
  const text = queryOf(url);
  checkCount(text, 'query');
  return collectFields(collector, fields ?? parseFields(text), text);
}

export function parseForm(text: string): Fields {
  checkCount(text, 'form');
  return parseFields(text);
}

/** Gives what to lay over the request's headers. A listed header that counted as absent is hidden. */
export function collectHeadersOf(collector: unknown, headers: Fields): Fields {
  const slot = takenBy(collector);
  const named = namedHeaders(headers, slot);
  const blanks = [...membersOf(objectsOf(slot)).listed.keys()].filter((name) => named[name] === '');
  return {
    ...Object.fromEntries(blanks.map((name) => [name, undefined])),
    ...(collectFields(collector, named) as Fields),
  };
}
