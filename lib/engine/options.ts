import { SchemaError } from '../errors/classes.js';
import {
  checkOptions,
  isCount,
  isObject,
  isPositive,
  ofType,
  oneOf,
  optionGroup,
  type Rule,
  type Rules,
} from '../errors/options.js';
import { quote } from '../errors/wording.js';
import { isBlank } from '../json/encode.js';
import { fromPointer } from '../json/pointer.js';
import { DEFAULT_BYTES, DEFAULT_DEPTH } from '../json/value.js';
import { BUILT_IN_METHODS } from '../methods/table.js';
import type { MethodDefinition } from '../runtime/method.js';
import type { Limits, SourceOptions } from '../runtime/source.js';
import type { PrintSettings } from '../schema/layout.js';
import type { Language } from '../schema/read.js';
import type { Direction } from '../schema/tree.js';

export interface ClassOptions {
  /** Adds or replaces methods; `null` removes one. Private names start with `@`. */
  methods?: Readonly<Record<string, MethodDefinition | null>>;
  /** `false` starts with no methods. */
  builtins?: boolean;
  /** One level of indentation in `printSchema`; a tab by default. */
  tabulator?: string;
  /** Methods nested on one printed line; 4 by default. */
  maxLineDepth?: number;
  /** Methods in a printed list before it breaks into lines; 5 by default. */
  maxWeight?: number;
  /** Lines of data in a message before they are folded; 20 by default. */
  maxLines?: number;
}

export interface ObjectOptions<Nested = Readonly<Record<string, unknown>>> {
  /** Allows code and unsafe methods. */
  trusted?: boolean;
  /** Runs before a call's first hook. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  init?: string | ((state: any) => unknown);
  /** What `nest NAME` hands over to: an object, or a function that gives one when the name is reached. */
  nested?: Nested;
  /** `'skip'` leaves nulls out of arrays and maps, as xjson.tcl does. */
  nulls?: 'refuse' | 'skip';
  /** Goes on after the first issue, up to `limits.issues`. */
  allErrors?: boolean;
  /** Keeps data values out of messages and issues. */
  redact?: boolean;
  /** `false` never generates code. */
  jit?: boolean;
  limits?: Partial<Limits>;
}

export interface CallOptions {
  /** A JSON Pointer to put before the paths in errors. */
  path?: string;
  /** The starting `state` for hooks, which get a copy. */
  state?: object;
}

export interface ClassSettings extends Language, PrintSettings {
  readonly maxLines: number;
}

const DEFAULT_LIMITS: Limits = {
  depth: DEFAULT_DEPTH,
  bytes: DEFAULT_BYTES,
  issues: 100,
  hookTime: 1000,
  hookMemory: 64 * 1024 * 1024,
  recursion: 1000,
};

const CLASS_RULES: Rules<ClassOptions> = {
  methods: isObject,
  builtins: ofType('boolean'),
  tabulator: isBlank,
  maxLineDepth: isCount,
  maxWeight: isCount,
  maxLines: isCount,
};

export const OBJECT_RULES: Rules<ObjectOptions> = {
  trusted: ofType('boolean'),
  init: (value) =>
    typeof value === 'string' || typeof value === 'function' ? undefined : 'code as text, or a function',
  nested: isObject,
  nulls: oneOf('refuse', 'skip'),
  allErrors: ofType('boolean'),
  redact: ofType('boolean'),
  jit: ofType('boolean'),
  limits: optionGroup({
    depth: isCount,
    bytes: isCount,
    issues: isPositive,
    hookTime: isPositive,
    hookMemory: isPositive,
    recursion: isPositive,
  }),
};

const isPointer: Rule = (value) =>
  typeof value === 'string' && fromPointer(value) ? undefined : 'a JSON Pointer such as /body';
const CALL_RULES: Rules<CallOptions> = { path: isPointer, state: isObject };

function methodTable({ methods = {}, builtins = true }: ClassOptions, direction: Direction): Language['methods'] {
  const table = new Map(builtins ? BUILT_IN_METHODS : []);
  for (const [name, definition] of Object.entries(methods)) {
    if (!/^@?\p{L}[\p{L}\d_.:-]*$/u.test(name))
      throw new SchemaError('BAD_ARGUMENT', `${quote(name)} cannot name a method`);
    if (definition !== null && !(definition?.args && (definition.collect ?? definition.compose))) {
      throw new SchemaError('BAD_ARGUMENT', `the method ${name} must come from defineMethod, or be null`);
    }
    if (definition?.[direction]) table.set(name, definition);
    else table.delete(name);
  }
  return table;
}

export function classSettings(options: ClassOptions | undefined, direction: Direction): ClassSettings {
  const checked = checkOptions(options, CLASS_RULES);
  const { tabulator = '\t', maxLineDepth = 4, maxWeight = 5, maxLines = 20 } = checked;
  return {
    direction,
    methods: methodTable(checked, direction),
    builtIns: BUILT_IN_METHODS,
    tabulator,
    maxLineDepth,
    maxWeight,
    maxLines,
  };
}

function limitsOf(given: Partial<Limits> | undefined): Limits {
  if (!given) return DEFAULT_LIMITS;
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) };
}

export function sourceOptions(options: Partial<ObjectOptions>): SourceOptions {
  const { trusted = false, redact = false, jit = true, init, nested = {} } = options;
  if (init !== undefined && !trusted) throw new SchemaError('CODE_FORBIDDEN', 'init needs trusted: true');
  const limits = limitsOf(options.limits);
  const issueLimit = options.allErrors ? limits.issues : 1;
  return { trusted, redact, jit, init, nested, limits, issueLimit, skipsNulls: options.nulls === 'skip' };
}

export function checkCall(call: CallOptions | undefined): CallOptions | undefined {
  return call === undefined ? undefined : checkOptions(call, CALL_RULES);
}
