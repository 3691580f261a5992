import { build } from 'esbuild';
import { checkBuild, createProject } from '../project.js';

export function bundle(folder, entry, options) {
  return build({
    absWorkingDir: folder,
    entryPoints: [entry],
    outdir: 'out',
    bundle: true,
    format: 'esm',
    target: 'es2022',
    logLevel: 'silent',
    ...options,
  });
}

export const cases = ['standard', 'legacy'].flatMap((mode) =>
  [false, true].map((minify) => [
    `esbuild, ${mode}${minify ? ', minified' : ''}`,
    async (folder) => {
      createProject(folder, mode);
      await bundle(folder, 'src/main.ts', { minify });
      await checkBuild(folder, mode);
    },
  ]),
);
