import { type Code, Exit, js } from '../../runtime/code/code.js';
import type { Emitter, Exits } from '../../runtime/code/emitter.js';
import type { Site } from '../../runtime/site.js';
import { type Absence, ABSENCES, byAbsence } from '../../shape/describer.js';

/** Gathering all issues runs hooks in a losing branch that generated code would never reach. */
export function runsMoreHooks(site: Site): boolean {
  return site.scope.issueLimit > 1 && site.hasEffects;
}

/** In generated code, what the branches that were tried and gave no value have come to. */
export class Misses {
  readonly isRefused: Code;
  private readonly absence: Code;
  private readonly reasons = new Set<Absence>();

  constructor(private readonly emitter: Emitter) {
    this.isRefused = emitter.local(js`false`);
    this.absence = emitter.local(js`''`);
  }

  /** Emits a branch whose exits note the miss, and go on to the next. */
  attempt(emitBranch: (exits: Exits, next: Code) => void): void {
    this.emitter.labelled((next) => {
      const absent = (reason: Absence): Exit => new Exit(js`{ ${this.absence} ||= ${reason}; ${next} }`);
      const exits = { refuse: js`{ ${this.isRefused} = true; ${next} }`, ...byAbsence(absent) };
      emitBranch(exits, next);
      for (const reason of ABSENCES) if (reason !== 'null' && exits[reason].isUsed) this.reasons.add(reason);
    });
  }

  /** Takes the exit for the first absence. */
  leaveAbsent(exits: Exits): void {
    for (const reason of this.reasons) this.emitter.line(js`if (${this.absence} === ${reason}) ${exits[reason]}`);
    this.emitter.line(exits.null);
  }
}
