/** Runs one part of a schema by itself, as it is built in its place. The schema may come from either build. */
import { sentencesOf } from '../engine/report.js';
import { isExhaustion } from '../errors/exhaustion.js';
import { atPath } from '../errors/wording.js';
import { toPointer } from '../json/pointer.js';
import { type Failure, keysOf } from '../runtime/outcome.js';
import { Run } from '../runtime/run.js';
import { ROOT_SCOPE, type Scope } from '../runtime/scope.js';
import type { Site } from '../runtime/site.js';
import type { Source } from '../runtime/source.js';
import { descendants, type SchemaNode } from '../schema/tree.js';

/** A fatal refusal says nothing of the input: a limit was reached, or a name is unknown. */
export type Trial = { readonly value: unknown } | { readonly reason: string; readonly isFatal: boolean };

export class Parts {
  private readonly sites = new Map<SchemaNode, Site>();
  private readonly scope: Scope;
  /** What all runs so far have taken from their budgets. */
  work = 0;

  /** It asks for the sites that the schema has built already, since each new one counts towards its limit. */
  constructor(private readonly source: Source) {
    this.scope = { ...ROOT_SCOPE, issueLimit: source.options.issueLimit };
    this.note(source.site(source.tree, this.scope));
    for (const node of descendants(source.tree)) if (node.children.length > 0) this.siteOf(node);
  }

  scopeOf(node: SchemaNode): Scope {
    return this.sites.get(node)?.scope ?? this.scope;
  }

  /** A value that is left out counts as `undefined`. */
  run(node: SchemaNode, input: unknown, hasNumerals = false): Trial {
    const site = this.siteOf(node);
    const run = new Run(input, this.source.options.limits.depth);
    run.hasNumerals = hasNumerals;
    const { left } = run;
    try {
      const outcome = site.entry(input, run);
      if (!run.halted && site.isValue(outcome)) return { value: outcome };
      const { flaws, isFatal } = run.halted ?? (outcome as Failure);
      return { reason: atPath(toPointer(keysOf(flaws[0]!)), sentencesOf(flaws.slice(0, 1), site)[0]!), isFatal };
    } catch (error) {
      if (!isExhaustion(error)) throw error;
      return { reason: 'the data is too deep or too large', isFatal: true };
    } finally {
      this.work += run.halted ? left : Math.max(0, left - run.left);
      run.state?.shared.release();
    }
  }

  private siteOf(node: SchemaNode): Site {
    if (!this.sites.has(node)) this.note(this.source.site(node, { ...this.scope, nested: true }));
    return this.sites.get(node)!;
  }

  private note(root: Site): void {
    const sites = [root];
    for (const site of sites) {
      if (!this.sites.has(site.node)) this.sites.set(site.node, site);
      for (const child of site.children) sites.push(child);
    }
  }
}
