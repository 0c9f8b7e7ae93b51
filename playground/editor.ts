import { autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { bracketMatching, indentUnit, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import type { Problem } from '../lib/cli/workbench/protocol.js';

const WORD = /^(?:"(?:\\.|[^"\\])*"|[^\s,:{}[\]]+|.)/u;

export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;
  private readonly documents = new Map<string, EditorState>();
  private shown = '';

  constructor(parent: HTMLElement, label: string, onChange: () => void) {
    this.extensions = [
      EditorView.lineWrapping,
      lineNumbers(),
      lintGutter(),
      history(),
      bracketMatching(),
      closeBrackets(),
      autocompletion(),
      highlightSpecialChars(),
      syntaxHighlighting(classHighlighter),
      indentUnit.of('\t'),
      EditorState.tabSize.of(2),
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({ 'aria-label': label }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
    ];
    this.view = new EditorView({ parent });
  }

  /** Shows a document. Each keeps its own cursor and history while another is shown. */
  open(name: string, text: string, language: Extension): void {
    this.documents.set(this.shown, this.view.state);
    this.shown = name;
    const kept = this.documents.get(name);
    this.view.setState(kept ?? EditorState.create({ doc: text, extensions: [language, this.extensions] }));
    this.text = text;
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** A change like any other, so that it can be undone. */
  set text(insert: string) {
    if (insert === this.text) return;
    const changes = { from: 0, to: this.view.state.doc.length, insert };
    this.view.dispatch({ changes, annotations: isolateHistory.of('full') });
  }

  mark(problems: readonly Problem[]): void {
    const diagnostics = problems.map((problem) => ({
      ...this.rangeOf(problem),
      severity: problem.isWarning ? ('warning' as const) : ('error' as const),
      message: problem.message,
    }));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  goTo(problem: Problem): void {
    const { from, to } = this.rangeOf(problem);
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.view.focus();
  }

  /** The word at a problem's place. Its column counts code points, and the editor UTF-16 units. */
  private rangeOf({ line = 1, column = 1 }: Problem): { from: number; to: number } {
    const { doc } = this.view.state;
    const { from, text } = doc.line(Math.min(line, doc.lines));
    const start = [...text].slice(0, column - 1).join('').length;
    return { from: from + start, to: from + start + (WORD.exec(text.slice(start))?.[0].length ?? 0) };
  }
}
