/** The right half of the workbench: data, and what one of the folder's schemas makes of it. */
import { json } from '@codemirror/lang-json';
import type { Evaluation, Trial } from '../../lib/cli/workbench/protocol.js';
import type { Direction } from '../../lib/schema/tree.js';
import { byId, element, setStatus } from '../dom.js';
import { Editor } from '../editor.js';
import { onDirection, showDirection, showResult } from '../panes.js';
import type { Files } from './files.js';
import { call, following, reporting } from './server.js';

const PAUSE_MS = 60;

const keyOf = ({ name, direction }: Trial): string => `${direction} ${name}`;

export class Trials {
  current: Trial = { name: '', direction: 'collect' };
  /** The data of each schema and direction that was tried. */
  private readonly kept: Map<string, Trial>;
  private readonly editor = new Editor(byId('data'), 'Data', () => this.typed());
  private readonly subject = byId<HTMLSelectElement>('subject');
  private output = '';
  private presses = 0;

  readonly update = following(
    PAUSE_MS,
    async () => (this.editor.text === '' ? undefined : call('run', { ...this.current, edits: this.files.edits })),
    (evaluation) => this.show(evaluation),
  );

  constructor(
    private readonly files: Files,
    kept: readonly Trial[],
    private readonly onChange: () => void,
  ) {
    this.kept = new Map(kept.map((trial) => [keyOf(trial), trial]));
    this.subject.addEventListener('change', () => this.start(this.subject.value));
    byId('sample').addEventListener('click', () => this.fill(++this.presses));
    onDirection((direction) => this.turn(direction));
  }

  get all(): Trial[] {
    return [...this.kept.values()];
  }

  /** In the direction that the contract has for the schema, if it has just one. */
  start(name: string): void {
    const uses = this.files.folder.uses?.filter((use) => use.name === name) ?? [];
    this.open(uses.length === 1 ? uses[0]! : { name, direction: this.current.direction });
  }

  /** Without data, that of the last time comes back, or else a sample. */
  open(trial: Trial): void {
    const data = trial.data ?? this.kept.get(keyOf(trial))?.data;
    [this.current, this.output, this.presses] = [trial, '', 0];
    this.editor.open(keyOf(trial), data ?? '', json());
    this.showSubjects();
    showDirection(trial.direction);
    this.typed();
    if (!data) this.fill(0);
  }

  showSubjects(): void {
    this.subject.replaceChildren(
      ...this.files.folder.files.map(({ name }) => element('option', { value: name }, name)),
    );
    this.subject.value = this.current.name;
  }

  /** The result of one direction is the natural input of the other. */
  private turn(direction: Direction): void {
    this.open({ name: this.current.name, direction, data: this.output || undefined });
  }

  private typed(): void {
    this.current = { ...this.current, data: this.editor.text };
    this.kept.set(keyOf(this.current), this.current);
    this.onChange();
    this.update();
  }

  private fill(turn: number): void {
    const { current } = this;
    const { name, direction } = current;
    void reporting(async () => {
      const sample = await call('sample', { name, direction, turn, edits: this.files.edits });
      if (this.current !== current) return;
      if ('data' in sample) this.editor.text = sample.data;
      else
        this.show({ output: '', problems: [{ source: 'schema', message: `there is no sample: ${sample.problem}` }] });
    });
  }

  private show(evaluation: Evaluation | undefined): void {
    const { output = '', problems = [] } = evaluation ?? {};
    // The review tells where a schema is wrong.
    const told = problems.map((problem) => (problem.source === 'data' ? problem : { ...problem, line: undefined }));
    this.output = output;
    showResult({ output, problems: told }, (problem) => problem.source === 'data' && this.editor.goTo(problem));
    if (!evaluation) setStatus('status', 'No data', 'quiet');
    this.editor.mark(problems.filter(({ source }) => source === 'data'));
  }
}
