import { Fragment } from '../../json/fragment.js';
import { JSON_NUMBER, numberText, readInteger, readNumber, readShort, toBigInt } from '../../json/number.js';
import { Digits, keepingDigits, Numeral, ROUNDED_BEFORE } from '../../json/numeral.js';
import { MINUS, ZERO } from '../../json/scan.js';
import { narrowInteger } from '../../json/value.js';
import { type Code, concat, js } from '../../runtime/code/code.js';
import type { Emitter, Frame } from '../../runtime/code/emitter.js';
import { type Behaviour, define, type Step } from '../../runtime/method.js';
import { Signal } from '../../runtime/outcome.js';
import type { Site } from '../../runtime/site.js';
import { STRING } from '../../shape/sets.js';
import type { Amount } from '../../shape/shape.js';
import { boundedNumber, scalarShapes } from '../shared/bound-shapes.js';
import { boundOptions, Checks, HOOK_OPTIONS } from '../shared/bounds.js';

/** What tells `integer` from `number`. */
interface Numeric {
  /** The value for an input, or the Signal for one of another type. */
  accept(input: unknown): Amount | Signal;
  /** Holds if the input is its own value. */
  isPlain?: (input: unknown) => boolean;
  readText(text: string): Amount | undefined;
}

function coercing(site: Site, { accept, readText }: Numeric, checks: Checks, step: Step): Step {
  return (input, run) => {
    const text = typeof input === 'string' ? input.trim() : '';
    const number = readText(text);
    if (number === undefined) return step(input, run);
    const value = accept(keepingDigits(text, number, Digits.whole));
    const refusal = value instanceof Signal ? value : checks.run(value, input, run);
    if (refusal || site.direction === 'collect' || !JSON_NUMBER.test(text)) return refusal ?? value;
    // The digits are kept, so the value is what decoding them gives.
    return site.scope.writes ? new Fragment(text, number) : number;
  };
}

/** The value of text that JSON would spell the same way, and that is short enough for a double to be faithful. */
function readPlain(input: unknown, isInteger: boolean): number | undefined {
  if (typeof input !== 'string' || (isInteger && input.includes('.'))) return undefined;
  const first = input.charCodeAt(0) === MINUS ? 1 : 0;
  const hasLeadingZero = input.charCodeAt(first) === ZERO && input.length > first + 1 && input[first + 1] !== '.';
  return hasLeadingZero ? undefined : readShort(input);
}

/** Under `coerce`, generated code takes such text, and leaves all else to the closure. */
function coercingShort(site: Site, isInteger: boolean, checks: Checks): Behaviour['generate'] {
  return (emitter, frame) => {
    if (frame.output === 'value' && site.scope.writes) return emitter.closure(site, frame);
    const result = emitter.local(js`${emitter.ref(readPlain)}(${frame.input}, ${isInteger})`);
    emitter.block(js`if (${result} === undefined)`, () =>
      emitter.assign(result, emitter.closure(site, frame), frame.output),
    );
    emitter.block(js`else`, () => {
      checks.emit(emitter, result, frame.exits);
      if (frame.output === 'text') emitter.line(js`${result} = ${frame.input};`);
    });
    return result;
  };
}

function numeric(site: Site, type: Numeric): Behaviour {
  const { accept, isPlain } = type;
  const checks = new Checks(site);
  const step: Step = (input, run) => {
    const value = accept(input);
    return typeof value === 'object' ? value : (checks.run(value, input, run) ?? value);
  };
  if (site.scope.coerce) {
    const generate =
      isPlain && !site.hasEffects ? coercingShort(site, type.readText === readInteger, checks) : undefined;
    return { step: coercing(site, type, checks, step), generate, token: 'number', takesContent: true };
  }

  const unusual = (input: unknown): Amount | undefined => {
    const value =
      typeof input === 'bigint' || typeof input === 'number' || input instanceof Numeral ? accept(input) : undefined;
    return typeof value === 'object' ? undefined : value;
  };
  const generate = (emitter: Emitter, frame: Frame): Code => {
    const { input, exits, output } = frame;
    const isWanted = output !== 'none' || site.options.length > 0;
    const value = isWanted ? emitter.local(input) : input;
    const converted = js`${emitter.ref(unusual)}(${input})`;
    const isUsual = isPlain ? js`${emitter.ref(isPlain)}(${input})` : js`false`;
    emitter.expect(js`${isUsual} || (${isWanted ? js`${value} = ${converted}` : converted}) !== undefined`, frame);
    checks.emit(emitter, value, exits);
    return output === 'text' ? concat(js`${emitter.ref(numberText)}(${value})`) : value;
  };
  return { step, generate, token: 'number', takesContent: true };
}

export const integer = define({
  summary: 'A whole number; with -big, a bigint of any size.',
  options: { ...boundOptions('integer'), ...HOOK_OPTIONS, '-big': 'flag' },
  digits: Digits.whole,
  shape(site) {
    const isSafe = site.isCollecting && !site.has('-big');
    const range = isSafe ? { min: Number.MIN_SAFE_INTEGER, max: Number.MAX_SAFE_INTEGER } : { isBig: true };
    const shape = boundedNumber(site, { kind: 'number', isInteger: true, ...range });
    const { isBig: _, ...plain } = shape;
    return scalarShapes(site, shape, [STRING], site.isCollecting && !isSafe ? { ...plain, kind: 'bigint' } : shape);
  },
  both(site) {
    const isCollecting = site.direction === 'collect';
    const givesBigint = isCollecting && site.option('-big');
    const accept = (given: unknown): Amount | Signal => {
      if (!givesBigint && Number.isSafeInteger(given)) return given as number;
      if (givesBigint && given instanceof Numeral && given.isRounded) {
        return site.refuse('OUT_OF_RANGE', given, ROUNDED_BEFORE);
      }
      const input = given instanceof Numeral ? given.integer : given;
      if (typeof input !== 'bigint' && !Number.isInteger(input)) return site.otherType('an integer', given);
      if (givesBigint) return toBigInt(input as Amount);
      const value = typeof input === 'bigint' ? narrowInteger(input) : (input as number);
      if (!isCollecting || Number.isSafeInteger(value)) return value;
      return site.mismatch(
        'an integer within ±9007199254740991 (the schema needs -big for more)',
        given,
        'OUT_OF_RANGE',
      );
    };
    return numeric(site, { accept, readText: readInteger, ...(!givesBigint && { isPlain: Number.isSafeInteger }) });
  },
});

export const number = define({
  summary: 'A finite number.',
  options: { ...boundOptions('number'), ...HOOK_OPTIONS },
  shape(site) {
    const shape = boundedNumber(site, { kind: 'number' });
    return scalarShapes(site, site.isCollecting ? shape : { ...shape, isBig: true }, [STRING], shape);
  },
  both(site) {
    const accept = (input: unknown): Amount | Signal => {
      if (Number.isFinite(input)) return input as number;
      if (input instanceof Numeral) return input.value;
      if (typeof input !== 'bigint') return site.otherType('a number', input);
      const nearest = Number(input);
      return Number.isFinite(nearest)
        ? nearest
        : site.mismatch('a number that a double can hold', input, 'OUT_OF_RANGE');
    };
    return numeric(site, { accept, isPlain: Number.isFinite, readText: readNumber });
  },
});
