import type { MethodDefinition } from '../runtime/method.js';
import { array } from './containers/array.js';
import { map } from './containers/map.js';
import { object } from './containers/object.js';
import { duple, duples, tuple, tuples } from './containers/tuples.js';
import { constMethod, defaultMethod, discard, nullable, optional } from './control/absence.js';
import { allof, anyof, not, oneof } from './control/alternatives.js';
import { escalate, ifMethod, pass, switchMethod } from './control/conditions.js';
import { nest } from './control/nest.js';
import { describeMethod, secret } from './control/notes.js';
import { view } from './control/view.js';
import { coerce, dubious, message } from './control/wrappers.js';
import { base32, base64, encoding, hex, uu } from './operators/bytes.js';
import { apply, expr, lmap } from './operators/code.js';
import { datetime } from './operators/datetime.js';
import { dictby, dictbyindex } from './operators/dictby.js';
import { json } from './operators/json.js';
import { mark } from './operators/mark.js';
import { move } from './operators/move.js';
import { split } from './operators/split.js';
import { format, regsub, stringop } from './operators/text.js';
import { defineNames } from './reuse/define.js';
import { merge, omit, partial, pickMethod } from './reuse/derived.js';
import { convert } from './rules/convert.js';
import { rules } from './rules/rules.js';
import { decimal } from './scalars/decimal.js';
import { enumMethod, lookup } from './scalars/enum.js';
import { boolean, exactly, never, nullMethod } from './scalars/literals.js';
import { integer, number } from './scalars/numbers.js';
import { string } from './scalars/string.js';
import { encoded, verbatim } from './scalars/verbatim.js';

export const BUILT_IN_METHODS: ReadonlyMap<string, MethodDefinition> = new Map(
  Object.entries({
    boolean,
    true: exactly(true),
    false: exactly(false),
    integer,
    number,
    string,
    null: nullMethod,
    never,
    enum: enumMethod,
    lookup,
    decimal,
    verbatim,
    decoded: verbatim,
    encoded,

    array,
    tuples,
    duples,
    tuple,
    duple,
    map,
    object,

    optional,
    default: defaultMethod,
    nullable,
    const: constMethod,
    discard,
    anyof,
    oneof,
    allof,
    not,
    if: ifMethod,
    switch: switchMethod,
    pass,
    escalate,
    nest,
    view,
    dubious,
    coerce,
    message,
    describe: describeMethod,
    secret,
    define: defineNames,
    merge,
    pick: pickMethod,
    omit,
    partial,

    format,
    regsub,
    stringop,
    datetime,
    base64,
    base32,
    uu,
    hex,
    encoding,
    json,
    split,
    move,
    mark,
    dictby,
    dictbyindex,
    rules,
    convert,
    expr,
    apply,
    lmap,
  }),
);
