import { autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, indentUnit, syntaxHighlighting } from '@codemirror/language';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import type { Problem } from './evaluate.js';

const WORD = /^(?:"(?:\\.|[^"\\])*"|[^\s,:{}[\]]+|.)/u;

export class Editor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, label: string, language: Extension, onChange: () => void) {
    const extensions = [
      language,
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
    this.view = new EditorView({ parent, extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** A change like any other, so that it can be undone. */
  set text(insert: string) {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert } });
  }

  mark(problems: readonly Problem[]): void {
    const diagnostics = problems.map((problem) => ({
      ...this.rangeOf(problem),
      severity: 'error' as const,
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
  private rangeOf({ line, column }: Problem): { from: number; to: number } {
    const { doc } = this.view.state;
    const { from, text } = doc.line(Math.min(line, doc.lines));
    const start = [...text].slice(0, column - 1).join('').length;
    return { from: from + start, to: from + start + (WORD.exec(text.slice(start))?.[0].length ?? 0) };
  }
}
