import { A_BOOLEAN, A_SIGNAL } from '../../common/check-options.js';
import { type SerializeOptions, serialize } from '../../index.js';
import { Runner } from '../../seam/index.js';
import { fileNameOf, naming } from './file-name.js';
import { inTurn, replaceFile } from './replace-file.js';

/**
 * The options of `writeJsonFile`.
 *
 * @group Options
 */
export interface WriteJsonFileOptions extends SerializeOptions {
  /** `false` refuses a file that exists, with the code `EEXIST`. The default is `true`. */
  readonly overwrite?: boolean;
  /** Gives up the write and leaves the old file. What is thrown is the signal's `reason`. */
  readonly signal?: AbortSignal;
}

/**
 * Writes a value to a file as UTF-8, atomically: whatever fails, the file is whole, old or new. A file that exists keeps
 * its mode and the symbolic links to it. Within a thread, writes to one file land in the order of the calls.
 *
 * It writes a temporary file in the same folder, flushes it to the disk, renames it and flushes the folder.
 *
 * - If the process is killed, a `.classwire-*.tmp` file may be left.
 * - The file keeps its owner and group where the process may set them. If not, its mode is narrowed.
 * - An ACL is not kept: the group gets the ACL's mask, and the folder's default ACL applies.
 * - Other hard links keep the old content.
 * - A file that is read-only or not a regular file, or a folder that is missing, is an error.
 *
 * @throws {@link classwire!JsonError | JsonError} for a value that cannot be written, and an error with the system's
 * `code` if the file cannot be. Both name the file.
 *
 * @example
 * ```ts
 * import { writeJsonFile } from 'classwire/node';
 *
 * await writeJsonFile('settings.json', { port: 8080 }, { indent: 2 });
 * ```
 *
 * @group Files
 */
export async function writeJsonFile(path: string | URL, value: unknown, options?: WriteJsonFileOptions): Promise<void> {
  const file = fileNameOf('writeJsonFile(path, value)', path);
  const checks = { overwrite: A_BOOLEAN, signal: A_SIGNAL };
  const runner = new Runner('writeJsonFile', options, { checks });
  const { overwrite = true, signal, ...rest } = options ?? {};
  try {
    const text = serialize(value, rest);
    await inTurn(file, () => replaceFile(file, text, overwrite, signal));
  } catch (error) {
    signal?.throwIfAborted();
    throw naming(error, file, `${runner.writing(value, rest.type)} to ${file}`);
  }
}
