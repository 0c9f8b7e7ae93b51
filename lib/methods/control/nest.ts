import { didYouMean } from '../../errors/suggest.js';
import { quote } from '../../errors/wording.js';
import { haltOverBudget } from '../../runtime/charges.js';
import { type Code, js } from '../../runtime/code/code.js';
import type { Emitter } from '../../runtime/code/emitter.js';
import { type Behaviour, define } from '../../runtime/method.js';
import { Failure, Signal } from '../../runtime/outcome.js';
import type { Run } from '../../runtime/run.js';
import type { Scope } from '../../runtime/scope.js';
import type { Site } from '../../runtime/site.js';
import { ENGINE, Source } from '../../runtime/source.js';
import { linkedTo, namesAt, targetOf, traitsOf } from '../../schema/links.js';
import { argumentOf, type SchemaNode } from '../../schema/tree.js';
import { type Shapes, type ShapeSite, unknownShapes } from '../../shape/describer.js';
import { type Callee, type ForeignCall, foreignTarget } from './foreign.js';
import { aliasOf } from './wrappers.js';

// How often `nest` may hand over without going deeper into the data.
const FREE_HOPS = 128;
const HOPS_PER_LEVEL = 8;

const scopeWithin = (site: Site): Scope => ({ ...site.scope, redact: site.isRedacted, nested: true });

/** Builds the target when a call first gets there. */
function linked(site: Site, node: SchemaNode): () => Callee | undefined {
  const source = node.source as Source;
  let target: Site | undefined;
  return () => (target ??= source.isOverbuilt ? undefined : source.site(node, scopeWithin(site)));
}

/** Looks the name up in the `nested` option, each time. */
function lookingUp(site: Site, name: string): () => Callee | undefined {
  let target: Callee | undefined;
  let [lastObject, lastEngine]: unknown[] = [];
  return () => {
    const object = site.source.nested(name);
    const engine = object?.[ENGINE];
    if (object === lastObject && engine === lastEngine) return target;
    const call = object?.[site.direction];
    const source = engine?.source;
    if (source instanceof Source && engine!.isOwnCall(call)) target = source.site(source.tree, scopeWithin(site));
    else target = typeof call === 'function' ? foreignTarget(site, call as ForeignCall, object!, engine) : undefined;
    [lastObject, lastEngine] = [object, engine];
    return target;
  };
}

/** Hands over to a schema that is built apart. `missing` ends the call if there is none. */
function calling(site: Site, find: () => Callee | undefined, missing: (run: Run) => Failure): Behaviour {
  const { depth } = site;
  site.hasCalls = true;
  site.hasEffects ||= traitsOf(site.node).hasEffects;

  const enter = (run: Run): Callee | Failure => {
    const target = find();
    if (!target) return missing(run);
    if (run.hops > FREE_HOPS + HOPS_PER_LEVEL * (run.maxDepth - run.room)) {
      return site.halt(run, { reason: 'the schema nests itself without end' });
    }
    if (run.left < 0 && !run.spend(0)) return haltOverBudget(site, run);
    run.hops++;
    run.room -= depth;
    return target;
  };
  const leave = (run: Run, outcome: unknown): unknown => {
    run.hops--;
    run.room += depth;
    return outcome;
  };
  const emitCall = (emitter: Emitter, call: (code: Code) => Code): Code => {
    const target = emitter.local(js`${emitter.ref(enter)}(${emitter.run})`);
    emitter.line(js`if (${target} instanceof ${emitter.ref(Failure)}) return ${target};`);
    return js`${emitter.ref(leave)}(run, ${call(js`${target}.code`)})`;
  };
  let isAsking = false;

  return {
    isOptional: true,
    step(input, run) {
      const target = enter(run);
      return target instanceof Failure ? target : leave(run, target.step(input, run));
    },
    message() {
      if (isAsking) return undefined;
      isAsking = true;
      try {
        return find()?.message;
      } finally {
        isAsking = false;
      }
    },
    generate: (emitter, { input, exits, output }) =>
      emitter.outcome(
        emitCall(emitter, (code) => js`${code}[${output}](${input}, run)`),
        exits,
        true,
      ),
    read: {
      emit(reader) {
        const outcome = reader.local(emitCall(reader, (code) => js`${code}.read(text, index, run)`));
        reader.line(js`if (${outcome} instanceof ${reader.ref(Signal)}) ${reader.giveUp}`);
        reader.line(js`index = ${reader.cursor};`);
        return js`[${outcome}]`;
      },
    },
  };
}

/** Hands over to a schema that cannot change. A small one is built in its place, so that generated code sees through. */
export function linkTo(site: Site, target: SchemaNode): Behaviour {
  if (site.source.mayInline(target)) return aliasOf(site.inner(target, { redact: site.isRedacted }));
  return calling(site, linked(site, target), (run) => haltOverBudget(site, run));
}

export function referenceTo(site: ShapeSite<unknown>, target: SchemaNode, name: string, isLinked = true): Shapes {
  const shapes = site.inner(target);
  return {
    ...shapes,
    takes: () => ({ kind: 'reference', name, isLinked, target: shapes.takes }),
    gives: () => ({ kind: 'reference', name, isLinked, target: shapes.gives }),
  };
}

export const nest = define({
  summary: 'Hands over to another schema by its name; "self" is this one.',
  args: { name: 'name' },
  leadsTo: (node) => linkedTo(node, argumentOf(node, 'name')),
  shape(site) {
    const { name } = site.args;
    const linkedTarget = targetOf(site.node);
    const target = linkedTarget ?? site.lookUp(name);
    if (!target) return unknownShapes(site.condition(`it nests ${JSON.stringify(name)}`));
    return referenceTo(site, target, name, linkedTarget !== undefined);
  },
  both(site) {
    const { name } = site.args;
    const target = targetOf(site.node);
    if (target) return linkTo(site, target);
    return calling(site, lookingUp(site, name), (run) => {
      const reason = `the schema nests ${quote(name)}, which is not known${didYouMean(name, namesAt(site.node))}`;
      return site.halt(run, { reason }, 'UNKNOWN_NESTED');
    });
  },
});
