// Writes api/, one report of the public API for each entry of package.json. With --check it only compares.
import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const root = path.resolve(import.meta.dirname, '..');
const committed = path.join(root, 'api');
const manifest = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'));
const { values } = parseArgs({ options: { check: { type: 'boolean' } } });

/** Declarations are made afresh, so that a stale dist/ cannot pass. */
function emitDeclarations(folder) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const flags = ['--noCheck', '--emitDeclarationOnly', '--outDir', path.join(folder, 'dist/esm')];
  const { status } = spawnSync(process.execPath, [tsc, '-p', 'tsconfig.build.json', ...flags], {
    cwd: root,
    stdio: 'inherit',
  });
  if (status !== 0) throw new Error('The declarations could not be made.');
  writeFileSync(path.join(folder, 'package.json'), JSON.stringify(manifest));
  symlinkSync(path.join(root, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
}

function configFor(folder, [subpath, target], files) {
  const { compilerOptions } = JSON.parse(readFileSync(path.join(root, 'tsconfig.json'), 'utf8'));
  const name = path.posix.join(manifest.name, subpath);
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: path.join(folder, 'package.json'),
    packageJson: { ...manifest, name: name.replace('/', '-') },
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: declarationOf(folder, target),
      compiler: { overrideTsconfig: { compilerOptions: { ...compilerOptions, paths: {} }, files } },
      newlineKind: 'lf',
      apiReport: {
        enabled: true,
        reportFileName: name.replace('/', '-'),
        reportFolder: path.join(folder, 'api'),
        reportTempFolder: path.join(folder, 'temp'),
        // A type that an entry uses and does not export is part of its API all the same.
        includeForgottenExports: true,
      },
      messages: { compilerMessageReporting: { default: { logLevel: 'error' } } },
    },
  });
}

const declarationOf = (folder, target) => path.join(folder, target.import.replace(/\.js$/, '.d.ts'));

function extract(folder) {
  const entries = Object.entries(manifest.exports).filter(([, target]) => target.import);
  const files = entries.map(([, target]) => declarationOf(folder, target));
  const configs = entries.map((entry) => configFor(folder, entry, files));
  const compilerState = CompilerState.create(configs[0], { additionalEntryPoints: files });
  mkdirSync(path.join(folder, 'api'));
  for (const config of configs) {
    const { succeeded } = Extractor.invoke(config, {
      compilerState,
      localBuild: true,
      messageCallback: (message) => void (message.handled = message.logLevel !== 'error'),
    });
    if (!succeeded) throw new Error(`No report could be made of ${config.packageJson.name}.`);
  }
}

const namesIn = (folder) => (existsSync(folder) ? readdirSync(folder) : []);
const textOf = (file) => (existsSync(file) ? readFileSync(file, 'utf8').replaceAll('\r\n', '\n') : undefined);

const folder = mkdtempSync(path.join(tmpdir(), 'classwire-api-'));
try {
  emitDeclarations(folder);
  extract(folder);
  const fresh = path.join(folder, 'api');
  const changed = [...new Set([...namesIn(committed), ...namesIn(fresh)])].filter(
    (name) => textOf(path.join(committed, name)) !== textOf(path.join(fresh, name)),
  );
  const list = changed.map((name) => `api/${name}`).join(', ');
  if (changed.length === 0) {
    console.log('api/ is up to date.');
  } else if (values.check) {
    spawnSync('git', ['--no-pager', 'diff', '--no-index', committed, fresh], { stdio: 'inherit' });
    console.error(`The public API differs from ${list}. If that is meant, run node scripts/api-report.js and commit.`);
    process.exitCode = 1;
  } else {
    rmSync(committed, { recursive: true, force: true });
    mkdirSync(committed);
    for (const name of namesIn(fresh)) writeFileSync(path.join(committed, name), textOf(path.join(fresh, name)));
    console.log(`Rewrote ${list}.`);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
