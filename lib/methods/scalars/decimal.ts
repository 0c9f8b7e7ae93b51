import { count, quote } from '../../errors/wording.js';
import {
  compareDecimals,
  type Decimal,
  decimalText,
  isMultipleOf,
  MOST_DIGITS,
  readDecimal,
  rescale,
} from '../../json/decimal.js';
import { Fragment } from '../../json/fragment.js';
import { LOOSE_NUMBER, numberText, readNumber } from '../../json/number.js';
import { Digits, Numeral, ROUNDED_BEFORE } from '../../json/numeral.js';
import { isNumeric } from '../../json/value.js';
import { pay } from '../../runtime/charges.js';
import { type Code, concat, js } from '../../runtime/code/code.js';
import type { Emitter, Frame } from '../../runtime/code/emitter.js';
import { define } from '../../runtime/method.js';
import type { Failure, Signal } from '../../runtime/outcome.js';
import type { Run } from '../../runtime/run.js';
import type { Site } from '../../runtime/site.js';
import type { Argument, SchemaNode } from '../../schema/tree.js';
import type { ShapeSite } from '../../shape/describer.js';
import { NUMBER, provided, STRING, union } from '../../shape/sets.js';
import type { NumberShape, Shape } from '../../shape/shape.js';
import { alsoChecks, boundedNumber, checksOf, scalarShapes } from '../shared/bound-shapes.js';
import { boundOptions, Checks, HOOK_OPTIONS, testOfBound, wordsOfBound } from '../shared/bounds.js';
import { amountOf, checkFormat, type DecimalFormat, formatOf, toJson, toProgram } from './decimal-format.js';
import { shortDecimals } from './short-decimal.js';

// Working on more digits than this is paid for.
const FREE_DIGITS = 40;

const ORDERS: Partial<Record<string, readonly number[]>> = {
  '-min': [0, 1],
  '-max': [-1, 0],
  '-xmin': [1],
  '-xmax': [-1],
};

interface Bound {
  readonly option: Argument;
  readonly limit: Decimal;
}

function boundsOf(node: SchemaNode): Bound[] {
  return checksOf(node).flatMap((option) => {
    const limit = option.name === '-test' ? undefined : readDecimal(option.value as string);
    return limit ? { option, limit } : [];
  });
}

class DecimalMethod {
  private readonly format: DecimalFormat;
  private readonly bounds: readonly Bound[];
  private readonly quickly: ((input: unknown) => string | undefined) | undefined;
  private readonly tests: Checks<string>;
  private readonly takesText: boolean;
  private readonly takesNumbers: boolean;

  constructor(private readonly site: Site) {
    this.format = formatOf(site.node);
    checkFormat(site, this.format);
    this.bounds = boundsOf(site.node);
    const broken = checksOf(site.node).find(
      (option) => option.name !== '-test' && !readDecimal(option.value as string),
    );
    if (broken) site.reject(`expected a number, got ${quote(broken.value as string)}`, broken);
    const still = this.bounds.find(({ option, limit }) => option.name === '-multipleof' && limit.units <= 0n);
    if (still) site.reject('-multipleof must be more than 0', still.option);
    this.tests = new Checks(site, undefined, ['-test']);
    const takesBoth = site.direction === 'compose' || site.scope.coerce;
    this.takesText = takesBoth || this.format.isText;
    this.takesNumbers = takesBoth || !this.format.isText;
    const amounts = this.bounds.map(({ limit }) => amountOf(limit));
    if (amounts.includes(undefined)) return;
    const bounds = this.bounds.map(({ option }, index) => testOfBound(option.name, amounts[index]!));
    const { format, takesText, takesNumbers } = this;
    this.quickly = shortDecimals({
      ...format,
      isCollecting: site.direction === 'collect',
      takesText,
      takesNumbers,
      bounds,
    });
  }

  readonly step = (input: unknown, run: Run): unknown => {
    const { site, format } = this;
    const text = this.textOf(input);
    if (text === undefined) return site.otherType(this.takesNumbers ? 'a number' : 'a number as text', input);
    const made = this.quickly?.(input) ?? this.exactly(text, input, run);
    if (typeof made !== 'string') return made;
    const isCollecting = site.direction === 'collect';
    const refusal = this.tests.run(isCollecting ? made : text, input, run);
    if (refusal || isCollecting || format.isText) return refusal ?? made;
    const value = readNumber(made);
    if (value === undefined) return site.mismatch('a number that JSON can be read back as', input, 'OUT_OF_RANGE');
    return site.scope.writes ? new Fragment(made, value) : value;
  };

  private textOf(input: unknown): string | undefined {
    if (typeof input === 'string') return this.takesText ? (this.site.scope.coerce ? input.trim() : input) : undefined;
    if (!this.takesNumbers) return undefined;
    return isNumeric(input) ? numberText(input) : input instanceof Numeral ? input.text : undefined;
  }

  readonly generate = (emitter: Emitter, frame: Frame): Code => {
    const { site, quickly } = this;
    const givesText = site.direction === 'collect' || this.format.isText;
    if (!quickly || !this.tests.isEmpty || (frame.output === 'value' && !givesText && site.scope.writes))
      return emitter.closure(site, frame);
    const result = emitter.local(js`${emitter.ref(quickly)}(${frame.input})`);
    emitter.block(js`if (${result} === undefined)`, () =>
      emitter.assign(result, emitter.closure(site, frame), frame.output),
    );
    if (frame.output === 'text' && givesText) emitter.line(js`else ${result} = ${concat('"', result, '"')};`);
    if (frame.output === 'value' && !givesText) emitter.line(js`else ${result} = Number(${result});`);
    return result;
  };

  private exactly(text: string, input: unknown, run: Run): string | Signal {
    const { site, format } = this;
    const given = text.length > 2 * MOST_DIGITS ? undefined : readDecimal(text);
    if (!given) {
      const isTooLong = text.length <= 2 * MOST_DIGITS ? LOOSE_NUMBER.test(text) : true;
      return isTooLong ? this.tooLong(input) : site.mismatch('a number as text', input);
    }
    if (input instanceof Numeral && input.isRounded) return site.refuse('OUT_OF_RANGE', input, ROUNDED_BEFORE);
    const digits = text.length + Math.abs(given.scale) + (format.places ?? 0);
    const unpaid = digits > FREE_DIGITS && pay(site, run, digits * (1 + this.bounds.length));
    if (unpaid) return unpaid;
    const isCollecting = site.direction === 'collect';
    if (isCollecting && format.minor !== undefined && !rescale(given, 0)) return site.mismatch('a whole number', input);
    const made = (isCollecting ? toProgram : toJson)(given, format);
    if (!made) {
      const places = Math.min(format.places!, isCollecting ? Infinity : (format.minor ?? Infinity));
      return site.mismatch(`at most ${count(places, 'decimal place')}`, input, 'NOT_A_MULTIPLE');
    }
    const result = decimalText(made);
    return this.outOfBounds(isCollecting ? given : made, input) ?? (readDecimal(result) ? result : this.tooLong(input));
  }

  private outOfBounds(json: Decimal, input: unknown): Failure | undefined {
    const passed = this.bounds.find(({ option, limit }) => {
      const orders = ORDERS[option.name];
      return orders ? !orders.includes(compareDecimals(json, limit)) : !isMultipleOf(json, limit);
    });
    if (!passed) return undefined;
    const { name, value } = passed.option;
    const unit = this.format.minor && this.site.direction === 'compose' ? ' in minor units' : '';
    return this.site.mismatch(
      `${wordsOfBound(name)} ${value as string}${unit}`,
      input,
      ORDERS[name] ? 'OUT_OF_RANGE' : 'NOT_A_MULTIPLE',
    );
  }

  private tooLong(input: unknown): Failure {
    return this.site.mismatch(`a number of at most ${MOST_DIGITS} digits`, input, 'OUT_OF_RANGE');
  }
}

function jsonShape(site: ShapeSite<unknown>): Shape {
  const { places, minor, rounding, isText } = formatOf(site.node);
  const bounds = boundsOf(site.node);
  const amounts = bounds.map(({ option, limit }) => ({ ...option, value: amountOf(limit) }));
  const tests = checksOf(site.node).filter(({ name }) => name === '-test');
  const free = places === undefined || (site.isCollecting && rounding) ? undefined : places - (minor ?? 0);
  if (isText) {
    const fraction =
      minor !== undefined ? '' : places === undefined ? '(\\.[0-9]+)?' : places > 0 ? `\\.[0-9]{${places}}` : '';
    const source = site.isCollecting
      ? '^[+-]?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)([eE][+-]?[0-9]+)?$'
      : `^-?(0|[1-9][0-9]*)${fraction}$`;
    const limits = bounds.map(({ limit }) => decimalText(limit));
    const specimens = [...limits, '12', '1999', ...(minor === undefined ? ['19.90', '0.5'] : [])];
    const checks = [...bounds.map(({ option }) => option), ...tests].map((option) => alsoChecks(site, option));
    const digits = site.condition('it also counts the digits', ['digits', free, minor !== undefined], true);
    return provided({ kind: 'string', patterns: [{ source }], format: 'decimal', specimens }, digits, ...checks);
  }
  const step =
    free === undefined || (minor !== undefined && free >= 0) ? undefined : amountOf({ units: 1n, scale: free });
  const isInteger = minor !== undefined || step === 1;
  const base: NumberShape = {
    kind: 'number',
    isBig: true,
    format: 'decimal',
    isInteger,
    ...(step && step !== 1 && { multiplesOf: [step] }),
  };
  return boundedNumber(site, base, [
    ...amounts.map((each, index) => (each.value === undefined ? bounds[index]!.option : each)),
    ...tests,
  ]);
}

const DECIMAL_TEXT: Shape = { kind: 'string', format: 'decimal' };

export const decimal = define({
  summary: 'An exact decimal number on the JSON side, its text on the program side.',
  spellsTwice: () => true,
  options: {
    ...boundOptions('text'),
    ...HOOK_OPTIONS,
    '-string': 'flag',
    '-places': 'integer',
    '-round': 'text',
    '-minor': 'integer',
  },
  digits: Digits.all,
  shape(site) {
    if (site.isCollecting)
      return scalarShapes(site, jsonShape(site), [site.has('-string') ? NUMBER : STRING], DECIMAL_TEXT);
    const format = formatOf(site.node);
    const settle = (value: unknown): unknown => {
      const exact = readDecimal(String(value).trim());
      const json = exact && toJson(exact, format);
      return json ? decimalText(toProgram(json, format)!) : value;
    };
    const notes = { format: 'decimal', ...(format.rounding && { settle }) };
    const given = union({ kind: 'string', ...notes }, { kind: 'number', isBig: true, ...notes });
    return {
      takes: () => provided(given, site.condition('decimal may refuse the value')),
      gives: () => jsonShape(site),
    };
  },
  both(site) {
    const { step, generate } = new DecimalMethod(site);
    return { step, generate, takesContent: true };
  },
});
