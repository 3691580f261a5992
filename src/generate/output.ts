import { existsSync } from 'node:fs';
import { mkdir, readFile, stat } from 'node:fs/promises';
import path from 'node:path';
import { replaceFile } from '../integrations/node/replace-file.js';
import { GenerateError } from './error.js';
import { HEADER } from './print/module.js';

/** Writes the module, or with `check` only compares it. A file that is up to date is not touched. */
export async function deliver(code: string, file: string, check: boolean): Promise<void> {
  const refuse = (reason: string): never => {
    throw new GenerateError({ file, pointer: '' }, reason);
  };
  const exists = existsSync(file);
  if (exists && !(await stat(file)).isFile()) refuse('it is not a file. Name the module to write, such as src/api.ts.');
  const old = exists ? (await readFile(file, 'utf8')).replace(/^\ufeff/, '').replaceAll('\r\n', '\n') : undefined;
  if (old === code) return;
  if (check) refuse(`it is ${exists ? 'stale' : 'missing'}. Generate it again without --check.`);
  if (old && !old.startsWith(HEADER))
    refuse('it exists, and the generator did not write it. Remove it, or choose another file.');
  await mkdir(path.dirname(file), { recursive: true });
  await replaceFile(file, code, true);
}
