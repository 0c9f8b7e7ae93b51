/** What the playground and the workbench have in common: the direction, and the result. */
import type { Evaluation, Problem } from '../lib/cli/workbench/protocol.js';
import { count, printable } from '../lib/errors/wording.js';
import type { Direction } from '../lib/schema/tree.js';
import { byId, element, setStatus } from './dom.js';

const TITLES = { collect: ['Incoming JSON', 'Program data'], compose: ['Program data', 'Outgoing JSON'] } as const;

export function showDirection(direction: Direction): void {
  [byId('data-title').textContent, byId('result-title').textContent] = TITLES[direction];
  byId('direction').querySelector<HTMLInputElement>(`[value=${direction}]`)!.checked = true;
}

export function onDirection(turn: (direction: Direction) => void): void {
  byId('direction').addEventListener('change', ({ target }) => turn((target as HTMLInputElement).value as Direction));
}

export function problemItem(problem: Problem, onclick: () => void, label?: string): HTMLElement {
  const { source, file, line, path = '', isWarning, message } = problem;
  const place = [
    label ?? (isWarning && 'Warning'),
    file ?? (source === 'schema' ? 'Schema' : 'Data'),
    line && `line ${line}`,
    path,
  ];
  const heading = element('small', {}, printable(place.filter(Boolean).join(' · ')));
  const button = element('button', { type: 'button', className: 'remark', onclick }, heading, message);
  return element('li', { className: isWarning ? 'doubt' : 'bad' }, button);
}

export function showResult({ output, problems }: Evaluation, goTo: (problem: Problem) => void): void {
  byId('output').textContent = output;
  byId('problems').replaceChildren(...problems.map((problem) => problemItem(problem, () => goTo(problem))));
  const errors = problems.filter(({ isWarning }) => !isWarning).length;
  if (errors > 0) setStatus('status', count(errors, 'problem'), 'bad');
  else if (problems.length > 0) setStatus('status', `Accepted, with ${count(problems.length, 'warning')}`, 'doubt');
  else setStatus('status', 'Accepted', 'good');
}
