import type { ReadContext } from '../read-context.js';

export type Build = (draft: Draft, context: ReadContext) => unknown;

/**
 * Stands in a tree for a JSON object whose keys were matched to a class while the text was scanned. None of the user's code
 * has run for it yet.
 */
export class Draft {
  declare readonly build: Build;
  /** By the plan's members, and then the tag. An absent one is undefined. */
  declare readonly values: readonly unknown[];

  // Declared fields would be set twice, and one of these is made for each object.
  constructor(build: Build, values: readonly unknown[]) {
    this.build = build;
    this.values = values;
  }
}
