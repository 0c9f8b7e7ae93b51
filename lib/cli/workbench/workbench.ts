/** Answers the page's calls. An edit lives in the page until it is saved, and comes along with each call. */
import { basename } from 'node:path';
import { sidesOf } from '../../engine/access.js';
import type { Collector } from '../../engine/classes.js';
import type { Shaper } from '../../engine/shaper.js';
import { XjsonError } from '../../errors/classes.js';
import { quote } from '../../errors/wording.js';
import { type Fault, Inspection } from '../../folder/inspection.js';
import { schemaName } from '../../folder/schema-file.js';
import { folderOf } from '../../folder/snapshot.js';
import { startOf, toText } from '../../json/bytes.js';
import { DEFAULT_BYTES } from '../../json/value.js';
import { shapesAt } from '../../tools/compare/gaps.js';
import type { RecordedTypes } from '../../tools/contract/read.js';
import { sample } from '../../tools/sample/sample.js';
import { savedLike } from '../files.js';
import type { SchemaLoader } from '../schemas.js';
import { dataText, evaluate, problemOfWarning, problemsOf } from './evaluate.js';
import { Impacts } from './impacts.js';
import type { Calls, Evaluation, FileText, FolderState, Problem, Review, Sample, Saving } from './protocol.js';
import { type Store, type Stored, versionOf } from './store.js';

type Request<Call extends keyof Calls> = Parameters<Calls[Call]>[0];

const MOST_FAULTS = 20;

/** As an editor has it: without a byte-order mark, and with plain line ends. Undefined for what is no text. */
function editable(bytes: Uint8Array): string | undefined {
  try {
    const text = toText(bytes, DEFAULT_BYTES);
    return text.slice(startOf(text)).replace(/\r\n?/g, '\n');
  } catch {
    return undefined;
  }
}

function problemOfFault({ error, breach }: Fault): Problem {
  const problem = { ...problemsOf(error)[0]!, ...(error.line !== undefined && { file: basename(error.file!) }) };
  if (!breach) return problem;
  const { name, direction, message, example } = breach;
  return { ...problem, message, trial: { name, direction, ...(example !== undefined && { data: dataText(example) }) } };
}

export class Workbench implements Calls {
  private saved: { stored: Stored; inspection: Inspection } | undefined;
  private lastSave: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly store: Store,
    private readonly loader: SchemaLoader,
    private readonly contract: RecordedTypes | undefined,
  ) {}

  async folder(): Promise<FolderState> {
    const stored = await this.store.read();
    const texts = Array.from(stored.contents, ([file, bytes]) => ({ file, text: editable(bytes), bytes }));
    return {
      directory: this.store.directory,
      files: texts.flatMap(({ file, text, bytes }) =>
        text === undefined ? [] : { file, name: schemaName(file)!, text, version: versionOf(bytes) },
      ),
      closed: [
        ...stored.foreign.map((file) => ({
          file,
          reason: 'It is a link that leads to no schema file in this folder.',
        })),
        ...texts.flatMap(({ file, text }) =>
          text === undefined ? { file, reason: 'It is not UTF-8 or UTF-16.' } : [],
        ),
      ],
      ...(this.contract && { uses: this.inspect(stored, []).uses }),
    };
  }

  async run({ edits, name, direction, data = '' }: Request<'run'>): Promise<Evaluation> {
    const { set } = this.inspect(await this.store.read(), edits);
    return evaluate(() => set.get(name, direction), data);
  }

  /** The examples that `describe` gives the schema, in turn. Without any, a generated one. */
  async sample({ edits, name, direction, turn }: Request<'sample'>): Promise<Sample> {
    const { set } = this.inspect(await this.store.read(), edits);
    try {
      const collector = set.get(name, 'collect') as Collector;
      const examples = shapesAt(sidesOf(collector).takes, false)
        .flatMap((shape) => shape.examples ?? [])
        .filter((example) => collector.validate(example));
      const json = examples.length > 0 ? examples.at(turn % examples.length) : sample(collector, { seed: turn });
      return { data: dataText(direction === 'collect' ? json : collector.collect(json)) };
    } catch (error) {
      if (!(error instanceof XjsonError)) throw error;
      return { problem: problemsOf(error)[0]!.message };
    }
  }

  async review({ edits }: Request<'review'>): Promise<Review> {
    return this.reviewOf(await this.store.read(), edits);
  }

  /** One at a time, so that of two that started from the same file only one gets through. */
  save(request: Request<'save'>): Promise<Saving> {
    const saving = this.lastSave.then(() => this.saveNow(request));
    this.lastSave = saving.catch(() => undefined);
    return saving;
  }

  private async saveNow({ edits, isConfirmed }: Request<'save'>): Promise<Saving> {
    const stored = await this.store.readAfresh();
    for (const { file, version } of edits) {
      const bytes = stored.contents.get(file);
      if (!bytes) return { outcome: 'changed', message: `${quote(file)} is no schema file of this folder` };
      if (versionOf(bytes) !== version) return { outcome: 'changed', message: `${quote(file)} was changed meanwhile` };
    }
    const review = this.reviewOf(stored, edits);
    if (review.problems.some(({ isWarning }) => !isWarning)) return { outcome: 'refused', review };
    if (review.impacts.length > 0 && !isConfirmed) return { outcome: 'unconfirmed', review };
    // A review takes a while, and holds only for the files that it saw.
    if ((await this.store.read()).stamp !== stored.stamp)
      return { outcome: 'changed', message: 'the folder was changed meanwhile' };
    await Promise.all(Array.from(this.changes(stored, edits), ([file, bytes]) => this.store.write(file, bytes)));
    return { outcome: 'saved' };
  }

  /** The edited files as they would be saved. A name that is not among the folder's files means nothing. */
  private changes({ contents }: Stored, edits: readonly FileText[]): Map<string, Uint8Array> {
    return new Map(
      edits.flatMap(({ file, text }) => {
        const bytes = contents.get(file);
        const was = bytes && editable(bytes);
        return was === undefined || was === text ? [] : [[file, savedLike(bytes!, text.replace(/\r\n?/g, '\n'))]];
      }),
    );
  }

  private inspect(stored: Stored, edits: readonly FileText[]): Inspection {
    const changes = this.changes(stored, edits);
    if (changes.size === 0 && this.saved?.stored === stored) return this.saved.inspection;
    const folder = folderOf(this.store.directory, new Map([...stored.contents, ...changes]));
    const inspection = new Inspection(this.loader.setOf(folder), this.contract);
    if (changes.size === 0) this.saved = { stored, inspection };
    return inspection;
  }

  private reviewOf(stored: Stored, edits: readonly FileText[]): Review {
    const edited = this.inspect(stored, edits);
    const faults: Problem[] = [];
    for (const fault of edited.faults()) if (faults.push(problemOfFault(fault)) === MOST_FAULTS) break;
    const warnings = edited
      .warnings()
      .map((warning) => ({ ...problemOfWarning(warning), file: basename(warning.file!) }));
    const changed = Array.from(this.changes(stored, edits).keys(), (file) => schemaName(file)!);
    const isComparable = changed.length > 0 && faults.every(({ trial }) => trial);
    return {
      problems: [...faults, ...warnings],
      impacts: isComparable ? new Impacts(this.inspect(stored, []), edited, changed, faults.length === 0).list() : [],
      nests: nestsOf(edited),
    };
  }
}

function nestsOf({ set, objects }: Inspection): Review['nests'] {
  const fileOf = (object: Shaper): string => basename(set.fileOf(object).file);
  return objects.map((object) => [fileOf(object), set.nestedIn(object).map(fileOf)]);
}
