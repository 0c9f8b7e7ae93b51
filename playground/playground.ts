/** The static page. Schemas here are untrusted, and no code is generated. */
import { json } from '@codemirror/lang-json';
import { evaluate, problemOfWarning, problemsOf } from '../lib/cli/workbench/evaluate.js';
import type { Evaluation, Problem } from '../lib/cli/workbench/protocol.js';
import { Collector, Composer, encode } from '../lib/index.js';
import type { Direction } from '../lib/schema/tree.js';
import { Draft } from '../lib/tools/draft.js';
import { checkExamples } from '../lib/tools/examples.js';
import { lint } from '../lib/tools/lint/index.js';
import { byId, debounced } from './dom.js';
import { Editor } from './editor.js';
import { type Example, EXAMPLES } from './examples.js';
import { Memory } from './memory.js';
import { onDirection, showDirection, showResult } from './panes.js';
import { schemaLanguage } from './schema-language.js';

interface Work {
  readonly direction: Direction;
  readonly schema: string;
  readonly data: string;
}

const OPTIONS = { jit: false, allErrors: true };
const PAUSE_MS = 60;

function evaluated({ direction, schema, data }: Work): Evaluation {
  const remarks: Problem[] = [];
  const { output, problems } = evaluate(() => {
    const object = direction === 'collect' ? new Collector(schema, OPTIONS) : new Composer(schema, OPTIONS);
    try {
      checkExamples(object);
    } catch (error) {
      remarks.push(...problemsOf(error));
    }
    remarks.push(...lint(object).map(problemOfWarning));
    return object;
  }, data);
  return { output, problems: [...problems, ...remarks] };
}

export function startPlayground(): void {
  const memory = new Memory<Work & { example: number }>(
    'localStorage',
    'xjson playground',
    'object {direction {enum {collect compose}} schema string data string example integer}',
  );
  const recalled = memory.recall();
  const examples = byId<HTMLSelectElement>('examples');
  let direction = recalled?.direction ?? 'collect';

  const updateSoon = debounced(PAUSE_MS, () => show(evaluated(work())));
  const editors = {
    schema: new Editor(byId('schema'), 'Schema', changed),
    data: new Editor(byId('data'), 'Data', changed),
  };
  const work = (): Work => ({ direction, schema: editors.schema.text, data: editors.data.text });

  function changed(): void {
    memory.keep({ ...work(), example: examples.selectedIndex });
    updateSoon();
  }

  function show(evaluation: Evaluation): void {
    showResult(evaluation, (problem) => editors[problem.source].goTo(problem));
    for (const [source, editor] of Object.entries(editors))
      editor.mark(evaluation.problems.filter((problem) => problem.source === source));
  }

  function load({ schema, json: sample }: Example): void {
    const data = encode(sample);
    editors.schema.text = schema;
    editors.data.text = direction === 'collect' ? data : evaluated({ direction: 'collect', schema, data }).output;
  }

  /** The result of one direction is the natural input of the other. */
  function turn(next: Direction): void {
    const { output } = evaluated(work());
    showDirection((direction = next));
    if (output) editors.data.text = output;
    changed();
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

  examples.append(...EXAMPLES.map(({ name }) => new Option(name)));
  examples.selectedIndex = recalled?.example ?? 0;
  examples.addEventListener('change', () => load(EXAMPLES[examples.selectedIndex]!));
  onDirection(turn);
  byId('draft').addEventListener('click', draftSchema);
  showDirection(direction);
  editors.schema.open('schema', recalled?.schema ?? EXAMPLES[0]!.schema, schemaLanguage());
  editors.data.open('data', recalled?.data ?? encode(EXAMPLES[0]!.json), json());
  updateSoon();
}
