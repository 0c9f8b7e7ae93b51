/** What the workbench's page and its server tell each other. */
import type { Direction } from '../../schema/tree.js';

export interface Problem {
  readonly source: 'schema' | 'data';
  /** In a folder: the file's name. */
  readonly file?: string;
  /** A fault of the folder as a whole has no place. */
  readonly line?: number;
  readonly column?: number;
  readonly message: string;
  readonly path?: string;
  readonly isWarning?: boolean;
  /** For a breach of the contract. */
  readonly trial?: Trial;
}

export interface Evaluation {
  readonly output: string;
  readonly problems: readonly Problem[];
}

/** Data for one schema in one direction. */
export interface Trial {
  readonly name: string;
  readonly direction: Direction;
  readonly data?: string;
}

/** What an edit does that a service would accept, but somebody may not expect. */
export interface Impact extends Trial {
  readonly who: 'callers' | 'program' | 'responses';
  /** Otherwise it could be neither shown nor ruled out. */
  readonly isShown: boolean;
  readonly path: string;
  readonly message: string;
}

export interface Review {
  /** Any that is no warning keeps the edit from being saved. */
  readonly problems: readonly Problem[];
  readonly impacts: readonly Impact[];
  /** For each file, those that it nests. */
  readonly nests: readonly (readonly [file: string, nested: readonly string[]])[];
}

/** The text of a file. In an edit, `version` is that of the file that it started from. */
export interface FileText {
  readonly file: string;
  readonly text: string;
  readonly version: string;
}

export interface FolderState {
  readonly directory: string;
  readonly files: readonly (FileText & { readonly name: string })[];
  /** Files that the workbench does not open. */
  readonly closed: readonly { readonly file: string; readonly reason: string }[];
  /** What the contract names, if there is one. */
  readonly uses?: readonly Trial[];
}

export type Sample = { readonly data: string } | { readonly problem: string };

export type Saving =
  | { readonly outcome: 'saved' }
  | { readonly outcome: 'changed'; readonly message: string }
  | { readonly outcome: 'refused' | 'unconfirmed'; readonly review: Review };

interface Edited {
  readonly edits: readonly FileText[];
}

/** Each is a POST of JSON to `api/NAME`. */
export interface Calls {
  folder(request: object): Promise<FolderState>;
  run(request: Edited & Trial): Promise<Evaluation>;
  sample(request: Edited & Trial & { readonly turn: number }): Promise<Sample>;
  review(request: Edited): Promise<Review>;
  save(request: Edited & { readonly isConfirmed: boolean }): Promise<Saving>;
}
