export interface Diagnostic {
  readonly file: string;
  readonly line: number;
  readonly message: string;
}

/** The errors in what `tsc --pretty false` printed. It throws on anything that has no place in a file. */
export function diagnosticsIn(output: string): Diagnostic[] {
  const blocks = output.split(/\r?\n(?=\S)/).filter((block) => block.trim());
  return blocks.map((block) => {
    const match = /^(.+?)\((\d+),\d+\): error (.*)/s.exec(block.trimEnd());
    if (!match) throw new Error(`The compiler failed:\n${output}`);
    return { file: match[1], line: Number(match[2]), message: match[3] };
  });
}
