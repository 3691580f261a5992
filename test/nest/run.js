// Runs src/ and the example against the built package, on each version of Nest and for each target.
// Usage: node test/nest/run.js [part of a build's name] [part of a test file's name]
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const here = import.meta.dirname;
const root = path.resolve(here, '../..');
const [wantedBuild = '', wantedFile = ''] = process.argv.slice(2);

// Each is built as its own project template builds it.
const versions = [
  { name: 'nest-12', home: here, type: 'module', module: ts.ModuleKind.ESNext },
  { name: 'nest-11', home: path.join(here, 'nest-11'), type: 'commonjs', module: ts.ModuleKind.CommonJS },
];

function compile(from, to, options) {
  const flags = { strict: true, esModuleInterop: true, experimentalDecorators: true, emitDecoratorMetadata: true };
  for (const file of readdirSync(from, { recursive: true }).filter((name) => name.endsWith('.ts'))) {
    // Its top-level await is no CommonJS, and the tests start the application themselves.
    if (file === 'main.ts') continue;
    const source = readFileSync(path.join(from, file), 'utf8');
    const output = path.join(to, file.replace(/ts$/, 'js'));
    mkdirSync(path.dirname(output), { recursive: true });
    writeFileSync(output, ts.transpileModule(source, { compilerOptions: { ...flags, ...options } }).outputText);
  }
}

function run(name, command, args, cwd) {
  console.log(`\n== ${name}`);
  if (spawnSync(command, args, { cwd, stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}

for (const { name, home, type, module } of versions) {
  const build = path.join(home, 'build');
  rmSync(build, { recursive: true, force: true });
  // A copy, since a link would find the repository's Nest and not this one.
  for (const part of ['dist', 'package.json'])
    cpSync(path.join(root, part), path.join(build, 'node_modules/classwire', part), { recursive: true });
  writeFileSync(path.join(build, 'package.json'), JSON.stringify({ type }));

  if (name === 'nest-12' && 'types'.includes(wantedBuild)) {
    cpSync(path.join(here, 'src'), path.join(build, 'types'), { recursive: true });
    cpSync(path.join(root, 'examples/nest-api'), path.join(build, 'types/example'), { recursive: true });
    const tsgo = path.join(root, 'node_modules/@typescript/native-preview/bin/tsgo');
    run('types', process.execPath, [tsgo, '-p', 'tsconfig.json'], here);
  }
  for (const target of ['ES2021', 'ES2023'].filter((target) => `${name} ${target}`.includes(wantedBuild))) {
    const folder = path.join(build, target);
    const options = { module, target: ts.ScriptTarget[target] };
    compile(path.join(here, 'src'), folder, options);
    compile(path.join(root, 'examples/nest-api'), path.join(folder, 'example'), options);
    const files = readdirSync(folder).filter((file) => file.endsWith('.test.js') && file.includes(wantedFile));
    run(`${name} ${target}`, process.execPath, ['--test', '--test-reporter=spec', ...files], folder);
  }
}
