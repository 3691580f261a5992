export interface Outcome {
  /** 0 for success, 1 for a failure, 2 for a mistake in the command line. */
  readonly status: number;
  readonly message: string;
}
