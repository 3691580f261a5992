import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import * as classwire from 'classwire';
import * as core from 'classwire/core';
import ts from 'typescript';
import { type Mode, modes, repository } from './project.js';

export type Generated = Record<string, any> & { schemas: Record<string, any> };

/** The entry that a module imports, with `--core` or without. */
export const entryFor = (isCore: boolean | undefined) => (isCore ? core : classwire);

/** Compiles the generator's output in one decorator mode, and runs it against the source. */
export function loadGenerated(code: string, mode: Mode = 'standard'): Generated {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS, strict: true };
  const { outputText } = ts.transpileModule(code, { compilerOptions: { ...compilerOptions, ...modes[mode] } });
  const exports = {};
  new Function('exports', 'require', outputText)(exports, (name: string) => entryFor(name === 'classwire/core'));
  return exports as Generated;
}

/** What the compiler says of these modules, under `strict` and the flags that projects often add. */
export function typeErrors(modules: readonly string[], mode: Mode, compiler: 'tsgo' | 'tsc' = 'tsgo'): string {
  const folder = mkdtempSync(path.join(tmpdir(), 'classwire-types-'));
  try {
    mkdirSync(path.join(folder, 'src'));
    modules.forEach((code, index) => writeFileSync(path.join(folder, `src/${index}.mts`), code));
    const compilerOptions = {
      ...modes[mode],
      noImplicitOverride: true,
      typeRoots: [`${repository}node_modules/@types`],
    };
    const config = { extends: `${repository}tsconfig.json`, compilerOptions, include: ['src'], exclude: [] };
    writeFileSync(path.join(folder, 'tsconfig.json'), JSON.stringify(config));
    const bin = compiler === 'tsc' ? 'typescript/bin/tsc' : '@typescript/native-preview/bin/tsgo';
    const { status, stdout, stderr } = spawnSync(process.execPath, [`${repository}node_modules/${bin}`, '-p', '.'], {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    return status === 0 ? '' : `${stdout}${stderr}exit ${status}`;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
