/** The page that edits a service's folder. Its server reads, judges and saves. */
import { json } from '@codemirror/lang-json';
import type { FileText, FolderState, Problem, Review, Trial } from '../../lib/cli/workbench/protocol.js';
import { printable } from '../../lib/errors/wording.js';
import { byId, setStatus } from '../dom.js';
import { Editor } from '../editor.js';
import { Memory } from '../memory.js';
import { schemaLanguage } from '../schema-language.js';
import { Files } from './files.js';
import { call, following, reporting } from './server.js';
import { Trials } from './trials.js';
import { type Actions, confirmed, errorsOf, showFiles, showReview } from './views.js';

interface Work {
  readonly file: string;
  readonly edits: readonly FileText[];
  readonly trial: Trial;
  readonly trials: readonly Trial[];
}

const WORK = `define {trial {object {name string direction {enum {collect compose}} data {optional string}}}} {object {
  file   string
  edits  {array {object {file string text string version string}}}
  trial  {nest trial}
  trials {array {nest trial}}
}}`;

const PAUSE_MS = 250;
const LOOK_MS = 1500;

class Workbench implements Actions {
  private readonly memory: Memory<Work>;
  private readonly files: Files;
  private readonly trials: Trials;
  private readonly editor = new Editor(byId('schema-text'), 'Schema', () => this.typed());
  private file = '';
  /** Undefined while the edit is newer than it. */
  private review: Review | undefined;
  private lastReview: Review = { problems: [], impacts: [], nests: [] };
  private isSaving = false;
  private saves = 0;

  private readonly askReview = following(
    PAUSE_MS,
    () => call('review', { edits: this.files.edits }),
    (review) => this.reviewed(review),
  );

  constructor(folder: FolderState) {
    this.memory = new Memory('sessionStorage', `xjson workbench ${folder.directory}`, WORK);
    const work = this.memory.recall();
    this.files = new Files(folder, work?.edits ?? []);
    this.trials = new Trials(this.files, work?.trials ?? [], () => this.remember());

    byId('directory').textContent = printable(folder.directory);
    if (folder.uses) setStatus('contract', 'A contract guards the program', 'good');
    else setStatus('contract', 'No contract', 'quiet');
    byId('revert').addEventListener('click', () => (this.editor.text = this.files.saved(this.file)?.text ?? ''));
    byId('save').addEventListener('click', () => void reporting(this.save));
    addEventListener('keydown', (event) => {
      if (event.key !== 's' || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      byId('save').click();
    });
    addEventListener('beforeunload', (event) => this.files.edits.length > 0 && event.preventDefault());

    const first = folder.files.find(({ name }) => name === folder.uses?.[0]?.name)?.file ?? this.files.names[0]!;
    if (work && this.files.names.includes(work.file)) {
      this.edit(work.file);
      this.trials.open(work.trial);
    } else this.open(first);
    this.changed();
    this.lookLater();
  }

  readonly open = (file: string): void => {
    this.edit(file);
    const name = this.files.saved(file)?.name;
    if (name !== undefined) this.trials.start(name);
  };

  readonly goTo = (problem: Problem): void => {
    if (problem.file === undefined || !this.files.names.includes(problem.file)) return;
    this.edit(problem.file);
    this.editor.goTo(problem);
  };

  readonly tryOut = ({ name, direction, data }: Trial): void => {
    this.trials.open({ name, direction, data });
    byId('data').scrollIntoView({ block: 'nearest' });
  };

  private edit(file: string): void {
    const neighbours = (): string[] => this.files.folder.files.map(({ name }) => name);
    this.file = file;
    this.editor.open(file, this.files.textOf(file), /\.json$/i.test(file) ? json() : schemaLanguage(neighbours));
    this.remember();
    this.draw();
  }

  private typed(): void {
    this.files.edit(this.file, this.editor.text);
    this.changed();
  }

  private changed(): void {
    this.review = undefined;
    setStatus('verdict', 'Checking…', 'quiet');
    this.remember();
    this.askReview();
    this.trials.update();
    // An editor may not be changed while it tells of a change.
    queueMicrotask(() => this.draw());
  }

  private reviewed(review: Review): void {
    this.review = this.lastReview = review;
    showReview(review, this.files.edits.length > 0, this);
    this.draw();
  }

  private remember(): void {
    this.memory.keep({ file: this.file, edits: this.files.edits, trial: this.trials.current, trials: this.trials.all });
  }

  private draw(): void {
    const { files, file, review } = this;
    const { edits } = files;
    byId('schema-title').textContent = printable(file);
    showFiles(files, file, this.lastReview, this);
    if (review) this.editor.mark(review.problems.filter((problem) => problem.file === file));
    byId('review').ariaBusy = String(!review);
    byId('overtaken').hidden = !files.isOvertaken(file);
    byId<HTMLButtonElement>('revert').disabled = !files.isEdited(file);
    const save = byId<HTMLButtonElement>('save');
    save.textContent = edits.length > 1 ? `Save ${edits.length} files` : 'Save';
    save.disabled = this.isSaving || edits.length === 0 || (review !== undefined && errorsOf(review).length > 0);
  }

  private readonly save = async (): Promise<void> => {
    const { edits } = this.files;
    [this.isSaving, this.saves] = [true, this.saves + 1];
    this.draw();
    try {
      let saving = await call('save', { edits, isConfirmed: false });
      if (saving.outcome === 'unconfirmed' && (await confirmed(saving.review)))
        saving = await call('save', { edits, isConfirmed: true });
      this.follow(await call('folder', {}), saving.outcome === 'saved' ? edits : []);
      if (saving.outcome === 'changed') throw new Error(`Nothing was saved: ${saving.message}.`);
    } finally {
      this.isSaving = false;
      this.changed();
    }
  };

  /** Follows what others change in the folder. */
  private readonly look = async (): Promise<void> => {
    const { saves } = this;
    const folder = await call('folder', {});
    const isNews = saves === this.saves && JSON.stringify(folder) !== JSON.stringify(this.files.folder);
    if (isNews) this.follow(folder);
  };

  private lookLater(): void {
    setTimeout(async () => {
      if (!document.hidden && !this.isSaving) await reporting(this.look);
      this.lookLater();
    }, LOOK_MS);
  }

  private follow(folder: FolderState, justSaved?: readonly FileText[]): void {
    const { files } = this;
    files.follow(folder, justSaved);
    this.trials.showSubjects();
    if (files.names.includes(this.file)) this.editor.text = files.textOf(this.file);
    else if (files.names.length > 0) this.open(files.names[0]!);
    this.changed();
  }
}

export function startWorkbench(): Promise<void> {
  return reporting(async () => new Workbench(await call('folder', {})));
}
