// What the page, its two workers and the build pass to each other.

/** The texts that say what to read, and how. */
export interface Sources {
  /** A TypeScript module. */
  readonly model: string;
  /** An expression, which sees the model's names. */
  readonly type: string;
  /** The same, or empty. */
  readonly options: string;
}

/** All that the user can edit. */
export interface Input extends Sources {
  readonly json: string;
}

export type Field = keyof Input;

export interface Example {
  readonly title: string;
  readonly input: Input;
}

/** A line and a column count from 1. */
export interface Place {
  readonly field: 'model' | 'json';
  readonly line: number;
  readonly column: number;
}

export interface Fault {
  readonly message: string;
  readonly path?: string;
  readonly place?: Place;
}

export interface Failure {
  readonly title: string;
  readonly faults: readonly Fault[];
}

/** A text, or the reason why there is none. */
export type Outcome = string | Failure;

export interface Job {
  /** The compiled sources: a CommonJS module that exports `CompiledExports`. */
  readonly code: string;
  readonly json: string;
}

export interface CompiledExports {
  readonly __type: () => unknown;
  readonly __options: () => unknown;
}

/** A step that was not reached has no outcome. */
export interface Results {
  readonly instance: Outcome;
  readonly written?: Outcome;
  readonly schema?: Outcome;
  /** What the model printed with `console`. */
  readonly printed?: string;
}
