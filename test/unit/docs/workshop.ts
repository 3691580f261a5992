import { mkdtempSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { diagnosticsIn } from '../../support/diagnostics.js';
import { modes } from '../../support/project.js';
import { entries } from './entries.js';
import { isSweep, node, tsc, writeFiles } from './install.js';
import type { Snippet } from './snippet.js';

const OPTIONS = {
  target: 'es2022',
  module: 'nodenext',
  lib: ['es2023', 'esnext.decorators', 'dom', 'dom.iterable', 'dom.asynciterable'],
  types: ['node'],
  strict: true,
  skipLibCheck: true,
};

/** Compiles the snippets, as one program for each decorator mode, and returns the type errors of each. */
async function compile(project: string, snippets: readonly Snippet[]): Promise<Map<Snippet, string[]>> {
  writeFiles(project, Object.fromEntries(snippets.map(({ file, code }) => [file, code])));
  const errors = new Map(snippets.map((snippet) => [snippet, [] as string[]]));
  for (const mode of new Set(snippets.map((snippet) => snippet.mode))) {
    const own = snippets.filter((snippet) => snippet.mode === mode && snippet.file.endsWith('.ts'));
    if (own.length === 0) continue;
    const compilerOptions = { ...OPTIONS, ...modes[mode === 'legacy' ? 'metadata' : mode] };
    writeFiles(project, { [`${mode}.json`]: JSON.stringify({ compilerOptions, files: own.map(({ file }) => file) }) });
    const { status, output } = await tsc(['-p', `${mode}.json`, '--pretty', 'false'], project);
    const found = diagnosticsIn(output);
    if (status !== 0 && found.length === 0) throw new Error(`The compiler ended with status ${status}.`);
    for (const { file, line, message } of found) {
      const snippet = own.find((snippet) => snippet.file === file);
      if (!snippet) throw new Error(`${file}:${line}: ${message}`);
      errors.get(snippet)!.push(`Line ${line} of the block: ${message}`);
    }
  }
  return errors;
}

/** Joins the installed package's modules into a few files. Each snippet is a process, and would load hundreds of them. */
function joinModules(project: string): void {
  const folder = path.join(project, 'node_modules/classwire/dist/esm');
  buildSync({
    entryPoints: entries.map(({ source }) => path.join(folder, source.replace(/^src\/(.*)\.ts$/, '$1.js'))),
    outbase: folder,
    outdir: folder,
    allowOverwrite: true,
    bundle: true,
    splitting: true,
    keepNames: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    // As CommonJS it would make each process start Node's lexer for it.
    alias: { 'reflect-metadata/lite': createRequire(import.meta.url).resolve('reflect-metadata/lite') },
    logLevel: 'error',
  });
}

/** Prepares the snippets in a project that `install` made. The result tells what is wrong with one, if anything. */
export async function workshop(project: string, snippets: readonly Snippet[]) {
  const errors = await compile(project, snippets);
  if (!isSweep) joinModules(project);
  const preload = new URL('preload.js', import.meta.url).href;
  return async (snippet: Snippet): Promise<string[]> => {
    if (errors.get(snippet)?.length) return errors.get(snippet)!;
    const script = path.join(project, snippet.file.replace(/\.ts$/, '.js'));
    const { status, output } = await node(['--import', preload, script], mkdtempSync(path.join(project, 'work-')));
    if (status !== 0) return [`It ended with status ${status}:\n${output}`];
    return output === (snippet.output ?? output) ? [] : [`It printed\n${output}but the page shows\n${snippet.output}`];
  };
}
