/** Generated code for an `Outlook`, where the shape leaves no choice. Any other value goes to the outlook itself. */
import { Need } from '../../cel/needs.js';
import { isDecimal } from '../../cel/shapes.js';
import { readShort } from '../../json/number.js';
import { type Code, js } from '../../runtime/code/code.js';
import { Emitter } from '../../runtime/code/emitter.js';
import { isOnlyNull } from '../../shape/sets.js';
import type { ObjectShape, Shape } from '../../shape/shape.js';
import { emitValue } from '../containers/object-result.js';
import { holdsPlainObject } from '../shared/entries.js';
import type { Outlook } from './outlook.js';

const MOST_FIELDS = 40;
const MOST_VIEWS = 200;

function emitView(
  emitter: Emitter,
  outlook: Outlook,
  value: Code,
  shape: Shape,
  need: Need,
  room: { left: number },
): Code {
  const { all, lists, maps, keepsAll, keepsScalars } = outlook.factsOf(shape);
  if (keepsAll) return value;
  const result = emitter.local(value);
  const [list, object] =
    --room.left < 0 ? [] : [lists.length === 1 ? lists[0] : undefined, maps.length === 1 ? maps[0] : undefined];
  const isScalar = js`typeof ${value} !== 'object' && ${value} !== undefined`;
  const isExactText = all.every((each) => isOnlyNull(each) || (isDecimal(each) && !each.settle));

  if (keepsScalars) emitter.line(js`if (${isScalar}) {} else`);
  else if (isExactText) {
    emitter.line(
      js`if (typeof ${value} !== 'string' || (${result} = ${emitter.ref(readShort)}(${value})) === undefined)`,
    );
  }
  if (list?.kind === 'array' && !list.prefix) {
    emitter.block(js`if (Array.isArray(${value}))`, () => {
      const index = emitter.name();
      emitter.line(js`${result} = []; ${emitter.ref(outlook)}.payForList(${value}.length);`);
      emitter.block(js`for (var ${index} = 0; ${index} < ${value}.length; ${index}++)`, () => {
        const each = need.isWhole ? need : (need.each ?? new Need());
        const element = emitView(emitter, outlook, emitter.local(js`${value}[${index}]`), list.rest, each, room);
        emitter.line(js`if (${element} !== undefined) ${result}.push(${element});`);
      });
    });
    emitter.line(js`else`);
  } else if (object?.kind === 'object' && isNamed(object, need)) {
    const fields = object.fields.filter(({ key }) => need.isWhole || need.fields.has(key));
    emitter.block(js`if (${holdsPlainObject(emitter, value)})`, () => {
      emitter.line(js`${emitter.ref(outlook)}.payForFields(${fields.length});`);
      const members = fields.map(({ key, shape: field }) => {
        const given = emitter.local(emitter.ownField(value, key));
        return {
          key,
          result: emitView(emitter, outlook, given, field, need.isWhole ? need : need.fields.get(key)!, room),
          isSure: false,
        };
      });
      emitter.line(js`${result} = ${emitValue(emitter, members, false)};`);
    });
    emitter.line(js`else`);
  }
  emitter.line(js`${result} = ${emitter.ref(outlook)}.of(${value}, ${emitter.ref(shape)}, ${emitter.ref(need)});`);
  return result;
}

/** Whether all that is needed of an object are fields that it lists. */
function isNamed({ fields, rest, matching }: ObjectShape, need: Need): boolean {
  if (fields.length === 0 || need.each) return false;
  if (need.isWhole) return !rest && !matching && fields.length <= MOST_FIELDS;
  return (
    need.fields.size <= MOST_FIELDS && [...need.fields.keys()].every((name) => fields.some(({ key }) => key === name))
  );
}

export function generateView(outlook: Outlook, shape: Shape, need: Need): (value: unknown) => unknown {
  const emitter = new Emitter();
  const fallback = js`return ${emitter.ref(outlook)}.of(input, ${emitter.ref(shape)}, ${emitter.ref(need)});`;
  const main = emitter.define(js`input`, () =>
    emitter.unlessPolluted(fallback, () =>
      emitter.line(js`return ${emitView(emitter, outlook, js`input`, shape, need, { left: MOST_VIEWS })};`),
    ),
  );
  return emitter.instantiate(main);
}
