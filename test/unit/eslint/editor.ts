// A project whose files are in memory, as an editor has them, with the built package installed.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { configs } from 'classwire/eslint';
import { Linter } from 'eslint';
import ts from 'typescript';
import tseslint from 'typescript-eslint';
import { expect } from 'vitest';

export const modes = {
  standard: {},
  legacy: { experimentalDecorators: true },
  metadata: { experimentalDecorators: true, emitDecoratorMetadata: true },
} satisfies Record<string, ts.CompilerOptions>;

export type Mode = keyof typeof modes;

const parsed = new Map<string, ts.SourceFile>();

export class Editor {
  readonly files: Record<string, string>;
  readonly options: ts.CompilerOptions;
  #program?: ts.Program;

  constructor(
    readonly folder: string,
    files: Record<string, string>,
    options: ts.CompilerOptions = {},
    readonly config: keyof typeof configs = 'recommended',
  ) {
    this.files = { ...files };
    this.options = {
      strict: true,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.NodeNext,
      lib: ['lib.es2023.d.ts'],
      types: [],
      skipLibCheck: true,
      ...options,
    };
  }

  get program(): ts.Program {
    const host = ts.createCompilerHost(this.options);
    const own = (file: string): string | undefined => this.files[path.relative(this.folder, file)];
    return (this.#program ??= ts.createProgram(
      Object.keys(this.files).map((name) => path.join(this.folder, name)),
      this.options,
      {
        ...host,
        fileExists: (file) => own(file) !== undefined || host.fileExists(file),
        getSourceFile(file, version) {
          if (own(file) !== undefined) return ts.createSourceFile(file, own(file)!, version, true);
          if (!parsed.has(file)) parsed.set(file, ts.createSourceFile(file, readFileSync(file, 'utf8'), version));
          return parsed.get(file);
        },
      },
    ));
  }

  #config(name: string): Linter.Config[] {
    const parseForESLint = (text: string, options: object) => {
      if (text !== this.files[name]) [this.files[name], this.#program] = [text, undefined];
      return (tseslint.parser as any).parseForESLint(text, { ...options, programs: [this.program] });
    };
    return [configs[this.config], { languageOptions: { parser: { parseForESLint } } }];
  }

  lint(name = 'main.ts'): Linter.LintMessage[] {
    const linter = new Linter({ cwd: this.folder });
    return linter.verify(this.files[name], this.#config(name), path.join(this.folder, name));
  }

  /** Gives what is left to report. */
  fix(name = 'main.ts'): Linter.LintMessage[] {
    const linter = new Linter({ cwd: this.folder });
    return linter.verifyAndFix(this.files[name], this.#config(name), path.join(this.folder, name)).messages;
  }

  get #sources(): ts.SourceFile[] {
    return Object.keys(this.files).map((name) => this.program.getSourceFile(path.join(this.folder, name))!);
  }

  compileErrors(): string[] {
    return this.#sources
      .flatMap((file) => [...this.program.getSyntacticDiagnostics(file), ...this.program.getSemanticDiagnostics(file)])
      .map(({ file, start, messageText }) => {
        const line = file!.text.split('\n')[file!.getLineAndCharacterOfPosition(start!).line];
        return `${line.trim()}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
      });
  }

  emit(): void {
    for (const file of this.#sources) this.program.emit(file);
  }
}

/** The lines of a source that end in `// kind` are those that are reported, for that reason. */
export function expectMarked(editor: Editor, name = 'main.ts') {
  const lines = editor.files[name].split('\n');
  const reported = editor
    .lint(name)
    .map(({ line, messageId }) => lines[line - 1].replace(/( \/\/ \w+)?$/, ` // ${messageId}`));
  expect(reported).toEqual(lines.filter((line) => / \/\/ \w+$/.test(line)));
}
