/** Errors as the command shows them: one line each, with more detail on a terminal, or as JSON. */
import { DecodeError, PatchError, SchemaError, ValidationError } from '../errors/classes.js';
import { atPath, messageOf, printable } from '../errors/wording.js';
import { labelOf } from './files.js';
import { CallError, colorsFor, EXIT, raiseStatus } from './terminal.js';

interface Complaint {
  file?: string | undefined;
  line?: number | undefined;
  column?: number | undefined;
  code: string;
  path?: string | undefined;
  message: string;
  severity?: 'warning';
}

/** Where the data came from. `line` is that of an NDJSON record. */
export interface Origin {
  readonly file?: string;
  readonly line?: number;
}

function complaintsOf(error: unknown, origin: Origin): [Complaint, detail?: string][] {
  const file = origin.file === undefined ? undefined : labelOf(origin.file);
  const at = (line?: number, column?: number): Partial<Complaint> => ({ file, line: origin.line ?? line, column });
  if (error instanceof ValidationError) {
    const details = error.message.split(/\n(?! )/).map((paragraph) =>
      paragraph
        .split('\n')
        .filter((line) => /^ +(?! |at:)/.test(line))
        .join('\n'),
    );
    return error.issues.map(({ code, path, message, line, column }, index) => [
      { ...at(line, column), code, path, message },
      details[index],
    ]);
  }
  if (error instanceof DecodeError)
    return [[{ ...at(error.line, error.column), code: error.code, message: error.reason }]];
  if (error instanceof PatchError)
    return [
      [{ file, code: error.code, path: error.path, message: error.message.slice(atPath(error.path, '').length) }],
    ];
  if (!(error instanceof SchemaError))
    return [[{ code: error instanceof CallError ? 'BAD_CALL' : 'FAILED', message: messageOf(error) }]];
  const { code, line, column, reason, excerpt } = error;
  const hint = /needs? a trusted schema/.test(reason) ? '; pass --trusted if you trust this one' : '';
  return [[{ file: error.file ?? file, line, column, code, message: reason + hint }, excerpt]];
}

function lineOf({ file, line, column, path = '', message, severity }: Complaint): string {
  const { bold } = colorsFor(process.stderr);
  const place = [file === undefined ? 'xjson' : printable(file), line, column]
    .filter((part) => part !== undefined)
    .join(':');
  return `${bold(`${place}:`)} ${severity ? `${severity}: ` : ''}${printable(atPath(path, message))}\n`;
}

export class Complaints {
  constructor(private readonly asJson = false) {}

  /** The text for an error. The exit status is raised to fit it. */
  render(error: unknown, origin: Origin = {}): string {
    const isAboutData = [ValidationError, DecodeError, PatchError].some((type) => error instanceof type);
    raiseStatus(isAboutData ? EXIT.refused : EXIT.wrong);
    return complaintsOf(error, origin)
      .map(([complaint, detail]) => this.textOf(complaint, detail))
      .join('');
  }

  /** It leaves the exit status as it is. */
  warn({ file, line, column, code, message, excerpt }: Complaint & { excerpt?: string }): void {
    process.stderr.write(this.textOf({ file, line, column, code, message, severity: 'warning' }, excerpt));
  }

  report(error: unknown, origin?: Origin): void {
    process.stderr.write(this.render(error, origin));
  }

  /** Works on each file in turn. An error in one does not stop the others. */
  async eachFile(files: readonly string[], work: (file: string) => Promise<unknown>): Promise<void> {
    for (const file of files) await work(file).catch((error: unknown) => this.report(error, { file }));
  }

  private textOf(complaint: Complaint, detail: string | undefined): string {
    if (this.asJson) return `${printable(JSON.stringify(complaint))}\n`;
    return lineOf(complaint) + (detail && process.stderr.isTTY ? `${colorsFor(process.stderr).dim(detail)}\n` : '');
  }
}
