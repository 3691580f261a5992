// Times `classwire generate` and openapi-typescript on GitHub's document, and then the import of what the first wrote.
// Usage: node bench/generate.js [runs]
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { transformSync } from 'esbuild';

const RUNS = Number(process.argv[2] ?? 3);

const root = path.resolve(import.meta.dirname, '..');
const packages = path.join(root, 'test/conformance/openapi-packages');
const document = path.join(packages, 'node_modules/@octokit/openapi/generated/api.github.com.json');

// Processor time counts every thread, and is the better measure on a busy machine.
const REPORT = `process.on('exit', () => { const { user, system } = process.cpuUsage(); console.error((user + system) / 1e6); })`;

function node(...args) {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ['--import', `data:text/javascript,${REPORT}`, ...args], {
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  return { elapsed: (performance.now() - start) / 1000, processor: Number(stderr.trim().split('\n').at(-1)) };
}

node(path.join(root, 'scripts/install.js'), packages, '--ignore-scripts');
// Inside the package, where "classwire" names its own build.
mkdirSync(path.join(root, 'dist'), { recursive: true });
const folder = mkdtempSync(path.join(root, 'dist/generated-'));
try {
  const [ours, theirs, standard, legacy] = ['api.ts', 'types.ts', 'standard.js', 'legacy.js'].map((name) =>
    path.join(folder, name),
  );
  const subjects = {
    'classwire generate': [ours, path.join(root, 'dist/esm/tools/cli/main.js'), 'generate', document, '--out', ours],
    'openapi-typescript': [
      theirs,
      path.join(packages, 'node_modules/openapi-typescript/bin/cli.js'),
      document,
      '-o',
      theirs,
    ],
    'import, standard decorators': [standard, standard],
    'import, legacy decorators': [legacy, legacy],
  };
  const times = Object.fromEntries(Object.keys(subjects).map((name) => [name, []]));
  for (let run = 0; run < RUNS; run++) {
    for (const [name, [file, ...args]] of Object.entries(subjects)) {
      if (file.endsWith('.ts')) rmSync(file, { force: true });
      else if (run === 0) {
        const tsconfigRaw = { compilerOptions: { experimentalDecorators: file === legacy } };
        writeFileSync(
          file,
          transformSync(readFileSync(ours, 'utf8'), { loader: 'ts', target: 'es2022', tsconfigRaw }).code,
        );
      }
      times[name].push(node(...args));
    }
  }
  const best = (name, key) => Math.min(...times[name].map((time) => time[key])).toFixed(2);
  console.log(`| Best of ${RUNS} | Elapsed, s | Processor, s | Size, MB |\n| --- | --: | --: | --: |`);
  for (const [name, [file]] of Object.entries(subjects)) {
    console.log(
      `| ${name} | ${best(name, 'elapsed')} | ${best(name, 'processor')} | ${(statSync(file).size / 1e6).toFixed(1)} |`,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
