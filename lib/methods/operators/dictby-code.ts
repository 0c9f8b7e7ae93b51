/** Generated code for `dictby` over rows whose fields the schema lists. */
import { type Code, joined, js } from '../../runtime/code/code.js';
import type { Emitter, Frame } from '../../runtime/code/emitter.js';
import type { Behaviour } from '../../runtime/method.js';
import type { Failure } from '../../runtime/outcome.js';
import type { Site } from '../../runtime/site.js';
import { array } from '../containers/array.js';
import type { Dictionary } from '../containers/map.js';
import type { Field } from '../containers/object-method.js';
import { emitValue } from '../containers/object-result.js';
import { objectAt } from '../containers/object.js';
import { emitEachField, emitOnlyFields, holdsPlainObject } from '../shared/entries.js';
import type { Shortcut } from './operator.js';

export interface Gathering {
  start(): Dictionary;
  add(dictionary: Dictionary, cells: readonly unknown[], rest: unknown): Failure | undefined;
}

/** A hook could add fields to a row. */
function fieldsOfRows(rows: Site): readonly Field[] | undefined {
  if (rows.behaviour.isAlias) return fieldsOfRows(rows.behaviour.passesTo!);
  const method = rows.node.signature === array && !rows.hasEffects ? objectAt(rows.children[0]!) : undefined;
  return method?.givesValues || method?.unlisted ? undefined : method?.fields;
}

/** Builds what stays of each row as a literal, which is several times faster than copying it key by key. */
export function gatheringRows(inner: Site, keys: readonly string[], { start, add }: Gathering): Behaviour['generate'] {
  const fields = fieldsOfRows(inner);
  if (!fields) return undefined;
  return (emitter: Emitter, frame: Frame): Code => {
    const rows = emitter.local(emitter.emit(inner, { ...frame, output: 'value' }));
    const [dictionary, index] = [emitter.local(js`${emitter.ref(start)}()`), emitter.name()];
    emitter.block(js`for (var ${index} = 0; ${index} < ${rows}.length; ${index}++)`, () => {
      const row = emitter.local(js`${rows}[${index}]`);
      const cells = joined(
        keys.map((key) => emitter.ownField(row, key)),
        js`, `,
      );
      const members = fields
        .filter(({ to }) => !keys.includes(to))
        .map(({ to, site }) => ({
          key: to,
          result: emitter.local(emitter.ownField(row, to)),
          isSure: !site.canBeOptional,
        }));
      const rest = emitValue(emitter, members, false);
      emitter.line(js`if (${emitter.ref(add)}(${dictionary}, [${cells}], ${rest})) ${frame.exits.refuse}`);
    });
    return js`${dictionary}.result`;
  };
}

/** The way back, for a plain object of plain rows that have listed fields alone. */
export function spreadingRows(inner: Site, key: string, cellOf: (text: string) => unknown): Shortcut | undefined {
  const fields = fieldsOfRows(inner)?.filter(({ from }) => from !== key);
  if (!fields) return undefined;
  return (emitter, dictionary, leave) => {
    emitter.line(js`if (!(${holdsPlainObject(emitter, dictionary)})) ${leave}`);
    const rows = emitter.local(js`[]`);
    emitEachField(emitter, dictionary, (text, rest) => {
      const keys = fields.map(({ from }) => from);
      const members = emitOnlyFields(emitter, rest, keys, leave).map((result, index) => ({
        key: keys[index]!,
        result,
        isSure: !fields[index]!.site.canBeOptional,
      }));
      const cell = { key, result: emitter.local(js`${emitter.ref(cellOf)}(${text})`), isSure: true };
      emitter.line(js`${rows}.push(${emitValue(emitter, [cell, ...members], false)});`);
    });
    return rows;
  };
}
