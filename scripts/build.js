// Builds dist/esm and dist/cjs, one output file per source file so that bundlers can drop what is unused.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { completeHoverText } from './hover-text.js';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

function compile(...flags) {
  const { status } = spawnSync(process.execPath, [tsc, '-p', 'tsconfig.build.json', ...flags], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

rmSync('dist', { recursive: true, force: true });
compile();
compile('--module', 'commonjs', '--moduleResolution', 'bundler', '--outDir', 'dist/cjs', '--noCheck');
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');
rmSync('dist/cjs/tools/cli', { recursive: true, force: true });
if (existsSync('dist/esm/tools/cli/main.js')) chmodSync('dist/esm/tools/cli/main.js', 0o755);
completeHoverText(process.cwd(), 'import');
completeHoverText(process.cwd(), 'require');
