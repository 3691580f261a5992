/** A piece of documentation that is compiled and run as a module of its own. */
export interface Snippet {
  /** `file:line`. */
  readonly place: string;
  /** The module's path. Snippets that may import each other share a folder. */
  readonly file: string;
  readonly mode: 'standard' | 'legacy';
  readonly code: string;
  /** All that it prints, where the page shows that. */
  readonly output?: string;
}
