import { readlink, realpath } from 'node:fs/promises';
import path from 'node:path';
import { codeOf } from './file-name.js';

/** Where symbolic links lead, even if nothing is there yet. The caller has ruled out a loop of them. */
export async function endOfLinks(file: string): Promise<string> {
  const target = await readlink(file).catch(() => undefined);
  if (target === undefined) return file;
  // Not `path.join`, which would drop a `..` without following the link before it.
  return endOfLinks(path.isAbsolute(target) ? target : `${await realpath(path.dirname(file))}${path.sep}${target}`);
}

/** One name for all the paths that lead to a file, whether or not it exists. */
export async function realNameOf(file: string): Promise<string> {
  try {
    return await realpath(file);
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error;
    const target = await endOfLinks(file);
    return path.join(await realpath(path.dirname(target)), path.basename(target));
  }
}
