// Runs src/ and the example against the built package, on each version of Nest, for each target and as a minified bundle.
// Usage: node test/nest/run.js [part of a build's name] [part of a test file's name]
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build as esbuild } from 'esbuild';
import ts from 'typescript';

const here = import.meta.dirname;
const root = path.resolve(here, '../..');
const [wantedBuild = '', wantedFile = ''] = process.argv.slice(2);

// Each is built as its own project template builds it.
const versions = [
  { name: 'nest-12', home: here, type: 'module', module: ts.ModuleKind.ESNext },
  { name: 'nest-11', home: path.join(here, 'nest-11'), type: 'commonjs', module: ts.ModuleKind.CommonJS },
  { name: 'nest-10', home: path.join(here, 'nest-10'), type: 'commonjs', module: ts.ModuleKind.CommonJS },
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

/** What a bundle leaves to Node: the database drivers, and the packages that Nest tries for and may not find. */
const EXTERNAL =
  /^(typeorm|mongoose|swagger-ui-dist|@fastify\/(static|view|multipart)|@nestjs\/(microservices|websockets)|@apollo\/|class-transformer\/storage$|ts-morph|typescript|fsevents)/;

/** These lose their classes' names too. The rest cannot: Swagger names a schema by them, and Nest injects Reflector by its own. */
const NAMELESS = ['bare-import.test.js', 'contracts.test.js', 'graphql.test.js'];

/** Bundles each program with Nest and classwire inside it. */
async function bundle(from, to, files, type) {
  const external = {
    name: 'external',
    setup: (build) => build.onResolve({ filter: EXTERNAL }, () => ({ external: true })),
  };
  const require = "import { createRequire as $ } from 'node:module'; globalThis.require = $(import.meta.url);";
  for (const file of files) {
    await esbuild({
      entryPoints: [path.join(from, file)],
      outfile: path.join(to, file),
      bundle: true,
      minify: true,
      keepNames: !NAMELESS.includes(file),
      platform: 'node',
      define: { 'process.env.BUNDLED': '"yes"' },
      ...(type === 'module' && { format: 'esm', banner: { js: require } }),
      plugins: [external],
      logLevel: 'error',
    });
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
  for (const form of ['ES2021', 'ES2023', 'minified'].filter((form) => `${name} ${form}`.includes(wantedBuild))) {
    const folder = path.join(build, form);
    const compiled = form === 'minified' ? path.join(build, 'unbundled') : folder;
    const options = { module, target: ts.ScriptTarget[form] ?? ts.ScriptTarget.ES2023 };
    compile(path.join(here, 'src'), compiled, options);
    compile(path.join(root, 'examples/nest-api'), path.join(compiled, 'example'), options);
    const files = readdirSync(compiled)
      .filter((file) => file.endsWith('.test.js') && file.includes(wantedFile))
      // @nestjs/graphql is installed only beside the newest Nest.
      .filter((file) => home === here || file !== 'graphql.test.js');
    // With no file named, Node would run them all.
    if (files.length === 0) continue;
    if (form === 'minified') await bundle(compiled, folder, [...files, 'drop-in/record.js'], type);
    run(`${name} ${form}`, process.execPath, ['--test', '--test-reporter=spec', ...files], folder);
  }
}
