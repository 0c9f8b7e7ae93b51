/** Turns the engine's flaws into issues, and issues into a message for whoever sent the data. */
import { type Issue, ValidationError } from '../errors/classes.js';
import { describe, kindOf } from '../errors/describe.js';
import { positionsAt } from '../errors/position.js';
import { preview } from '../errors/preview.js';
import { atPath, either, tame } from '../errors/wording.js';
import { locate } from '../json/locate.js';
import { toPointer } from '../json/pointer.js';
import { type Flaw, keysOf } from '../runtime/outcome.js';
import type { Site } from '../runtime/site.js';
import { reachedFrom, traitsOf } from '../schema/links.js';
import { summarize } from '../schema/print.js';
import type { SchemaNode } from '../schema/tree.js';

export interface Occasion {
  /** The site that the call started at. */
  readonly root: Site;
  readonly settings: { readonly maxLines: number; readonly maxLineDepth: number };
  readonly prefix?: string | undefined;
  /** The JSON text, after `parse`. */
  readonly text?: string | undefined;
}

// With the bounds on path, data and schema, this keeps an issue under 4 KiB.
const LONGEST_SENTENCE = 400;
const MARGIN = ' '.repeat('  schema: '.length);

/** Whether a `secret` stands within the method, also in what its names mean just now. */
export function holdsSecret(node: SchemaNode): boolean {
  const { hasSecret, isOpen } = traitsOf(node);
  return hasSecret || (isOpen && [...reachedFrom(node, true)].some(({ signature }) => signature.isSecret));
}

/** Which flaws must show no data. A losing alternative may have failed on what another one keeps secret. */
function redactionsOf(flaws: readonly Flaw[], root: Site): boolean[] {
  const hasSecret = holdsSecret(root.node);
  return flaws.map(
    ({ site, code }) =>
      root.isRedacted ||
      site.isRedacted ||
      (hasSecret && (code === 'ALTERNATIVES_MISMATCH' || holdsSecret(site.shown))),
  );
}

export function sentencesOf(flaws: readonly Flaw[], root: Site): string[] {
  return redactionsOf(flaws, root).map((redact, index) => sentenceOf(flaws[index]!, redact));
}

function sentenceOf({ complaint, data }: Flaw, redact: boolean): string {
  const { expected, got, reason, detail, key } = complaint;
  const sentence = expected
    ? `expected ${either(expected)}, got ${got ?? (redact ? kindOf(data) : describe(data))}`
    : (typeof reason === 'function' ? reason() : reason) + (detail === undefined || redact ? '' : `: ${detail}`);
  return tame(key === 'refused' ? `this key is refused: ${sentence}` : sentence, LONGEST_SENTENCE);
}

const summaries = new WeakMap<SchemaNode, string>();

function paragraphOf({ data, site }: Flaw, issue: Issue, redact: boolean, { settings }: Occasion): string {
  const lines = [atPath(issue.path, issue.message)];
  if (issue.line !== undefined) lines.push(`  at:     line ${issue.line}, column ${issue.column}`);
  if (data !== undefined && !redact) {
    lines.push(`  data:   ${preview(data, settings.maxLines).join(`\n${MARGIN}`)}`);
  }
  if (!summaries.has(site.shown)) {
    summaries.set(site.shown, tame(summarize(site.shown, settings.maxLineDepth).replace(/\s*\n\s*/g, ' '), 160));
  }
  lines.push(`  schema: ${summaries.get(site.shown)}`);
  return lines.join('\n');
}

export function report(flaws: readonly Flaw[], occasion: Occasion): ValidationError {
  const { text, prefix = '', root } = occasion;
  const redactions = redactionsOf(flaws, root);
  const targets = flaws.map((flaw) => ({ keys: keysOf(flaw), onKey: flaw.complaint.key !== undefined }));
  const positions = text === undefined ? [] : positionsAt(text, locate(text, targets));
  const issues = flaws.map((flaw, index) => ({
    code: flaw.code,
    path: prefix + toPointer(targets[index]!.keys),
    message: sentenceOf(flaw, redactions[index]!),
    ...positions[index],
  }));
  const message = flaws
    .map((flaw, index) => paragraphOf(flaw, issues[index]!, redactions[index]!, occasion))
    .join('\n');
  const { cause } = flaws[0]!.complaint;
  return new ValidationError(issues, message, cause === undefined || redactions[0] ? undefined : { cause });
}
