import { execFile } from 'node:child_process';
import path from 'node:path';

/** A file of one of this package's tools. Several of them share a command name, so `.bin` would not do. */
export const tool = (file) => path.join(import.meta.dirname, 'node_modules', file);

export const node = (version) => tool(`node-${version}-${process.platform}-${process.arch}/bin/node`);

/** Resolves to the standard output. A failure carries all that the command printed. */
export function run(cwd, file, args, env = {}, timeout = 300_000) {
  return new Promise((resolve, reject) => {
    const options = { cwd, env: { ...process.env, NO_COLOR: '1', ...env }, timeout, maxBuffer: 2 ** 26 };
    execFile(file, args, options, (error, stdout) =>
      error ? reject(new Error(error.message + stdout)) : resolve(stdout),
    );
  });
}

/** With no time-out: the registry sets the pace, and npm itself gives up on a request that stalls. */
export const npm = (cwd, ...args) => run(cwd, 'npm', [...args, '--no-audit', '--no-fund', '--prefer-offline'], {}, 0);
