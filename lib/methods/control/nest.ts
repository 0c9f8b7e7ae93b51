import { type Code, js } from '../../runtime/code/code.js';
import type { Emitter } from '../../runtime/code/emitter.js';
import { didYouMean } from '../../errors/suggest.js';
import { quote } from '../../errors/wording.js';
import { define } from '../../runtime/method.js';
import { Failure, Signal } from '../../runtime/outcome.js';
import type { Program } from '../../runtime/owner.js';
import type { Run } from '../../runtime/run.js';

// How often `nest` may hand over without going deeper into the data.
const FREE_HOPS = 128;
const HOPS_PER_LEVEL = 8;

export const nest = define({
  summary: 'Hands over to another schema by its name; "self" is this one.',
  args: { name: 'text' },
  both(site) {
    const { name } = site.args;
    const { owner, depth } = site;
    const lookUp = owner.link(name, { ...site.scope, nested: true }, site);
    site.hasEffects = true;

    const enter = (run: Run): Program | Failure => {
      const program = lookUp();
      if (!program) {
        const reason = `the schema nests ${quote(name)}, which is not known${didYouMean(name, owner.nestedNames)}`;
        return site.halt(run, { reason }, 'UNKNOWN_NESTED');
      }
      if (run.hops > FREE_HOPS + HOPS_PER_LEVEL * (run.maxDepth - run.room)) {
        return site.halt(run, { reason: 'the schema nests itself without end' });
      }
      if (!run.hasStepsLeft()) {
        return site.halt(run, { reason: 'the alternatives of the schema take too much work on this data' });
      }
      run.hops++;
      run.room -= depth;
      return program;
    };
    const leave = (run: Run, outcome: unknown): unknown => {
      run.hops--;
      run.room += depth;
      return outcome;
    };
    const emitCall = (emitter: Emitter, call: (program: Code) => Code): Code => {
      const program = emitter.local(js`${emitter.ref(enter)}(${emitter.run})`);
      emitter.line(js`if (${program} instanceof ${emitter.ref(Failure)}) return ${program};`);
      return js`${emitter.ref(leave)}(run, ${call(program)})`;
    };

    return {
      isOptional: true,
      step(input, run) {
        const program = enter(run);
        return program instanceof Failure ? program : leave(run, program.step(input, run));
      },
      generate(emitter, { input, exits, output }) {
        const call = emitCall(emitter, (program) => js`${program}[${output}](${input}, run)`);
        return emitter.outcome(call, exits, true);
      },
      read: {
        opens: '{[',
        emit(reader) {
          const outcome = reader.local(emitCall(reader, (program) => js`${program}.read(text, index, run)`));
          reader.line(js`if (${outcome} instanceof ${reader.ref(Signal)}) ${reader.giveUp}`);
          reader.line(js`index = run.index;`);
          return js`[${outcome}]`;
        },
      },
    };
  },
});
