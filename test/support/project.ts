import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import type { TestProjectInlineConfiguration } from 'vitest/config';

export const repository = fileURLToPath(new URL('../../', import.meta.url)).replaceAll('\\', '/');

/** The compiler settings that change what decorators can see. */
export const modes = {
  standard: {},
  legacy: { experimentalDecorators: true },
  metadata: { experimentalDecorators: true, emitDecoratorMetadata: true },
  assign: { experimentalDecorators: true, useDefineForClassFields: false },
} satisfies Record<string, ts.CompilerOptions>;

export type Mode = keyof typeof modes;

function withTsc(source: string, fileName: string, mode: Mode) {
  const { outputText, sourceMapText } = ts.transpileModule(source, {
    fileName,
    compilerOptions: {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.ESNext,
      strict: true,
      sourceMap: true,
      ...modes[mode],
    },
  });
  return { code: outputText.replace(/\/\/# sourceMappingURL=.*$/, ''), map: sourceMapText };
}

/**
 * A Vitest project whose tests are compiled by tsc in one mode, as Vite's own compiler cannot lower standard decorators.
 * src has no decorators, so it is left to Vite, which is much faster.
 */
export function project(mode: Mode, test: TestProjectInlineConfiguration['test'], root = repository) {
  const isSource = (fileName: string) => fileName.startsWith(`${root}src/`);
  return {
    root,
    oxc: { target: 'es2022', exclude: new RegExp(`^(?!${root.replace(/\W/g, '\\$&')}src/)`) },
    plugins: [
      {
        name: 'tsc',
        enforce: 'pre',
        transform(source: string, fileName: string) {
          if (!fileName.endsWith('.ts') || fileName.includes('/node_modules/') || isSource(fileName)) return undefined;
          return withTsc(source, fileName, mode);
        },
      },
    ],
    resolve: {
      alias: [
        { find: /^classwire$/, replacement: `${root}src/index.ts` },
        { find: /^classwire\/precompiled$/, replacement: `${root}src/features/optimizer/compile/precompiled.ts` },
        { find: /^classwire\/core$/, replacement: `${root}src/core.ts` },
        { find: /^classwire\/(schema|document)$/, replacement: `${root}src/$1/index.ts` },
        { find: /^classwire\/(generate|eslint|typedoc)$/, replacement: `${root}src/tools/$1/index.ts` },
        { find: /^classwire\/(.+)$/, replacement: `${root}src/integrations/$1/index.ts` },
      ],
    },
    test: { testTimeout: 60_000, hookTimeout: 120_000, ...test, env: { DECORATOR_MODE: mode, ...test?.env } },
  } satisfies TestProjectInlineConfiguration;
}
