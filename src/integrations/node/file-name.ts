import { readlink, realpath } from 'node:fs/promises';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe } from '../../errors/wording.js';
import { JsonError, JsonModelError } from '../../index.js';

/** `usage` is the call with its arguments in the right order. */
export function fileNameOf(usage: string, path: unknown): string {
  if (typeof path === 'string' && path !== '') return path;
  if (path instanceof URL && path.protocol === 'file:') return fileURLToPath(path);
  throw new JsonModelError(`${usage}: expected a path or a file: URL, found ${describe(path)}.`);
}

/** Makes an error name the file. The system's own may name no file, or the temporary one. */
export function naming(error: unknown, file: string, activity: string): unknown {
  if (error instanceof JsonError) return new JsonError(error.issues, activity);
  const { code, errno, syscall, message } = Object(error) as NodeJS.ErrnoException;
  if (syscall === undefined) return error;
  const reason = message.split(`, ${syscall}`)[0];
  return Object.assign(new Error(`${reason}, ${activity}`, { cause: error }), { code, errno, syscall, path: file });
}

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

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
