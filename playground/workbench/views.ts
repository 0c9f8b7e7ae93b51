/** Draws the list of files and the review. */
import type { Impact, Problem, Review, Trial } from '../../lib/cli/workbench/protocol.js';
import { count, printable } from '../../lib/errors/wording.js';
import { byId, element, setStatus, type Tone } from '../dom.js';
import { problemItem } from '../panes.js';
import type { Files } from './files.js';

export interface Actions {
  open(file: string): void;
  goTo(problem: Problem): void;
  tryOut(trial: Trial): void;
}

const WAYS = { collect: 'incoming', compose: 'outgoing' } as const;
const SUFFERERS = { callers: 'callers', program: 'the program', responses: 'responses' } as const;

export const errorsOf = ({ problems }: Review): Problem[] => problems.filter(({ isWarning }) => !isWarning);
const useOf = ({ name, direction }: Trial): string => `${printable(name)}, ${WAYS[direction]}`;

function headlineOf({ who, isShown }: Impact): string {
  return who === 'responses' ? 'May refuse a response' : `${isShown ? 'Breaks' : 'May break'} ${SUFFERERS[who]}`;
}

export function impactItem(impact: Impact): HTMLElement {
  const heading = element('small', {}, `${headlineOf(impact)} · ${useOf(impact)}`);
  return element('li', { className: 'doubt' }, element('p', { className: 'remark' }, heading, impact.message));
}

function withExample(item: HTMLElement, trial: Trial | undefined, { tryOut }: Actions): HTMLElement {
  if (trial?.data !== undefined)
    item.append(element('button', { type: 'button', onclick: () => tryOut(trial) }, 'Show the example'));
  return item;
}

function verdictOf(review: Review, isEdited: boolean): [string, Tone] {
  const [errors, { impacts, problems }] = [errorsOf(review), review];
  if (errors.length > 0) {
    const fault = errors.every(({ trial }) => trial) ? 'Breaks the contract' : count(errors.length, 'problem');
    return [isEdited ? `${fault}: cannot be saved` : fault, 'bad'];
  }
  if (impacts.length > 0) return [headlineOf(impacts.find(({ isShown }) => isShown) ?? impacts[0]!), 'doubt'];
  const verdict = isEdited ? 'Breaks nothing' : 'All saved';
  return problems.length > 0 ? [`${verdict}, with ${count(problems.length, 'warning')}`, 'doubt'] : [verdict, 'good'];
}

export function showReview(review: Review, isEdited: boolean, actions: Actions): void {
  const itemOf = (problem: Problem): HTMLElement => {
    const label = problem.trial && `Breaks the contract · ${useOf(problem.trial)}`;
    return withExample(
      problemItem(problem, () => actions.goTo(problem), label),
      problem.trial,
      actions,
    );
  };
  byId('remarks').replaceChildren(
    ...errorsOf(review).map(itemOf),
    ...review.impacts.map((impact) => withExample(impactItem(impact), impact, actions)),
    ...review.problems.filter(({ isWarning }) => isWarning).map(itemOf),
  );
  setStatus('verdict', ...verdictOf(review, isEdited));
}

/** Leaves the elements alone if they look the same, so that a click or the focus on one is not lost. */
function redraw(id: string, children: readonly HTMLElement[]): void {
  const old = byId(id).children;
  if (children.length !== old.length || children.some((child, index) => !child.isEqualNode(old[index]!)))
    byId(id).replaceChildren(...children);
}

export function showFiles(files: Files, shown: string, { problems, nests }: Review, { open }: Actions): void {
  const link = (file: string, ...marks: (HTMLElement | false)[]): HTMLElement =>
    element('button', { type: 'button', onclick: () => open(file) }, element('span', {}, printable(file)), ...marks);

  const entryOf = (file: string): HTMLElement => {
    const own = problems.filter((problem) => problem.file === file);
    const tone = own.every(({ isWarning }) => isWarning) ? 'doubt' : 'bad';
    const button = link(
      file,
      files.isEdited(file) && element('b', { title: 'Not saved' }, '●'),
      own.length > 0 && element('b', { className: tone, title: count(own.length, 'remark') }, String(own.length)),
    );
    return element('li', {}, Object.assign(button, { ariaCurrent: String(file === shown) }));
  };
  const closed = files.folder.closed.map(({ file, reason }) =>
    element('li', {}, element('button', { disabled: true, title: reason }, printable(file))),
  );
  redraw('files', [...files.names.map(entryOf), ...closed]);

  const relations = {
    Nests: nests.find(([file]) => file === shown)?.[1] ?? [],
    'Nested by': nests.filter(([, nested]) => nested.includes(shown)).map(([file]) => file),
  };
  redraw(
    'relations',
    Object.entries(relations)
      .filter(([, related]) => related.length > 0)
      .map(([label, related]) => element('span', {}, label, ...related.map((file) => link(file)))),
  );
}

/** Gives whether to save all the same. */
export function confirmed({ impacts }: Review): Promise<boolean> {
  const dialog = byId<HTMLDialogElement>('confirm');
  byId('consequences').replaceChildren(...impacts.map(impactItem));
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise((answer) =>
    dialog.addEventListener('close', () => answer(dialog.returnValue === 'save'), { once: true }),
  );
}
