import { mkdtempSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { modes } from '../../support/project.js';
import { node, writeFiles } from './install.js';
import type { Snippet } from './snippet.js';

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  lib: ['es2023', 'esnext.decorators', 'dom', 'dom.iterable', 'dom.asynciterable'].map((name) => `lib.${name}.d.ts`),
  types: ['node'],
  strict: true,
  skipLibCheck: true,
};

/** Compiles the snippets, as one program for each decorator mode, and returns the type errors of each. */
function compile(project: string, snippets: readonly Snippet[]): Map<Snippet, string[]> {
  writeFiles(project, Object.fromEntries(snippets.map(({ file, code }) => [file, code])));
  const errors = new Map<Snippet, string[]>();
  for (const mode of new Set(snippets.map((snippet) => snippet.mode))) {
    const own = snippets.filter((snippet) => snippet.mode === mode && snippet.file.endsWith('.ts'));
    const program = ts.createProgram(
      own.map(({ file }) => path.join(project, file)),
      { ...OPTIONS, ...modes[mode === 'legacy' ? 'metadata' : mode] },
    );
    for (const snippet of own) {
      const source = program.getSourceFile(path.join(project, snippet.file))!;
      const messages = ts.getPreEmitDiagnostics(program, source).map(({ start = 0, messageText }) => {
        const { line } = source.getLineAndCharacterOfPosition(start);
        return `Line ${line + 1} of the block: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
      });
      errors.set(snippet, messages);
    }
    program.emit();
  }
  return errors;
}

/** Prepares the snippets in a project that `install` made. The result tells what is wrong with one, if anything. */
export function workshop(project: string, snippets: readonly Snippet[]): (snippet: Snippet) => Promise<string[]> {
  const errors = compile(project, snippets);
  const preload = new URL('preload.js', import.meta.url).href;
  return async (snippet) => {
    if (errors.get(snippet)?.length) return errors.get(snippet)!;
    const script = path.join(project, snippet.file.replace(/\.ts$/, '.js'));
    const { status, output } = await node(['--import', preload, script], mkdtempSync(path.join(project, 'work-')));
    if (status !== 0) return [`It ended with status ${status}:\n${output}`];
    return output === (snippet.output ?? output) ? [] : [`It printed\n${output}but the page shows\n${snippet.output}`];
  };
}
