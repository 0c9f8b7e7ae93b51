import { json } from '@codemirror/lang-json';
import { count, printable } from '../lib/errors/wording.js';
import { encode } from '../lib/index.js';
import type { Direction } from '../lib/schema/tree.js';
import { Draft } from '../lib/tools/draft.js';
import { Editor } from './editor.js';
import { evaluate, type Evaluation, type Problem, problemsOf } from './evaluate.js';
import { type Example, EXAMPLES } from './examples.js';
import { schemaLanguage } from './schema-language.js';

const TITLES = { collect: ['Incoming JSON', 'Program data'], compose: ['Program data', 'Outgoing JSON'] } as const;
const PAUSE_MS = 60;

const byId = <Type extends HTMLElement>(id: string): Type => document.getElementById(id) as Type;

let direction: Direction = 'collect';
let pending: ReturnType<typeof setTimeout> | undefined;

function updateSoon(): void {
  clearTimeout(pending);
  pending = setTimeout(() => show(current()), PAUSE_MS);
}

const editors = {
  schema: new Editor(byId('schema'), 'Schema', schemaLanguage, updateSoon),
  data: new Editor(byId('data'), 'Data', json(), updateSoon),
};

const current = (): Evaluation => evaluate(direction, editors.schema.text, editors.data.text);

// All that is typed reaches the page as text, never as markup.
function problemItem(problem: Problem): HTMLElement {
  const [item, button, place] = ['li', 'button', 'small'].map((tag) => document.createElement(tag)) as [
    HTMLElement,
    HTMLElement,
    HTMLElement,
  ];
  place.textContent = [
    problem.source === 'schema' ? 'Schema' : 'Data',
    `line ${problem.line}`,
    printable(problem.path ?? ''),
  ]
    .filter(Boolean)
    .join(' · ');
  button.append(place, problem.message);
  button.addEventListener('click', () => editors[problem.source].goTo(problem));
  item.append(button);
  return item;
}

function show({ output, problems }: Evaluation): void {
  byId('output').textContent = output;
  byId('problems').replaceChildren(...problems.map(problemItem));
  byId('status').textContent = problems.length > 0 ? count(problems.length, 'problem') : 'Accepted';
  byId('status').classList.toggle('bad', problems.length > 0);
  for (const [source, editor] of Object.entries(editors))
    editor.mark(problems.filter((problem) => problem.source === source));
}

function load({ schema, json: sample }: Example): void {
  editors.schema.text = schema;
  editors.data.text = direction === 'collect' ? encode(sample) : evaluate('collect', schema, encode(sample)).output;
}

/** The result of one direction is the natural input of the other. */
function turn(next: Direction): void {
  const { output } = current();
  direction = next;
  if (output) editors.data.text = output;
  [byId('data-title').textContent, byId('result-title').textContent] = TITLES[direction];
  updateSoon();
}

function draftSchema(): void {
  try {
    const draft = new Draft();
    draft.add(editors.data.text);
    editors.schema.text = draft.toText();
  } catch (error) {
    show({ output: '', problems: problemsOf(error) });
  }
}

const examples = byId<HTMLSelectElement>('examples');
examples.append(...EXAMPLES.map(({ name }) => new Option(name)));
examples.addEventListener('change', () => load(EXAMPLES[examples.selectedIndex]!));
byId('direction').addEventListener('change', ({ target }) => turn((target as HTMLInputElement).value as Direction));
byId('draft').addEventListener('click', draftSchema);
load(EXAMPLES[0]!);
