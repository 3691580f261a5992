import { fileURLToPath } from 'node:url';
import { JsonError, JsonModelError } from '../../index.js';
import { describe } from '../../seam/index.js';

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
