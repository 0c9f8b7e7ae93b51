/** What adapters and tools use of a collector or composer. It may come from either build of the package. */
import { SchemaError } from '../errors/classes.js';
import { kindOf } from '../errors/describe.js';
import { toText } from '../json/bytes.js';
import { Digits } from '../json/numeral.js';
import { ENGINE } from '../runtime/source.js';
import type { Direction } from '../schema/tree.js';
import type { Sides } from '../shape/shape.js';
import type { Engine } from './engine.js';
import type { Shaper } from './shaper.js';

export function isShaper(value: unknown, direction?: Direction): value is Shaper {
  const engine = (value as Partial<Shaper> | null | undefined)?.[ENGINE];
  return engine !== undefined && (direction === undefined || engine.source.direction === direction);
}

export function engineOf(value: unknown, direction?: Direction): Engine {
  if (isShaper(value, direction)) return value[ENGINE];
  const wanted = { collect: 'a collector', compose: 'a composer', either: 'a collector or a composer' }[
    direction ?? 'either'
  ];
  throw new SchemaError('BAD_ARGUMENT', `expected ${wanted}, got ${isShaper(value) ? 'the other' : kindOf(value)}`);
}

export function expectShaper(value: unknown, direction?: Direction): void {
  engineOf(value, direction);
}

/** The same object until the schema reloads, or a name that it nests comes to mean another. */
export function sidesOf(object: unknown): Sides {
  return engineOf(object).sides;
}

/** Collects JSON text. Like the functions below, it throws a refusal. */
export function collectText(collector: unknown, input: string | Uint8Array): unknown {
  const engine = engineOf(collector);
  return engine.orThrow(engine.parse(input));
}

/** Collects data whose scalars are all spelled as text, as under `coerce`. */
export function collectSpelled(collector: unknown, fields: unknown): unknown {
  const engine = engineOf(collector);
  return engine.orThrow(engine.performIn({ coerce: true }, fields));
}

/** Collects what another JSON parser gave, which may have rounded long numbers. */
export function collectRounded(collector: unknown, value: unknown): unknown {
  const engine = engineOf(collector);
  return engine.orThrow(engine.performRounded(value));
}

/** Decodes under the collector's limits, and with its care for secrets, but does not collect. */
export function decodeFor(collector: unknown, text: string): unknown {
  const engine = engineOf(collector);
  return engine.decode(toText(text, engine.source.options.limits.bytes), Digits.none).value;
}

/** Collects a value that was decoded from `text`, and may have been changed since. What was not keeps its digits. */
export function collectEdited(collector: unknown, value: unknown, text: string): unknown {
  const engine = engineOf(collector);
  return engine.orThrow(engine.performEdited(value, text));
}

/** Composes program data that is given as JSON text, so that errors have lines. `revive` makes the data of its value. */
export function composeText(composer: unknown, text: string, revive = (value: unknown): unknown => value): string {
  const engine = engineOf(composer);
  const decoded = engine.decode(text);
  return (engine.orThrow(engine.write(revive(decoded.value), undefined, decoded)) as string | undefined) ?? 'null';
}
