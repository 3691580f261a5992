// Builds site/playground from this folder, the built package and the tutorial. `npm run docs` runs it last.
import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { type BuildOptions, buildSync } from 'esbuild';
import { examplesIn } from './tutorial.js';

const here = (file: string): string => fileURLToPath(new URL(file, import.meta.url));
const site = here('../site/playground/');

const BUNDLE: BuildOptions = {
  bundle: true,
  minify: true,
  // A page opened from a file cannot load modules.
  format: 'iife',
  target: 'es2022',
  // Without the repository's `paths`, 'classwire' is the package in dist/, and not its source.
  tsconfigRaw: { compilerOptions: { strict: true } },
};

/** As a string literal. */
function workerScript(entry: string, options?: BuildOptions): string {
  const { outputFiles } = buildSync({ ...BUNDLE, ...options, entryPoints: [here(entry)], write: false });
  return JSON.stringify(outputFiles[0].text);
}

mkdirSync(site, { recursive: true });
buildSync({
  ...BUNDLE,
  entryPoints: ['page/main.ts', 'page/theme.ts', 'page/style.css'].map(here),
  outdir: site,
  define: {
    COMPILER_SCRIPT: workerScript('compiler/main.ts'),
    // The panes show the names of the package's classes.
    RUNNER_SCRIPT: workerScript('runner/main.ts', { keepNames: true }),
    EXAMPLES: JSON.stringify(examplesIn(readFileSync(here('../docs/tutorial.md'), 'utf8'))),
  },
});
copyFileSync(here('page/index.html'), `${site}index.html`);
console.log(`The playground is at ${site}index.html`);
