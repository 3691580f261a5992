import { Exclude, Expose, Transform, Type } from 'class-transformer';
// @ts-expect-error -- The package keeps this file's declarations in another folder.
import { defaultMetadataStorage } from 'class-transformer/cjs/storage.js';
import { JsonModelError } from '../../index.js';
import { mapsAskedFor } from '../foreign/watch.js';
import { type ModuleCache, type Storage, tablesIn } from './copies.js';
import { adoptCopiesIn, adoptTables } from './foreign-rules.js';
import type { Table, Tables } from './tables.js';

/**
 * The table that a decorator writes to. Node loads class-transformer's CommonJS build, whose storage can be imported. A
 * bundler takes one of two other builds, each with a storage of its own, and only watching the decorator tells which.
 */
function tableOf<T>(decorator: PropertyDecorator, imported: Table<T> | undefined): Table<T> {
  class Probe {}
  decorator(Probe.prototype, 'member');
  if (imported?.delete(Probe)) return imported;

  const table = mapsAskedFor(Probe, () => decorator(Probe.prototype, 'member')).at(-1) as Table<T> | undefined;
  if (table?.delete(Probe)) return table;
  throw new JsonModelError(
    "adoptClassTransformer: cannot reach class-transformer's metadata. Use version 0.5.1, and let the bundler resolve it to class-transformer/cjs/index.js.",
  );
}

export function findTables(): Tables {
  const { expose, exclude, type, transform } = tablesIn(defaultMetadataStorage as Storage);
  return {
    expose: tableOf(Expose(), expose),
    exclude: tableOf(Exclude(), exclude),
    type: tableOf(Type(), type),
    transform: tableOf(Transform(String), transform),
  };
}

let isAdopted = false;

/**
 * Makes `serialize`, `deserialize` and every other function obey `@Expose`, `@Exclude`, `@Type` and `@Transform`. Classes
 * may be decorated before or after the call, and calling it again does nothing.
 *
 * @example
 * ```ts
 * import { Exclude } from 'class-transformer';
 * import { serialize } from 'classwire';
 * import { adoptClassTransformer } from 'classwire/class-transformer';
 *
 * class User {
 *   name = 'Ada';
 *   hash = 'secret';
 * }
 * Exclude()(User.prototype, 'hash');
 *
 * adoptClassTransformer();
 * serialize(new User()); // {"name":"Ada"}
 * ```
 *
 * @group class-transformer
 */
export function adoptClassTransformer(): void {
  if (isAdopted) return;
  adoptTables(findTables());
  // This entry also runs in a browser, so it imports nothing of Node's.
  const { process } = globalThis as Partial<typeof globalThis>;
  const cache = (process?.getBuiltinModule?.('node:module') as { _cache?: ModuleCache } | undefined)?._cache;
  if (cache) adoptCopiesIn(cache);
  isAdopted = true;
}
