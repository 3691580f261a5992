/** One use of the library. Each package gets classes and values of its own, made from the same seed. */
export interface Program {
  /** What a correction may go by. They are plain data, and the same under each package. */
  readonly facts: Readonly<Record<string, unknown>>;
  write?(): string;
  /** It gets what the release wrote, or else `input`. */
  read?(text: string): unknown;
  readonly input?: string;
}

/** The programs of one seed. */
export type Family = (seed: number) => readonly Program[];

/** The text that was written, or a picture of what was read, or why neither. */
export type Outcome =
  { readonly text: string; readonly refusal?: undefined } | { readonly refusal: string; readonly text?: undefined };

/** What one package made of one program. */
export interface Trace {
  readonly family: string;
  readonly seed: number;
  readonly facts: Program['facts'];
  readonly input?: string;
  readonly write?: Outcome;
  readonly read?: Outcome;
}
