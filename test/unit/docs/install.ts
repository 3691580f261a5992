import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../../../', import.meta.url));

export interface Outcome {
  readonly status: number | string;
  readonly output: string;
}

export function node(args: string[], cwd: string): Promise<Outcome> {
  // Nothing here uses TLS, and to read a bundle of certificates can triple the time that Node takes to start.
  const env = { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined, TZ: 'UTC', NODE_EXTRA_CA_CERTS: undefined };
  return new Promise((resolve) => {
    execFile(process.execPath, args, { cwd, env, timeout: 100_000 }, (error, stdout, stderr) => {
      resolve({ status: error ? (error.code ?? 'killed') : 0, output: stdout + stderr });
    });
  });
}

export function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), text);
  }
}

/** The sweep takes none of the short cuts that keep `npm test` quick. */
export const isSweep = process.env.CLASSWIRE_SWEEP === 'true';

// The native port emits the same JavaScript in a fraction of the time.
const compiler = path.join(
  root,
  'node_modules',
  isSweep ? 'typescript/bin/tsc' : '@typescript/native-preview/bin/tsgo',
);

export const tsc = (args: string[], cwd: string) => node([compiler, ...args], cwd);

/** Compiles src into the package that `install` made. The project's own type check covers its types. */
export async function build(folder: string, format: 'esm' | 'cjs'): Promise<void> {
  const out = path.join(folder, 'node_modules/classwire/dist', format);
  const flags = format === 'cjs' ? ['--module', 'commonjs', '--moduleResolution', 'bundler'] : [];
  const { status, output } = await tsc(['-p', 'tsconfig.build.json', '--noCheck', '--outDir', out, ...flags], root);
  if (status !== 0) throw new Error(output);
  if (format === 'cjs') writeFiles(out, { 'package.json': '{ "type": "commonjs" }' });
}

/**
 * A temporary project that has classwire, freshly built from src, and every package that this one has. Those in `copied`
 * are no links, so that they can import classwire in turn.
 */
export async function install(copied: string[] = []): Promise<string> {
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), 'classwire-')));
  writeFiles(folder, { 'package.json': '{ "name": "user", "type": "module" }' });
  cpSync(path.join(root, 'package.json'), path.join(folder, 'node_modules/classwire/package.json'));
  for (const name of readdirSync(path.join(root, 'node_modules')).filter((name) => !name.startsWith('.'))) {
    const [from, to] = [root, folder].map((base) => path.join(base, 'node_modules', name));
    if (copied.includes(name)) cpSync(from, to, { recursive: true, dereference: true });
    else symlinkSync(from, to, 'junction');
  }
  await build(folder, 'esm');
  return folder;
}
