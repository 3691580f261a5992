import { open } from 'node:fs/promises';
import { TRANSFER_CHECKS } from '../../common/check-options.js';
import { tooLarge } from '../../errors/explanations.js';
import { errorOf } from '../../errors/json-error.js';
import { type DeserializeAsyncOptions, type Infer, type TypeRef, deserializeAsync } from '../../index.js';
import { Runner } from '../../seam/index.js';
import { fileNameOf, naming } from './file-name.js';

const WHERE = 'readJsonFile';

/**
 * The options of `readJsonFile`.
 *
 * @group Options
 */
export type ReadJsonFileOptions = DeserializeAsyncOptions;

/**
 * Reads a JSON file as a type. UTF-8 and UTF-16 are detected.
 *
 * @throws {@link classwire!JsonError | JsonError} for bad data, and an error with the system's `code`, such as
 * `ENOENT`, if the file cannot be read. Both name the file.
 *
 * @example
 * ```ts
 * import { readJsonFile, writeJsonFile } from 'classwire/node';
 *
 * class Settings {
 *   port = 80;
 * }
 * await writeJsonFile('settings.json', { port: 8080 });
 * const settings = await readJsonFile(Settings, 'settings.json');
 * ```
 *
 * @group Files
 */
export async function readJsonFile<const R extends TypeRef>(
  type: R,
  path: string | URL,
  options?: ReadJsonFileOptions,
): Promise<Infer<R>> {
  const runner = new Runner(WHERE, options, { checks: TRANSFER_CHECKS });
  runner.checkArguments(type, path);
  const { maxBytes } = runner.settings;
  const file = fileNameOf('readJsonFile(type, path)', path);
  try {
    const handle = await open(file);
    try {
      if ((await handle.stat()).size > maxBytes) {
        throw errorOf([{ code: 'limit', segments: [], ...tooLarge(maxBytes), line: 1, column: 1 }]);
      }
      // As a stream, since a pipe has no size to check.
      return await deserializeAsync(type, handle.createReadStream(), options);
    } finally {
      await handle.close();
    }
  } catch (error) {
    throw naming(error, file, `${runner.reading(type)} from ${file}`);
  }
}
