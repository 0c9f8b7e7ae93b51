import type { FileText, FolderState } from '../../lib/cli/workbench/protocol.js';

/** The folder as it was last seen, and the edits that are not saved. */
export class Files {
  private readonly edited: Map<string, FileText>;

  constructor(
    public folder: FolderState,
    edits: readonly FileText[],
  ) {
    this.edited = new Map(edits.map((edit) => [edit.file, edit]));
    this.follow(folder);
  }

  get edits(): FileText[] {
    return [...this.edited.values()];
  }

  /** An edited file stays in the list even if it is gone from the disk, so that its text is not lost. */
  get names(): string[] {
    return [...new Set([...this.folder.files.map(({ file }) => file), ...this.edited.keys()])];
  }

  saved(file: string): FolderState['files'][number] | undefined {
    return this.folder.files.find((each) => each.file === file);
  }

  textOf(file: string): string {
    return (this.edited.get(file) ?? this.saved(file))?.text ?? '';
  }

  isEdited(file: string): boolean {
    return this.edited.has(file);
  }

  /** Whether the file changed on the disk after its edit began. */
  isOvertaken(file: string): boolean {
    return this.isEdited(file) && this.edited.get(file)!.version !== this.saved(file)?.version;
  }

  edit(file: string, text: string): void {
    const [saved, earlier] = [this.saved(file), this.edited.get(file)];
    if (text === (saved?.text ?? '')) this.edited.delete(file);
    else this.edited.set(file, { file, text, version: (earlier ?? saved)?.version ?? '' });
  }

  /** What was typed while a save was under way is an edit of the saved text. */
  follow(folder: FolderState, justSaved: readonly FileText[] = []): void {
    this.folder = folder;
    for (const { file, text } of this.edits) {
      if (justSaved.some((each) => each.file === file && each.text === this.saved(file)?.text))
        this.edited.delete(file);
      this.edit(file, text);
    }
  }
}
