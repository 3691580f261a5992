export interface Result {
  /** Such as `test/suite/core/members.test.ts`. */
  readonly file: string;
  /** A test's full name, as `group > test`. A type error is a failed test named as `line 12`. */
  readonly test: string;
  readonly mode: string;
  /** Absent if it passed. */
  readonly failure?: string;
}

/** An entry of left-out.json. */
export interface LeftOut {
  readonly release: string;
  readonly file: string;
  readonly test: string;
  /** Which of the things that no release promises it pinned. */
  readonly kind: string;
  /** What exactly that was. */
  readonly pinned: string;
  /** Where it did so in some modes only. It must pass in the others. */
  readonly modes?: readonly string[];
}

const NOT_PROMISED = ['wrong result', 'wording', 'code generation'];

export function checkEntries(entries: readonly LeftOut[], releases: readonly string[]): void {
  for (const entry of entries) {
    const { release, file, test, kind, pinned, modes } = entry;
    const hasText = [file, test, pinned].every((text) => typeof text === 'string' && text.trim() !== '');
    const hasModes = modes === undefined || (Array.isArray(modes) && modes.length > 0);
    if (!hasText || !hasModes || !releases.includes(release) || !NOT_PROMISED.includes(kind)) {
      throw new Error(
        `An entry of left-out.json needs a "release" from releases.json, a "file", a "test", a "kind" (${NOT_PROMISED.join(', ')}) and what it "pinned", and may have a list of "modes": ${JSON.stringify(entry)}`,
      );
    }
  }
}

const matches = (entry: LeftOut, { file, test, mode }: Result) =>
  entry.file === file && entry.test === test && (entry.modes?.includes(mode) ?? true);

/** A left-out test still runs, and must fail, so the list cannot outlive its reasons. */
export function judge(results: readonly Result[], entries: readonly LeftOut[], isWholeRun: boolean) {
  const faults: string[] = [];
  let [passed, leftOut] = [0, 0];
  for (const result of results) {
    const name = `[${result.mode}] ${result.file}: ${result.test}`;
    const isListed = entries.some((entry) => matches(entry, result));
    if (result.failure === undefined) {
      if (isListed) faults.push(`${name}\nIt is in left-out.json, but it passes.`);
      else passed++;
    } else if (isListed) leftOut++;
    else faults.push(`${name}\n${result.failure}`);
  }
  for (const entry of isWholeRun ? entries : []) {
    for (const mode of entry.modes ?? [undefined]) {
      if (results.some((result) => matches(entry, result) && (!mode || result.mode === mode))) continue;
      const name = `${mode ? `[${mode}] ` : ''}${entry.file}: ${entry.test}`;
      faults.push(`${name}\nIt is in left-out.json, but matches no test that ran and no type error.`);
    }
  }
  return { passed, leftOut, faults };
}
