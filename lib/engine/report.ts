/** Turns the engine's flaws into issues, and issues into a message for whoever sent the data. */
import { type Issue, ValidationError } from '../errors/classes.js';
import { describe, kindOf } from '../errors/describe.js';
import { positionsAt } from '../errors/position.js';
import { preview } from '../errors/preview.js';
import { atPath, either, tame } from '../errors/wording.js';
import { locate } from '../json/locate.js';
import { toPointer } from '../json/pointer.js';
import { type Flaw, keysOf } from '../runtime/outcome.js';
import { summarize } from '../schema/print.js';
import type { SchemaNode } from '../schema/tree.js';

export interface Occasion {
  readonly redact: boolean;
  readonly maxLines: number;
  readonly maxLineDepth: number;
  readonly prefix?: string | undefined;
  /** The JSON text, after `parse`. */
  readonly text?: string | undefined;
}

// With the bounds on path, data and schema, this keeps an issue under 4 KiB.
const LONGEST_SENTENCE = 400;
const MARGIN = ' '.repeat('  schema: '.length);

export function sentenceOf({ complaint, data, site }: Flaw, redactAll: boolean): string {
  const redact = redactAll || site.owner.redact;
  const { expected, got, reason, detail, key } = complaint;
  const sentence = expected
    ? `expected ${either(expected)}, got ${got ?? (redact ? kindOf(data) : describe(data))}`
    : (typeof reason === 'function' ? reason() : reason) + (detail === undefined || redact ? '' : `: ${detail}`);
  return tame(key === 'refused' ? `this key is refused: ${sentence}` : sentence, LONGEST_SENTENCE);
}

const summaries = new WeakMap<SchemaNode, string>();

function paragraphOf({ data, site }: Flaw, issue: Issue, occasion: Occasion): string {
  const lines = [atPath(issue.path, issue.message)];
  if (issue.line !== undefined) lines.push(`  at:     line ${issue.line}, column ${issue.column}`);
  if (data !== undefined && !occasion.redact && !site.owner.redact) {
    lines.push(`  data:   ${preview(data, occasion.maxLines).join(`\n${MARGIN}`)}`);
  }
  if (!summaries.has(site.shown)) {
    summaries.set(
      site.shown,
      tame(summarize(site.shown, site.direction, occasion.maxLineDepth).replace(/\s*\n\s*/g, ' '), 160),
    );
  }
  lines.push(`  schema: ${summaries.get(site.shown)}`);
  return lines.join('\n');
}

export function report(flaws: readonly Flaw[], occasion: Occasion): ValidationError {
  const { text, prefix = '', redact } = occasion;
  const targets = flaws.map((flaw) => ({ keys: keysOf(flaw), onKey: flaw.complaint.key !== undefined }));
  const positions = text === undefined ? [] : positionsAt(text, locate(text, targets));
  const issues = flaws.map((flaw, index) => ({
    code: flaw.code,
    path: prefix + toPointer(targets[index]!.keys),
    message: sentenceOf(flaw, redact),
    ...positions[index],
  }));
  const message = flaws.map((flaw, index) => paragraphOf(flaw, issues[index]!, occasion)).join('\n');
  const { cause } = flaws[0]!.complaint;
  return new ValidationError(issues, message, cause === undefined || redact ? undefined : { cause });
}
